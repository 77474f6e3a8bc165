//! Writes assets that are settings: data assets, input, tables, and Blueprints with subobjects.

use super::{Fields, Package, Stored, Version, int, string};

const CLASS_DEFAULT_OBJECT: i32 = 0x10;
const DEFAULT_SUBOBJECT: i32 = 0x4_0000;

/// An asset whose `fields` may put objects inside it. They get the package and the asset's reference.
pub fn settings(
    version: Version,
    name: &str,
    class: &str,
    fields: impl FnOnce(&mut Package, i32) -> Fields,
) -> Vec<u8> {
    let mut package = Package::new(version);
    let kind = package.import(class);
    let own = package.reserve(kind, 0, name);
    let fields = fields(&mut package, own);
    package.fill(own, &fields, &int(0));
    package.finish(name, class)
}

/// A Blueprint whose `defaults` get the package and the reference of its default object.
pub fn class(
    name: &str,
    parent: &str,
    defaults: impl FnOnce(&mut Package, i32) -> Fields,
) -> Vec<u8> {
    settings(
        super::UE_5_4,
        name,
        "/Script/Engine.Blueprint",
        |package, _| {
            let kind = "/Script/Engine.BlueprintGeneratedClass";
            let class = package.object(kind, 0, &format!("{name}_C"), &Vec::new());
            let object = package.reserve(class, 0, &format!("Default__{name}_C"));
            package.exports[object as usize - 1].flags = CLASS_DEFAULT_OBJECT;
            let defaults = defaults(package, object);
            package.fill(object, &defaults, &int(0));
            vec![
                ("ParentClass", Stored::Object(package.import(parent))),
                ("GeneratedClass", Stored::Object(class)),
            ]
        },
    )
}

impl Package {
    /// A component that a C++ constructor made in `owner`.
    pub fn component(&mut self, class: &str, owner: i32, name: &str, fields: &Fields) -> Stored {
        let object = self.object(class, owner, name, fields);
        self.exports[object as usize - 1].flags = DEFAULT_SUBOBJECT;
        Stored::Object(object)
    }

    /// Changes a component that the class of the default object `owner` has from a parent Blueprint.
    pub fn change_component(
        &mut self,
        class: &str,
        owner: i32,
        name: &'static str,
        fields: &Fields,
    ) {
        let outer = self.exports[owner as usize - 1].class;
        let template = self.object(class, outer, &format!("{name}_GEN_VARIABLE"), fields);
        let key = vec![("SCSVariableName", Stored::Name(name))];
        let record = vec![
            ("ComponentTemplate", Stored::Object(template)),
            ("ComponentKey", Stored::Struct("ComponentKey", key)),
        ];
        let records = Stored::Structs("ComponentOverrideRecord", vec![record]);
        let kind = "/Script/Engine.InheritableComponentHandler";
        self.object(kind, outer, "Handler", &vec![("Records", records)]);
    }

    /// Cuts an object off in its first property.
    pub fn damage(&mut self, object: i32) {
        self.exports[object as usize - 1].data.truncate(5);
    }

    /// A struct that has a serializer of its own, which writes tags.
    pub fn flagged_struct(&mut self, kind: &'static str, fields: &Fields) -> Stored {
        Stored::Native(kind, self.fields(fields))
    }

    /// With `is_old`, as UE 5.0 to 5.2 wrote it.
    pub fn instanced_struct(&mut self, kind: &str, fields: &Fields, is_old: bool) -> Stored {
        let header = if is_old {
            &[0xAB, 0xAB, 0xAB, 0xAB, 0][..]
        } else {
            &[]
        };
        let body = self.fields(fields);
        let bytes = [
            header,
            &int(self.import(kind)),
            &int(body.len() as i32),
            &body,
        ];
        Stored::Native("InstancedStruct", bytes.concat())
    }

    /// The asset `name`, with no properties and these bytes after them.
    pub fn with_tail(mut self, name: &str, class: &str, tail: &[u8]) -> Vec<u8> {
        let kind = self.import(class);
        self.export(kind, name, 0, &Vec::new(), &[&int(0), tail].concat());
        self.finish(name, class)
    }

    /// One row, whose `keys` are structs of this kind. A file from UE 4.22 on has a `mode`.
    pub fn curve_table(
        mut self,
        row: &str,
        kind: &'static str,
        keys: &[Vec<u8>],
        mode: Option<u8>,
    ) -> Vec<u8> {
        if mode.is_some() {
            self.more_versions
                .push((0x601D1886_AC644F84_AA16D3DE_0DEAC7D6, 23));
        }
        let fields = vec![("Keys", Stored::Natives(kind, keys.to_vec()))];
        let tail = [
            int(1),
            Vec::from_iter(mode),
            self.name(row),
            self.fields(&fields),
        ];
        self.with_tail("CT", "/Script/Engine.CurveTable", &tail.concat())
    }

    /// One entry, with a comment.
    pub fn string_table(mut self, key: &str, source: &str, comment: &str) -> Vec<u8> {
        let entries = [string("Namespace"), int(1), string(key), string(source)];
        let notes = [
            int(1),
            string(key),
            int(1),
            self.name("Comment"),
            string(comment),
        ];
        let tail = [entries.concat(), notes.concat()].concat();
        self.with_tail("ST", "/Script/Engine.StringTable", &tail)
    }
}

/// An action that is held for half a second.
pub fn input_action(version: Version) -> Vec<u8> {
    let class = "/Script/EnhancedInput.InputAction";
    settings(version, "IA_Light", class, |package, own| {
        let time = vec![("HoldTimeThreshold", Stored::Float(0.5))];
        let class = "/Script/EnhancedInput.InputTriggerHold";
        let hold = package.object(class, own, "InputTriggerHold_0", &time);
        vec![("Triggers", Stored::Objects(vec![hold]))]
    })
}

/// Two keys for that action. UE 5.7 moved the list into a struct.
pub fn mapping_context(version: Version, action: &str) -> Vec<u8> {
    let class = "/Script/EnhancedInput.InputMappingContext";
    settings(version, "IMC_Lantern", class, |package, own| {
        let class = "/Script/EnhancedInput.InputModifierNegate";
        let negate = package.object(class, own, "InputModifierNegate_0", &Vec::new());
        let action = package.import(action);
        let mapping = |key, modifiers| {
            let key = Stored::Struct("Key", vec![("KeyName", Stored::Name(key))]);
            vec![
                ("Action", Stored::Object(action)),
                ("Key", key),
                ("Modifiers", Stored::Objects(modifiers)),
            ]
        };
        let mappings = vec![mapping("F", Vec::new()), mapping("G", vec![negate])];
        let list = vec![(
            "Mappings",
            Stored::Structs("EnhancedActionKeyMapping", mappings),
        )];
        match version.v5 >= super::UE_5_7.v5 {
            true => vec![("DefaultKeyMappings", Stored::Struct("MappingData", list))],
            false => list,
        }
    })
}
