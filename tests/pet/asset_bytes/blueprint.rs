//! Describes a Blueprint with its graphs, components and widgets, or a struct or an enum, and writes its file.

use super::graph::Graph;
use super::{Fields, Package, Stored, Version, int, search_index};

/// The flags of a variable that can be edited, and read and set in graphs.
pub const EDITABLE: u64 = 0x5;
const CLASS_DEFAULT_OBJECT: i32 = 0x10;

/// A component or a widget.
pub struct Part {
    pub name: &'static str,
    pub class: &'static str,
    pub settings: Fields,
    pub children: Vec<Part>,
}

pub struct Blueprint {
    pub package: Package,
    pub name: &'static str,
    pub parent: &'static str,
    pub description: &'static str,
    pub variables: Vec<Fields>,
    pub defaults: Fields,
    /// More properties of the Blueprint itself.
    pub settings: Fields,
    /// Each with the property that lists it: `UbergraphPages`, `FunctionGraphs`, `MacroGraphs` or `DelegateSignatureGraphs`.
    pub graphs: Vec<(&'static str, Graph)>,
    pub root_component: Option<Part>,
    pub root_widget: Option<Part>,
}

impl Blueprint {
    pub fn new(version: Version, name: &'static str, parent: &'static str) -> Self {
        Self {
            package: Package::new(version),
            name,
            parent,
            description: "",
            variables: Vec::new(),
            defaults: Vec::new(),
            settings: Vec::new(),
            graphs: Vec::new(),
            root_component: None,
            root_widget: None,
        }
    }

    /// `ty` is in the words of [`super::graph::Type`].
    pub fn variable(
        &mut self,
        name: &'static str,
        ty: &'static str,
        flags: u64,
        tooltip: &'static str,
    ) {
        let meta = vec![
            ("DataKey", Stored::Name("Tooltip")),
            ("DataValue", Stored::String(tooltip)),
        ];
        self.variables.push(vec![
            ("VarName", Stored::Name(name)),
            ("VarType", Stored::Type(ty)),
            ("PropertyFlags", Stored::Flags(flags)),
            (
                "MetaDataArray",
                Stored::Structs("BPVariableMetaDataEntry", vec![meta]),
            ),
        ]);
    }

    pub fn finish(self) -> Vec<u8> {
        let Self {
            mut package, name, ..
        } = self;
        let kind = match self.root_widget {
            Some(_) => "/Script/UMGEditor.WidgetBlueprint",
            None => "/Script/Engine.Blueprint",
        };
        let kind_reference = package.import(kind);
        let own = package.reserve(kind_reference, 0, name);
        let generated = "/Script/Engine.BlueprintGeneratedClass";
        let class = package.object(generated, 0, &format!("{name}_C"), &Vec::new());
        let default_name = format!("Default__{name}_C");
        package.export(
            class,
            &default_name,
            CLASS_DEFAULT_OBJECT,
            &self.defaults,
            &int(0),
        );

        let mut fields = vec![
            ("ParentClass", Stored::Object(package.import(self.parent))),
            ("BlueprintDescription", Stored::String(self.description)),
            (
                "NewVariables",
                Stored::Structs("BPVariableDescription", self.variables),
            ),
            ("GeneratedClass", Stored::Object(class)),
        ];
        fields.extend(self.settings);
        for (list, graph) in &self.graphs {
            let object = graph.write(&mut package, own);
            match fields.iter_mut().find(|(key, _)| key == list) {
                Some((_, Stored::Objects(listed))) => listed.push(object),
                _ => fields.push((list, Stored::Objects(vec![object]))),
            }
        }
        if let Some(root) = &self.root_component {
            let roots = Stored::Objects(vec![component(&mut package, class, root)]);
            let kind = "/Script/Engine.SimpleConstructionScript";
            let script = package.object(kind, class, "Script", &vec![("RootNodes", roots)]);
            fields.push(("SimpleConstructionScript", Stored::Object(script)));
        }
        if let Some(root) = &self.root_widget {
            let kind = package.import("/Script/UMG.WidgetTree");
            let tree = package.reserve(kind, own, "WidgetTree");
            let root = Stored::Object(widget(&mut package, tree, root));
            package.fill(tree, &vec![("RootWidget", root)], &int(0));
        }
        package.fill(own, &fields, &int(0));
        package.search_index = search_index::pack(self.graphs.iter().map(|(_, graph)| graph));
        package.finish(name, kind)
    }
}

fn component(package: &mut Package, class: i32, part: &Part) -> i32 {
    let children = part
        .children
        .iter()
        .map(|it| component(package, class, it))
        .collect();
    let template_name = format!("{}_GEN_VARIABLE", part.name);
    let template = package.object(part.class, class, &template_name, &part.settings);
    let fields = vec![
        ("ComponentClass", Stored::Object(package.import(part.class))),
        ("ComponentTemplate", Stored::Object(template)),
        ("ChildNodes", Stored::Objects(children)),
        ("InternalVariableName", Stored::Name(part.name)),
    ];
    package.object(
        "/Script/Engine.SCS_Node",
        class,
        &format!("Node_{}", part.name),
        &fields,
    )
}

fn widget(package: &mut Package, tree: i32, part: &Part) -> i32 {
    let class = package.import(part.class);
    let object = package.reserve(class, tree, part.name);
    let mut slots = Vec::new();
    for child in &part.children {
        let content = vec![("Content", Stored::Object(widget(package, tree, child)))];
        let name = format!("Slot_{}", child.name);
        slots.push(package.object("/Script/UMG.PanelSlot", object, &name, &content));
    }
    let mut fields = part.settings.clone();
    fields.push(("Slots", Stored::Objects(slots)));
    package.fill(object, &fields, &int(0));
    object
}

/// Each member is the fields of a `StructVariableDescription`.
pub fn structure(version: Version, name: &str, members: Vec<Fields>) -> Vec<u8> {
    let (mut package, kind) = (Package::new(version), "/Script/Engine.UserDefinedStruct");
    let class = package.import(kind);
    let own = package.reserve(class, 0, name);
    let members = vec![(
        "VariablesDescriptions",
        Stored::Structs("StructVariableDescription", members),
    )];
    let data = package.object(
        "/Script/UnrealEd.UserDefinedStructEditorData",
        own,
        "Data",
        &members,
    );
    package.fill(own, &vec![("EditorData", Stored::Object(data))], &int(0));
    package.finish(name, kind)
}

/// Each value is its stored name and its display name.
pub fn enumeration(
    version: Version,
    name: &str,
    values: &[(&'static str, &'static str)],
) -> Vec<u8> {
    let (mut package, kind) = (Package::new(version), "/Script/Engine.UserDefinedEnum");
    let last = format!("{name}_MAX");
    let mut after = [int(0), int(values.len() as i32 + 1)].concat();
    let stored = values
        .iter()
        .map(|(stored, _)| *stored)
        .chain([last.as_str()]);
    for (stored, number) in stored.zip(0i64..) {
        after.extend(package.name(&format!("{name}::{stored}")));
        after.extend(number.to_le_bytes());
    }
    let class = package.import(kind);
    let fields = vec![("DisplayNameMap", Stored::Texts(values.to_vec()))];
    package.export(class, name, 0, &fields, &after);
    package.finish(name, kind)
}
