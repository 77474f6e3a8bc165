//! The assets of `examples/doors`.

use super::blueprint::{Blueprint, EDITABLE, Part, enumeration, structure};
use super::graph::{Graph, Node};
use super::{Fields, Package, Stored, Version};

const ACTOR: &str = "/Script/Engine.Actor";
const HERO: &str = "/Game/BP_Hero.BP_Hero_C";
const HERO_PIN: &str = "object /Game/BP_Hero.BP_Hero_C";
const DOUBLE: &str = "real double";
const MATH: &str = "/Script/Engine.KismetMathLibrary";
const SYSTEM: &str = "/Script/Engine.KismetSystemLibrary";

// Flags of variables.
const REPLICATED: u64 = 0x20;
const DISPATCHER: u64 = 0x1000_1000_0004;
// Flags of functions.
const RELIABLE_ON_SERVER: i32 = 0x20_00C0;
const PRIVATE: i32 = 0x4_0000;

/// Each file's path in the project, and its bytes.
pub fn all(version: Version) -> Vec<(&'static str, Vec<u8>)> {
    let states = [
        ("NewEnumerator0", "Shut"),
        ("NewEnumerator2", "Ajar"),
        ("NewEnumerator1", "Open"),
    ];
    vec![
        ("Content/BP_Door.uasset", door(version).finish()),
        ("Content/BP_Hero.uasset", hero(version)),
        (
            "Content/E_DoorState.uasset",
            enumeration(version, "E_DoorState", &states),
        ),
        ("Content/S_Lock.uasset", lock(version)),
        ("Content/WBP_Prompt.uasset", prompt(version)),
    ]
}

pub fn door(version: Version) -> Blueprint {
    let mut door = Blueprint::new(version, "BP_Door", ACTOR);
    door.description = "A door that opens for a hero with enough keys.";
    door.variable("KeysNeeded", "int", EDITABLE, "How many keys it takes.");
    door.variable(
        "OpenAngle",
        DOUBLE,
        EDITABLE,
        "How far it swings, in degrees.",
    );
    door.variable("bIsOpen", "bool", EDITABLE | REPLICATED, "");
    door.variable(
        "State",
        "byte /Game/E_DoorState.E_DoorState",
        EDITABLE,
        "How it starts.",
    );
    door.variable(
        "OnOpened",
        "mcdelegate",
        DISPATCHER,
        "Fires when it starts to swing.",
    );
    door.defaults = vec![
        ("KeysNeeded", Stored::Int(2)),
        ("OpenAngle", Stored::Double(95.0)),
        ("State", Stored::Name("E_DoorState::NewEnumerator2")),
        ("bReplicates", Stored::Bool(true)),
    ];
    let mut events = Graph::new("EventGraph");
    add_overlap(&mut events, &mut door.package);
    add_closing(&mut events, &mut door.package);
    door.graphs = vec![
        ("UbergraphPages", events),
        ("FunctionGraphs", open(&mut door.package)),
        ("FunctionGraphs", spend_keys()),
        ("MacroGraphs", if_open()),
        ("DelegateSignatureGraphs", on_opened()),
    ];
    let mesh = "/Script/Engine.StaticMeshComponent";
    let hinge = vec![("RelativeLocation", Stored::Vector([0.0, -45.0, 0.0]))];
    let extent = vec![("BoxExtent", Stored::Vector([120.0, 60.0, 100.0]))];
    let children = vec![
        part("Panel", mesh, hinge, Vec::new()),
        part("Trigger", "/Script/Engine.BoxComponent", extent, Vec::new()),
    ];
    door.root_component = Some(part("Frame", mesh, Vec::new(), children));
    door
}

fn add_overlap(graph: &mut Graph, package: &mut Package) {
    let (actor, hero) = (package.import(ACTOR), package.import(HERO));
    let overlap = graph.add(
        Node::new("K2Node_Event", "Event ActorBeginOverlap", 0, 0)
            .member("EventReference", actor, "ReceiveActorBeginOverlap")
            .output("OutputDelegate", "delegate")
            .output("then", "exec")
            .output("OtherActor", "object /Script/Engine.Actor"),
    );
    let cast = graph.add(
        Node::new("K2Node_DynamicCast", "Cast To BP_Hero", 288, 0)
            .with("TargetType", Stored::Object(hero))
            .step()
            .output("CastFailed", "exec")
            .input("Object", "object /Script/CoreUObject.Object", "")
            .output("AsBP Hero", HERO_PIN),
    );
    let keys = graph.add(
        Node::new("K2Node_VariableGet", "Get Keys", 320, 160)
            .member("VariableReference", hero, "Keys")
            .output("Keys", "int")
            .input("self", HERO_PIN, ""),
    );
    let needed = graph.add(get("KeysNeeded", "int", 336, 224));
    let enough = graph.add(
        call(
            "integer >= integer",
            package.import(MATH),
            "GreaterEqual_IntInt",
            528,
            168,
        )
        .input("A", "int", "0")
        .input("B", "int", "0")
        .output("ReturnValue", "bool"),
    );
    let branch = graph.add(branch(640, 0));
    let open = graph.add(
        call("Open", 0, "Open", 896, -16)
            .step()
            .input("Speed", DOUBLE, "2.0"),
    );
    let locked = graph.add(
        call(
            "Print String",
            package.import(SYSTEM),
            "PrintString",
            896,
            144,
        )
        .step()
        .input("InString", "string", "Locked"),
    );
    graph.chain(&[overlap, cast, branch, open]);
    graph.wire(branch, "else", locked, "execute");
    graph.wire(overlap, "OtherActor", cast, "Object");
    graph.wire(cast, "AsBP Hero", keys, "self");
    graph.wire(keys, "Keys", enough, "A");
    graph.wire(needed, "KeysNeeded", enough, "B");
    graph.wire(enough, "ReturnValue", branch, "Condition");
    graph.comment("Only a hero with enough keys gets in", [256, -80, 592, 368]);

    graph.add(
        Node::new("K2Node_Event", "Event Tick", 0, 640)
            .member("EventReference", actor, "ReceiveTick")
            .with("EnabledState", Stored::Name("ENodeEnabledState::Disabled"))
            .output("then", "exec")
            .output("DeltaSeconds", "real float"),
    );
}

fn add_closing(graph: &mut Graph, package: &mut Package) {
    let close = graph.add(
        Node::new("K2Node_CustomEvent", "ServerClose", 0, 432)
            .with("CustomFunctionName", Stored::Name("ServerClose"))
            .with("FunctionFlags", Stored::Int(RELIABLE_ON_SERVER))
            .output("OutputDelegate", "delegate")
            .output("then", "exec")
            .output("After", "real float"),
    );
    let delay = graph.add(
        call("Delay", package.import(SYSTEM), "Delay", 288, 432)
            .with("NodeComment", Stored::String("Let the hero pass"))
            .step()
            .input("Duration", "real float", "0.2")
            .input("LatentInfo", "struct /Script/Engine.LatentActionInfo", "")
            .hidden(),
    );
    let shut = graph.add(set("bIsOpen", "bool", "false", 560, 432));
    graph.chain(&[close, delay, shut]);
    graph.wire(close, "After", delay, "Duration");
}

fn open(package: &mut Package) -> Graph {
    let rotator = "struct /Script/CoreUObject.Rotator";
    let meta = vec![
        ("ToolTip", Stored::Text("Swings the panel open.")),
        ("Category", Stored::Text("Door")),
    ];
    let mut graph = Graph::new("Open");
    let entry = graph.add(
        entry("Open")
            .with(
                "MetaData",
                Stored::Struct("KismetUserDeclaredFunctionMetadata", meta),
            )
            .output("Speed", DOUBLE),
    );
    let mark = graph.add(set("bIsOpen", "bool", "true", 224, 0));
    let panel = graph.add(get(
        "Panel",
        "object /Script/Engine.StaticMeshComponent",
        288,
        144,
    ));
    let angle = graph.add(get("OpenAngle", DOUBLE, 48, 272));
    let rotation = graph.add(
        call(
            "Make Rotator",
            package.import(MATH),
            "MakeRotator",
            224,
            208,
        )
        .input("Yaw", "real float", "0.0")
        .output("ReturnValue", rotator),
    );
    let scene = package.import("/Script/Engine.SceneComponent");
    let swing = graph.add(
        call(
            "Set Relative Rotation",
            scene,
            "K2_SetRelativeRotation",
            496,
            0,
        )
        .step()
        .input("self", "object /Script/Engine.SceneComponent", "")
        .input("NewRotation", rotator, "0, 0, 0"),
    );
    let tell = graph.add(
        Node::new("K2Node_CallDelegate", "Call On Opened", 800, 0)
            .member("DelegateReference", 0, "OnOpened")
            .step()
            .input("Speed", DOUBLE, "0.0"),
    );
    graph.chain(&[entry, mark, swing, tell]);
    graph.wire(panel, "Panel", swing, "self");
    graph.wire(angle, "OpenAngle", rotation, "Yaw");
    graph.wire(rotation, "ReturnValue", swing, "NewRotation");
    graph.wire(entry, "Speed", tell, "Speed");
    graph
}

fn spend_keys() -> Graph {
    let mut graph = Graph::new("SpendKeys");
    let entry = graph.add(
        entry("SpendKeys")
            .with("ExtraFlags", Stored::Int(PRIVATE))
            .output("Purse", "ref array name")
            .output("Reason", "const ref string"),
    );
    let result = graph.add(
        Node::new("K2Node_FunctionResult", "Return Node", 320, 0)
            .input("execute", "exec", "")
            .input("Purse", "array name", "")
            .input("Paid", "bool", "true"),
    );
    graph.chain(&[entry, result]);
    graph.wire(entry, "Purse", result, "Purse");
    graph
}

fn if_open() -> Graph {
    let mut graph = Graph::new("IfOpen");
    let inputs = graph.add(
        Node::new("K2Node_Tunnel", "Inputs", 0, 0)
            .with("bCanHaveOutputs", Stored::Bool(true))
            .output("In", "exec"),
    );
    let is_open = graph.add(get("bIsOpen", "bool", 32, 96));
    let branch = graph.add(branch(208, 0));
    let outputs = graph.add(
        Node::new("K2Node_Tunnel", "Outputs", 464, 0)
            .with("bCanHaveInputs", Stored::Bool(true))
            .input("Yes", "exec", "")
            .input("No", "exec", ""),
    );
    graph.wire(inputs, "In", branch, "execute");
    graph.wire(is_open, "bIsOpen", branch, "Condition");
    graph.wire(branch, "then", outputs, "Yes");
    graph.wire(branch, "else", outputs, "No");
    graph
}

fn on_opened() -> Graph {
    let mut graph = Graph::new("OnOpened");
    graph.add(entry("OnOpened").output("Speed", DOUBLE));
    graph
}

pub fn entry(name: &'static str) -> Node {
    Node::new("K2Node_FunctionEntry", name, 0, 0).output("then", "exec")
}

/// With an `owner` of 0, the function is the Blueprint's own.
pub fn call(title: &'static str, owner: i32, name: &'static str, x: i32, y: i32) -> Node {
    Node::new("K2Node_CallFunction", title, x, y).member("FunctionReference", owner, name)
}

pub fn get(name: &'static str, ty: &'static str, x: i32, y: i32) -> Node {
    Node::new("K2Node_VariableGet", "Get", x, y)
        .member("VariableReference", 0, name)
        .output(name, ty)
}

pub fn set(name: &'static str, ty: &'static str, value: &'static str, x: i32, y: i32) -> Node {
    Node::new("K2Node_VariableSet", "Set", x, y)
        .member("VariableReference", 0, name)
        .step()
        .input(name, ty, value)
        .output("Output_Get", ty)
}

pub fn branch(x: i32, y: i32) -> Node {
    Node::new("K2Node_IfThenElse", "Branch", x, y)
        .step()
        .input("Condition", "bool", "true")
        .output("else", "exec")
}

fn part(name: &'static str, class: &'static str, settings: Fields, children: Vec<Part>) -> Part {
    Part {
        name,
        class,
        settings,
        children,
    }
}

fn hero(version: Version) -> Vec<u8> {
    let mut hero = Blueprint::new(version, "BP_Hero", "/Script/Engine.Character");
    hero.description = "The player.";
    hero.variable("Keys", "int", EDITABLE, "How many keys the hero holds.");
    hero.finish()
}

fn lock(version: Version) -> Vec<u8> {
    let member = |name, category, more: Fields| {
        let fields = vec![
            ("FriendlyName", Stored::String(name)),
            ("Category", Stored::Name(category)),
        ];
        [fields, more].concat()
    };
    let pins = vec![
        ("DefaultValue", Stored::String("5")),
        ("ToolTip", Stored::String("More are harder to pick.")),
    ];
    let counts = vec![
        ("ContainerType", Stored::Name("EPinContainerType::Map")),
        (
            "PinValueType",
            Stored::Struct(
                "EdGraphTerminalType",
                vec![("TerminalCategory", Stored::Name("int"))],
            ),
        ),
    ];
    structure(
        version,
        "S_Lock",
        vec![
            member("Pins", "int", pins),
            member("Key Counts", "name", counts),
        ],
    )
}

fn prompt(version: Version) -> Vec<u8> {
    let mut prompt = Blueprint::new(version, "WBP_Prompt", "/Script/UMG.UserWidget");
    let words = vec![
        ("Text", Stored::Text("Press E to open")),
        ("ShadowColorAndOpacity", Stored::Color([0.0, 0.0, 0.0, 0.5])),
    ];
    let label = part("Label", "/Script/UMG.TextBlock", words, Vec::new());
    prompt.root_widget = Some(part("Panel", "/Script/UMG.Border", Vec::new(), vec![label]));
    prompt.finish()
}
