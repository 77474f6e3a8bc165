//! Pictures of graphs that are built in memory.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use super::picture;
use crate::data::Value;
use crate::ue::asset::{Container, Instance, Library, PinType, Struct, Terminal};
use crate::ue::blueprint::{Blueprint, Direction, Excerpt, Graph, Link, Member, Node, Pin};

fn node(class: &str, title: &str, x: i64, y: i64, pins: Vec<Pin>) -> Node {
    Node {
        class: class.into(),
        title: title.into(),
        x,
        y,
        enabled: true,
        pins: pins.into_iter().map(Arc::new).collect(),
        ..Node::default()
    }
}

/// `ty` is a category, and maybe the name of a class or a struct.
fn input(name: &str, ty: &str, default: Option<&str>) -> Pin {
    let (category, object) = ty.split_once(' ').unwrap_or((ty, ""));
    Pin {
        name: name.into(),
        label: if ty == "exec" { "" } else { name }.into(),
        ty: PinType::new(Terminal::new(category, "", object), Container::None),
        default: default.map(Into::into),
        ..Pin::default()
    }
}

fn output(name: &str, ty: &str) -> Pin {
    let mut pin = input(name, ty, None);
    pin.direction = Direction::Out;
    pin
}

/// Its first pin leads in, and its second out.
fn step(class: &str, title: &str, x: i64, y: i64) -> Node {
    let pins = vec![input("execute", "exec", None), output("then", "exec")];
    node(class, title, x, y, pins)
}

fn event(title: &str, y: i64) -> Node {
    node("K2Node_InputKey", title, 0, y, vec![output("then", "exec")])
}

fn comment_box(text: &str, [x, y, width, height]: [i64; 4]) -> Node {
    Node {
        comment: Some(text.into()),
        width: Some(width),
        height: Some(height),
        ..node("EdGraphNode_Comment", "Comment", x, y, Vec::new())
    }
}

/// Each wire leads from the last pin of one node to the first of another.
fn graph(name: &str, mut nodes: Vec<Node>, wires: &[(usize, usize)]) -> Graph {
    for &(from, to) in wires {
        let last = nodes[from].pins.len().checked_sub(1);
        let first = (!nodes[to].pins.is_empty()).then_some(0);
        for (near, pin, node_at, pin_at) in [(from, last, to, first), (to, first, from, last)] {
            if let Some(pin) = pin {
                let links = &mut Arc::make_mut(&mut nodes[near].pins[pin]).links;
                links.push(Arc::new(Link {
                    node_at,
                    pin_at,
                    ..Link::default()
                }));
            }
        }
    }
    Graph {
        name: name.into(),
        path: name.into(),
        nodes: nodes.into_iter().map(Arc::new).collect(),
        ..Graph::default()
    }
}

fn blueprint(name: &str, graphs: Vec<Graph>) -> Blueprint {
    Blueprint {
        name: name.into(),
        graphs: graphs.into_iter().map(Arc::new).collect(),
        ..Blueprint::default()
    }
}

/// The file's name and its text, which is checked to be XML.
fn draw(blueprint: &Blueprint, excerpt: &Excerpt) -> (String, String) {
    let drawn = picture(&Library::default(), blueprint, excerpt, Path::new("d/a.md"));
    let (link, (path, svg)) = drawn.unwrap();
    assert_eq!(path.parent(), Some(Path::new("d/graphs")));
    assert_eq!(link.lines().count(), 1);
    roxmltree::Document::parse(&svg).unwrap();
    let name = path.file_name().unwrap().to_str().unwrap();
    (name.to_owned(), svg.to_string())
}

fn svg(nodes: Vec<Node>, wires: &[(usize, usize)]) -> String {
    let blueprint = blueprint("BP", vec![graph("G", nodes, wires)]);
    draw(&blueprint, &Excerpt::whole(&blueprint.graphs[0])).1
}

/// All that can be read in a picture, without the icon of a function.
fn texts(svg: &str) -> String {
    let document = roxmltree::Document::parse(svg).unwrap();
    let elements = document.descendants().filter(|it| it.has_tag_name("text"));
    let texts = elements.filter_map(|it| it.text()).filter(|it| *it != "f");
    texts.collect::<Vec<_>>().join("|")
}

fn call(owner: &str, name: &str, pins: Vec<Pin>) -> Node {
    let member = Member {
        owner: Some(owner.into()),
        name: name.into(),
        is_local: false,
    };
    Node {
        member: Some(Arc::new(member)),
        ..node("K2Node_CallFunction", name, 0, 0, pins)
    }
}

#[test]
fn values_are_shown_as_in_the_editor() {
    let tags = r#"(GameplayTags=((TagName="A.B"),(TagName="C")))"#;
    for (ty, stored, shown) in [
        ("real", "100.000000", "100.0"),
        ("real", "-0.250000", "-0.25"),
        ("real", "1.50e10", "1.50e10"),
        ("int", "100", "100"),
        ("string", "1.50\r\nb", "1.50↵b"),
        ("struct Vector", "0, 10,100.500000", "0, 10, 100.5"),
        ("struct Vector2D", "(X=1.000000,Y=20.0)", "X=1, Y=20"),
        ("struct Rotator", "10,20,30", "30, 10, 20"),
        ("struct GameplayTag", r#"(TagName="")"#, "None"),
        ("struct GameplayTagContainer", tags, "A.B, C"),
        ("class Actor", "/Game/BP_Key.BP_Key_C", "BP_Key"),
        ("byte EWay", "Left", "Left"),
    ] {
        let node = call("/Script/G.A", "F", vec![input("In", ty, Some(stored))]);
        assert_eq!(texts(&svg(vec![node], &[])), format!("F|In|{shown}"));
    }
    let colour = input("In", "struct LinearColor", Some("(R=1.0,G=0.5,B=0,A=1)"));
    let picture = svg(vec![call("/Script/G.A", "F", vec![colour])], &[]);
    assert!(picture.contains(r##"fill="#ffbc00""##));
}

#[test]
fn only_the_engines_operators_are_compact() {
    let pins = || vec![input("A", "int", Some("2")), output("Sum", "int")];
    let engine = call("/Script/Engine.KismetMathLibrary", "Add_IntInt", pins());
    assert_eq!(texts(&svg(vec![engine], &[])), "+|2");
    let own = call("/Script/Game.Bag", "Add_Item", pins());
    assert_eq!(texts(&svg(vec![own], &[])), "Add_Item|A|2|Sum");
}

#[test]
fn split_pins_show_and_advanced_ones_only_when_changed() {
    let advanced = |name, typed| Pin {
        advanced: true,
        generated_default: Some("2.0".into()),
        ..input(name, "real", Some(typed))
    };
    let mut whole = input("Place", "struct Vector", Some("0,0,0"));
    whole.hidden = true;
    let mut part = input("Place X", "real", Some("5"));
    part.parent = Some(1);
    let target = input("self", "object SceneComponent", None);
    let pins = vec![
        target,
        whole,
        part,
        advanced("Same", "2.000"),
        advanced("New", "3"),
    ];
    assert_eq!(
        texts(&svg(vec![call("/Script/G.A", "Move", pins)], &[])),
        "Move|Target is Scene Component|self|self|Place X|5|New|3"
    );
}

#[test]
fn a_bound_pin_shows_its_property_and_not_its_unused_value() {
    let fields = |entries: Vec<(&str, Value)>| Value::object(Struct(Value::map(entries)));
    let guid = "0123456789ABCDEF".repeat(2);
    let bound = |key: &str, member: &str| {
        let path = fields(vec![("PropertyPath", Value::list(["Pose", member]))]);
        let entry = fields(vec![("key", key.into()), ("value", path)]);
        Value::map([("PropertyBindings", Value::list([entry]))])
    };
    let in_node = bound("Alpha", "Gait");
    let with_guids = bound(
        &format!("__CustomProperty_Alpha_{guid}"),
        &format!("Gait_2_{guid}"),
    );
    let holder = Value::object(Instance {
        class: "AnimGraphNodeBinding_Base".into(),
        settings: in_node.clone(),
        path: None,
        is_inherited: false,
    });
    for settings in [in_node, with_guids, Value::map([("Binding", holder)])] {
        let pins = vec![input("Alpha", "real", Some("0.0"))];
        let mut blend = node("AnimGraphNode_TwoWayBlend", "Blend", 0, 0, pins);
        blend.settings = settings;
        assert_eq!(texts(&svg(vec![blend], &[])), "Blend|Alpha|← Pose.Gait");
    }
}

#[test]
fn an_undecoded_node_is_marked_and_keeps_its_wires() {
    let mut broken = node("K2Node_Odd", "Odd", 200, 0, Vec::new());
    broken.undecoded = Some("cut short".into());
    let mut last = step("K2Node_CallFunction", "Last", 400, 0);
    last.enabled = false;
    let picture = svg(vec![event("E", 0), broken, last], &[(0, 1), (1, 2)]);
    assert_eq!(
        texts(&picture),
        "E|Odd|K2Node_Odd|Not decoded|Last|Disabled"
    );
    let wires = picture.lines().find(|it| it.contains(r#"width="3""#));
    assert_eq!(wires.unwrap().matches('M').count(), 2);
}

#[test]
fn a_wire_that_leaves_a_comment_box_is_a_stub() {
    let nodes = vec![
        event("Outside", 0),
        step("K2Node_CallFunction", "Inside", 300, 0),
        comment_box("One two three", [280, -80, 120, 200]),
    ];
    let blueprint = blueprint("BP", vec![graph("G", nodes, &[(0, 1)])]);
    let whole = Excerpt::whole(&blueprint.graphs[0]);
    let stub = r##"<path d="M313 40h-44" fill="none" stroke="#fff" stroke-width="3" stroke-dash"##;
    assert!(!draw(&blueprint, &whole).1.contains(stub));
    let (_, picture) = draw(&blueprint, &whole.in_comment("One").unwrap());
    assert!(picture.contains(stub));
    assert_eq!(texts(&picture), "One two|three|Inside");
}

#[test]
fn a_box_that_events_share_shrinks_to_the_one_drawn() {
    let shared = comment_box("All", [-20, -60, 5000, 5000]);
    let nodes = vec![event("A", 0), event("B", 4000), shared];
    let blueprint = blueprint("BP", vec![graph("G", nodes, &[])]);
    let (_, picture) = draw(&blueprint, &Excerpt::find(&blueprint, "A").unwrap());
    assert!(picture.contains(r#"<rect x="-20" y="-60" width="300" height="162""#));
}

#[test]
fn a_state_machine_has_an_arrow_for_each_way_and_a_dot_for_each_transition() {
    let mut nodes = vec![
        step("AnimStateEntryNode", "Machine", 0, 0),
        step("AnimStateNode", "Idle", 200, 0),
        step("AnimStateConduitNode", "Land", 400, 0),
        step("AnimStateAliasNode", "Any", 200, 0),
    ];
    let mut wires = vec![(0, 1)];
    for (from, to) in [(1, 2), (1, 2), (2, 1), (1, 1), (3, 1)] {
        wires.extend([(from, nodes.len()), (nodes.len(), to)]);
        nodes.push(step("AnimStateTransitionNode", "Go", 9000, 9000));
    }
    let picture = svg(nodes, &wires);
    assert_eq!(texts(&picture), "Entry|Idle|Land|Conduit|Any|Alias");
    assert_eq!(picture.matches("marker-end").count(), 5);
    assert_eq!(picture.matches("<circle").count(), 5);
    assert!(!picture.contains("9000"));
}

#[test]
fn any_text_stays_text_and_any_place_can_be_drawn() {
    const ODD: &str = "]]></text><script>&\"'\0\x1b\u{FFFF}`\n![";
    let mut odd = call(ODD, ODD, vec![input(ODD, "string", Some(ODD))]);
    odd.comment = Some(ODD.repeat(10_000).into());
    (odd.x, odd.y) = (i64::MAX, i64::MIN);
    let nodes = vec![odd, event(ODD, 0), comment_box(ODD, [0, 0, -5, i64::MAX])];
    let blueprint = blueprint(ODD, vec![graph(ODD, nodes, &[(1, 0)])]);
    let (_, picture) = draw(&blueprint, &Excerpt::whole(&blueprint.graphs[0]));
    assert!(!picture.contains("<script") && picture.len() < 20_000);
    assert!(texts(&picture).contains("]]></text><script>&"));
}

#[test]
fn a_circle_of_twenty_thousand_nodes_is_drawn() {
    const COUNT: usize = 20_000;
    let nodes = (0..COUNT).map(|at| step("K2Node_Knot", "", at as i64 * 50, 0));
    let wires: Vec<_> = (0..COUNT).map(|at| (at, (at + 1) % COUNT)).collect();
    assert_eq!(
        svg(nodes.collect(), &wires).matches("<circle").count(),
        COUNT
    );
}

#[test]
fn no_two_excerpts_share_a_file_on_any_system() {
    let long = "é".repeat(300);
    let (long_a, long_b) = (format!("{long}a"), format!("{long}b"));
    let names = [
        "Open", "open", "A B", "A_B", "A?B", "A:B", "../A", "", "É", "é", &long_a, &long_b, "Jump",
    ];
    let mut graphs: Vec<Graph> = names.iter().map(|it| graph(it, Vec::new(), &[])).collect();
    let nodes = vec![
        event("Jump", 0),
        event("Jump", 200),
        comment_box("Same start, and a long way to the end: 1", [0, 0, 99, 99]),
        comment_box("Same start, and a long way to the end: 2", [0, 200, 99, 99]),
    ];
    graphs.push(graph("Events", nodes, &[]));
    let blueprint = blueprint("BP", graphs);
    let mut excerpts: Vec<Excerpt> = blueprint.graphs.iter().map(Excerpt::whole).collect();
    let events = excerpts.last().unwrap().clone();
    for at in 0..2 {
        excerpts.push(Excerpt::reached_from(&events.graph, at, "Jump".into()));
        let text = events.graph.nodes[at + 2].comment.as_deref().unwrap();
        excerpts.push(events.in_comment(text).unwrap());
    }
    let files: Vec<String> = excerpts.iter().map(|it| draw(&blueprint, it).0).collect();
    let caseless: HashSet<String> = files.iter().map(|it| it.to_lowercase()).collect();
    assert_eq!(caseless.len(), excerpts.len());
    let is_safe = |it: char| it.is_alphanumeric() || "._-".contains(it);
    assert!(
        files
            .iter()
            .all(|it| it.len() < 160 && it.chars().all(is_safe))
    );
    let plain: Vec<&String> = files.iter().filter(|it| !it.contains('-')).collect();
    assert_eq!(plain, ["BP.A_B.svg", "BP.Events.svg"]);
}

#[test]
fn a_file_is_not_named_after_a_windows_device() {
    let blueprint = blueprint("Aux", vec![graph("G", Vec::new(), &[])]);
    let (name, picture) = draw(&blueprint, &Excerpt::whole(&blueprint.graphs[0]));
    assert!(name.starts_with("Aux_.G-"));
    assert_eq!(texts(&picture), "This graph is empty");
}

#[test]
fn a_control_rig_is_named_and_not_drawn() {
    let mut rig = graph("Rig", Vec::new(), &[]);
    rig.class = "ControlRigGraph".into();
    let blueprint = blueprint("CR", vec![rig]);
    let excerpt = Excerpt::whole(&blueprint.graphs[0]);
    let drawn = picture(&Library::default(), &blueprint, &excerpt, Path::new("a.md"));
    let message = &drawn.unwrap_err().message;
    assert!(message.starts_with("`CR::Rig` is a Control Rig graph"));
}

#[test]
fn a_container_shows_its_tags_and_not_their_parents() {
    let stored = r#"(GameplayTags=((TagName="A.B")),ParentTags=((TagName="A")))"#;
    let pins = vec![input("Tags", "struct GameplayTagContainer", Some(stored))];
    let check = node("K2Node_CallFunction", "Has", 0, 0, pins);
    assert_eq!(texts(&svg(vec![check], &[])), "Has|Tags|A.B");
}
