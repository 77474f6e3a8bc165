//! Builds the bytes of small assets, in the layouts of several engine versions.

pub mod blueprint;
pub mod doors;
pub mod graph;
mod search_index;
pub mod values;

#[derive(Clone, Copy, Debug)]
pub struct Version {
    pub legacy: i32,
    pub v4: i32,
    pub v5: i32,
}

pub const UE_4_18: Version = Version {
    legacy: -7,
    v4: 514,
    v5: 0,
};
pub const UE_4_27: Version = Version {
    legacy: -7,
    v4: 522,
    v5: 0,
};
pub const UE_5_3: Version = Version {
    legacy: -8,
    v4: 522,
    v5: 1009,
};
pub const UE_5_4: Version = Version {
    legacy: -8,
    v4: 522,
    v5: 1012,
};
pub const UE_5_7: Version = Version {
    legacy: -9,
    v4: 522,
    v5: 1018,
};

/// Those of the framework, of Blueprints and of the core.
const CUSTOM_VERSIONS: [(u128, i32); 3] = [
    (0xCFFC743F_43B04480_939114DF_171D2073, 37),
    (0xB0D832E4_1F894F0D_ACCF7EB7_36FD4AA2, 10),
    (0x375EC13C_06E448FB_B50084F0_262A717E, 4),
];

#[derive(Clone)]
pub enum Stored {
    Bool(bool),
    Int(i32),
    Float(f32),
    Double(f64),
    Guid(u128),
    Flags(u64),
    Name(&'static str),
    Text(&'static str),
    String(&'static str),
    Object(i32),
    Objects(Vec<i32>),
    /// A map from names to texts.
    Texts(Vec<(&'static str, &'static str)>),
    Color([f32; 4]),
    /// A variable's type, as [`graph::Type`] reads it.
    Type(&'static str),
    Struct(&'static str, Fields),
    Vector([f32; 3]),
    /// A pin's category, and whether it is an array.
    Pin(&'static str, bool),
    Structs(&'static str, Vec<Fields>),
    /// A native struct that pet does not know.
    Opaque,
    /// The bytes of a native struct.
    Native(&'static str, Vec<u8>),
    Natives(&'static str, Vec<Vec<u8>>),
}

pub type Fields = Vec<(&'static str, Stored)>;

#[derive(Clone)]
struct Export {
    class: i32,
    outer: i32,
    name: String,
    flags: i32,
    data: Vec<u8>,
}

pub struct Package {
    version: Version,
    names: Vec<String>,
    imports: Vec<Vec<u8>>,
    exports: Vec<Export>,
    /// The value of the registry's tag `FiBData`.
    pub search_index: String,
    pub soft: Vec<&'static str>,
    pub flags: u32,
    /// Custom versions beside the usual ones.
    more_versions: Vec<(u128, i32)>,
}

fn int(number: i32) -> Vec<u8> {
    number.to_le_bytes().into()
}

fn zeros(is_present: bool, count: usize) -> Vec<u8> {
    vec![0; if is_present { count } else { 0 }]
}

fn string(text: &str) -> Vec<u8> {
    let units: Vec<u16> = text.encode_utf16().chain([0]).collect();
    match text.is_ascii() {
        true => [int(units.len() as i32), text.into(), vec![0]].concat(),
        false => [
            int(-(units.len() as i32)),
            units.iter().flat_map(|unit| unit.to_le_bytes()).collect(),
        ]
        .concat(),
    }
}

fn text(source: &str) -> Vec<u8> {
    [vec![0; 5], string(""), string("key"), string(source)].concat()
}

fn guid(guid: u128) -> Vec<u8> {
    let parts = [96, 64, 32, 0].map(|shift| (guid >> shift) as u32);
    parts.map(u32::to_le_bytes).concat()
}

impl Package {
    pub fn new(version: Version) -> Self {
        Self {
            version,
            names: Vec::new(),
            imports: Vec::new(),
            exports: Vec::new(),
            search_index: String::new(),
            soft: Vec::new(),
            flags: 0,
            more_versions: Vec::new(),
        }
    }

    fn name(&mut self, name: &str) -> Vec<u8> {
        let index = self
            .names
            .iter()
            .position(|known| known == name)
            .unwrap_or(self.names.len());
        self.names
            .extend((index == self.names.len()).then(|| name.to_owned()));
        [int(index as i32), int(0)].concat()
    }

    /// Imports `/Package.Object`, and gives the reference to it.
    pub fn import(&mut self, path: &str) -> i32 {
        let (package, object) = path.split_once('.').unwrap();
        let mut outer = 0;
        for (class, name) in [("Package", package), ("Class", object)] {
            let rest = [
                zeros(self.version.v4 >= 520, 8),
                zeros(self.version.v5 >= 1003, 4),
            ]
            .concat();
            let import = [
                self.name("/Script/CoreUObject"),
                self.name(class),
                int(outer),
                self.name(name),
                rest,
            ]
            .concat();
            self.imports.push(import);
            outer = -(self.imports.len() as i32);
        }
        outer
    }

    pub fn export(
        &mut self,
        class: i32,
        name: &str,
        flags: i32,
        fields: &Fields,
        after: &[u8],
    ) -> i32 {
        let object = self.reserve(class, 0, name);
        self.exports[object as usize - 1].flags = flags;
        self.fill(object, fields, after);
        object
    }

    /// An object that others can refer to before [`Package::fill`] gives it its properties.
    pub fn reserve(&mut self, class: i32, outer: i32, name: &str) -> i32 {
        self.exports.push(Export {
            class,
            outer,
            name: name.to_owned(),
            flags: 0,
            data: Vec::new(),
        });
        self.exports.len() as i32
    }

    pub fn fill(&mut self, object: i32, fields: &Fields, after: &[u8]) {
        let control = zeros(self.version.v5 >= 1011, 1);
        self.exports[object as usize - 1].data = [&control, &self.fields(fields), after].concat();
    }

    /// An object inside `outer`, of the class with this path.
    pub fn object(&mut self, class: &str, outer: i32, name: &str, fields: &Fields) -> i32 {
        let class = self.import(class);
        let object = self.reserve(class, outer, name);
        self.fill(object, fields, &int(0));
        object
    }

    /// A Blueprint with its class and that class's default object.
    pub fn blueprint(
        mut self,
        name: &str,
        parent: &str,
        variables: Vec<Fields>,
        defaults: &Fields,
    ) -> Vec<u8> {
        let (kind, parent) = (self.import("/Script/Engine.Blueprint"), self.import(parent));
        let own = vec![
            ("ParentClass", Stored::Object(parent)),
            (
                "NewVariables",
                Stored::Structs("BPVariableDescription", variables),
            ),
            ("GeneratedClass", Stored::Object(2)),
        ];
        self.export(kind, name, 0, &own, &[]);
        let generated = self.import("/Script/Engine.BlueprintGeneratedClass");
        let class = self.export(generated, &format!("{name}_C"), 0, &Vec::new(), &[]);
        self.export(class, &format!("Default__{name}_C"), 0x10, defaults, &[]);
        self.finish(name, "/Script/Engine.Blueprint")
    }

    pub fn data_table(mut self, name: &str, rows: &[(&str, Fields)]) -> Vec<u8> {
        let mut after = [int(0), int(rows.len() as i32)].concat();
        rows.iter()
            .for_each(|(row, fields)| after.extend([self.name(row), self.fields(fields)].concat()));
        let class = self.import("/Script/Engine.DataTable");
        self.export(class, name, 0, &Vec::new(), &after);
        self.finish(name, "DataTable")
    }

    fn fields(&mut self, fields: &Fields) -> Vec<u8> {
        let properties: Vec<Vec<u8>> = fields
            .iter()
            .map(|(name, value)| self.property(name, value))
            .collect();
        [properties.concat(), self.name("None")].concat()
    }

    fn property(&mut self, name: &str, value: &Stored) -> Vec<u8> {
        let is_double = self.version.v5 >= 1004;
        let (types, bytes): (Vec<&str>, Vec<u8>) = match value {
            Stored::Bool(_) => (vec!["BoolProperty"], Vec::new()),
            Stored::Float(number) => (vec!["FloatProperty"], number.to_le_bytes().into()),
            Stored::Flags(flags) => (vec!["UInt64Property"], flags.to_le_bytes().into()),
            Stored::Name(name) => (vec!["NameProperty"], self.name(name)),
            Stored::Int(number) => (vec!["IntProperty"], int(*number)),
            Stored::Double(number) => (vec!["DoubleProperty"], number.to_le_bytes().into()),
            Stored::Guid(number) => (vec!["StructProperty", "Guid"], guid(*number)),
            Stored::Text(source) => (vec!["TextProperty"], text(source)),
            Stored::Texts(entries) => {
                let mut bytes = [int(0), int(entries.len() as i32)].concat();
                for (key, source) in entries {
                    bytes.extend([self.name(key), text(source)].concat());
                }
                (vec!["MapProperty", "NameProperty", "TextProperty"], bytes)
            }
            Stored::Objects(references) => {
                let items = references.iter().flat_map(|it| int(*it)).collect();
                let bytes = [int(references.len() as i32), items].concat();
                (vec!["ArrayProperty", "ObjectProperty"], bytes)
            }
            Stored::Color(parts) => (
                vec!["StructProperty", "LinearColor"],
                parts.map(f32::to_le_bytes).concat(),
            ),
            Stored::Type(ty) => (
                vec!["StructProperty", "EdGraphPinType"],
                graph::Type(ty).bytes(self),
            ),
            Stored::Struct(kind, fields) => (vec!["StructProperty", kind], self.fields(fields)),
            Stored::String(text) => (vec!["StrProperty"], string(text)),
            Stored::Object(reference) => (vec!["ObjectProperty"], int(*reference)),
            Stored::Opaque => (vec!["StructProperty", "Mystery"], vec![0xEE; 11]),
            Stored::Native(kind, bytes) => (vec!["StructProperty", kind], bytes.clone()),
            Stored::Vector(parts) => {
                let part = |part: &f32| {
                    if is_double {
                        f64::from(*part).to_le_bytes().to_vec()
                    } else {
                        part.to_le_bytes().to_vec()
                    }
                };
                (
                    vec!["StructProperty", "Vector"],
                    parts.iter().flat_map(part).collect(),
                )
            }
            Stored::Pin(category, is_array) => {
                let bytes = [
                    self.name(category),
                    self.name("None"),
                    int(0),
                    vec![u8::from(*is_array)],
                    vec![0; 40],
                ]
                .concat();
                (vec!["StructProperty", "EdGraphPinType"], bytes)
            }
            Stored::Structs(kind, items) => {
                let items = items.iter().map(|item| self.fields(item)).collect();
                return self.property(name, &Stored::Natives(kind, items));
            }
            Stored::Natives(kind, items) => {
                let body = items.concat();
                let inner = if self.version.v5 < 1012 {
                    self.tag(name, &["StructProperty", kind], body.len(), value)
                } else {
                    Vec::new()
                };
                (
                    vec!["ArrayProperty", "StructProperty", kind],
                    [int(items.len() as i32), inner, body].concat(),
                )
            }
        };
        [self.tag(name, &types, bytes.len(), value), bytes].concat()
    }

    /// Each of `types` is the inner type of the one before, but for the two of a map.
    fn tag(&mut self, name: &str, types: &[&str], size: usize, value: &Stored) -> Vec<u8> {
        let (is_true, mut bytes) = (matches!(value, Stored::Bool(true)), self.name(name));
        let is_map = types[0] == "MapProperty";
        if self.version.v5 >= 1012 {
            for (at, ty) in types.iter().enumerate() {
                let inner_count = match at {
                    0 if is_map => 2,
                    _ => i32::from(!is_map && at + 1 < types.len()),
                };
                bytes.extend([self.name(ty), int(inner_count)].concat());
            }
            let is_native = types[0] == "StructProperty" && !matches!(value, Stored::Struct(..));
            return [
                bytes,
                int(size as i32),
                vec![u8::from(is_native) * 8 + u8::from(is_true) * 16],
            ]
            .concat();
        }
        let inner = types[1..].iter().take(if is_map { 2 } else { 1 });
        let inner = inner.flat_map(|inner| self.name(inner)).collect();
        let flag = if types[0] == "BoolProperty" {
            vec![u8::from(is_true)]
        } else {
            Vec::new()
        };
        [
            bytes,
            self.name(types[0]),
            int(size as i32),
            int(0),
            inner,
            zeros(types[0] == "StructProperty", 16),
            flag,
            vec![0],
        ]
        .concat()
    }

    pub fn finish(mut self, name: &str, class: &str) -> Vec<u8> {
        let Version { v4, v5, .. } = self.version;
        let soft: Vec<u8> = self
            .soft
            .clone()
            .into_iter()
            .flat_map(|package| self.name(package))
            .collect();
        let export_names: Vec<Vec<u8>> = self
            .exports
            .clone()
            .iter()
            .map(|export| self.name(&export.name))
            .collect();
        let names: Vec<u8> = self
            .names
            .iter()
            .flat_map(|name| [string(name), int(0)].concat())
            .collect();
        let registry = [
            zeros(v4 >= 521, 8),
            int(1),
            string(name),
            string(class),
            int(2),
            string("FiBData"),
            string(&self.search_index),
            string("Mood"),
            string("Café"),
        ]
        .concat();
        let tables = [names, self.imports.concat(), soft, registry];
        let mut offsets = vec![self.summary(&[0; 5]).len()];
        tables
            .iter()
            .for_each(|table| offsets.push(offsets[offsets.len() - 1] + table.len()));

        let (mut exports, mut data) = (Vec::new(), Vec::new());
        let tail = [
            zeros(true, 44),
            zeros(v5 < 1005, 16),
            zeros(v5 >= 1006, 4),
            zeros(v5 >= 1003, 4),
            zeros(v5 >= 1010, 16),
        ]
        .concat();
        let data_start = offsets[4] + self.exports.len() * (44 + tail.len());
        for (export, name) in self.exports.iter().zip(export_names) {
            let place = [export.data.len(), data_start + data.len()]
                .map(|number| (number as i64).to_le_bytes())
                .concat();
            exports.extend(
                [
                    int(export.class),
                    vec![0; 8],
                    int(export.outer),
                    name,
                    int(export.flags),
                    place,
                    tail.clone(),
                ]
                .concat(),
            );
            data.extend(&export.data);
        }
        [self.summary(&offsets), tables.concat(), exports, data].concat()
    }

    /// The offsets are of the names, imports, soft references, registry and exports.
    fn summary(&self, offsets: &[usize]) -> Vec<u8> {
        let Version { legacy, v4, v5 } = self.version;
        let table = |count: usize, at: usize| [int(count as i32), int(offsets[at] as i32)].concat();
        let custom_versions: Vec<Vec<u8>> = (CUSTOM_VERSIONS.iter().chain(&self.more_versions))
            .map(|(key, version)| [guid(*key), int(*version)].concat())
            .collect();
        [
            vec![0xC1, 0x83, 0x2A, 0x9E],
            int(legacy),
            int(864),
            int(v4),
            if legacy <= -8 { int(v5) } else { Vec::new() },
            int(0),
            zeros(v5 >= 1016, 24),
            int(custom_versions.len() as i32),
            custom_versions.concat(),
            zeros(v5 < 1016, 4),
            string("None"),
            self.flags.to_le_bytes().into(),
            table(self.names.len(), 0),
            zeros(v5 >= 1008, 8),
            zeros(v4 >= 516, 4),
            zeros(true, 8),
            table(self.exports.len(), 4),
            table(self.imports.len(), 1),
            zeros(v5 >= 1015, 16),
            zeros(v5 >= 1014, 4),
            int(0),
            table(self.soft.len(), 2),
            zeros(true, 8),
            zeros(v5 >= 1018, 8),
            zeros(v5 < 1016, 16),
            zeros(v4 >= 518, 16),
            zeros(true, 4 + 2 * 14 + 16),
            int(offsets[3] as i32),
        ]
        .concat()
    }
}
