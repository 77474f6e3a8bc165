//! What holds for any graph, however it is wired and however large it is.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::Index;

use super::builder::{Builder, MACROS, MATH};
use crate::ue::blueprint::Pin;

/// The class, the library and name of the member, and the pins of each kind of node.
const KINDS: [(&str, &str, &str, &str); 21] = [
    ("K2Node_Event", "", "Hit", ">OutputDelegate, >!then, >Other"),
    ("K2Node_InputAction", "", "", ">!Pressed, >!Released"),
    (
        "K2Node_CallFunction",
        "",
        "Run",
        "<!execute, >!then, <self, <A, >ReturnValue, >Out",
    ),
    (
        "K2Node_AsyncAction",
        "",
        "Load",
        "<!execute, >!then, >!OnDone, >!OnFailed, >Data",
    ),
    (
        "K2Node_IfThenElse",
        "",
        "",
        "<!execute, <Condition, >!then, >!else",
    ),
    (
        "K2Node_DynamicCast",
        "",
        "Hero",
        "<!execute, <Object, >!then, >!CastFailed, >AsHero",
    ),
    (
        "K2Node_ExecutionSequence",
        "",
        "",
        "<!execute, >!then_0, >!then_1, >!then_2",
    ),
    (
        "K2Node_SwitchName",
        "",
        "",
        "<!execute, <Selection, >!Default, >!A, >!B",
    ),
    (
        "K2Node_VariableSet",
        "",
        "Count",
        "<!execute, >!then, <Count, >Output_Get, <self",
    ),
    (
        "K2Node_MacroInstance",
        MACROS,
        "Gate",
        "<!Enter, <!Open, <!Close, >!Exit",
    ),
    (
        "K2Node_MacroInstance",
        MACROS,
        "ForEachLoopWithBreak",
        "<!Exec, <Array, <!Break, >!LoopBody, >Array Element, >!Completed",
    ),
    ("K2Node_FunctionResult", "", "", "<!execute, <A"),
    ("K2Node_Tunnel", "", "", "<!Yes, <!No, <A"),
    ("K2Node_VariableGet", "", "Count", ">Count, <self"),
    (
        "K2Node_CallFunction",
        MATH,
        "Add_IntInt",
        "<A, <B, >ReturnValue",
    ),
    ("K2Node_BreakStruct", "", "", "<In, >X, >Y"),
    ("AnimGraphNode_Blend", "", "", "<~A, <~B, <Alpha, >~Pose"),
    ("AnimGraphNode_Slot", "", "", "<~Source, >~Pose"),
    ("EdGraphNode_Comment", "", "", ""),
    ("K2Node_Knot", "", "", "<!InputPin, >!OutputPin"),
    ("K2Node_Knot", "", "", "<InputPin, >OutputPin"),
];

/// Every node but a reroute has a comment of its own, and many have the same title.
fn graph(kinds: &[usize], wires: &[(Index, Index)], damaged: Index) -> Builder {
    let mut it = Builder::default();
    for kind in kinds {
        let (class, owner, name, pins) = KINDS[*kind];
        let at = it.add(class, &format!("Title{}", it.nodes.len() % 3), pins);
        if !name.is_empty() {
            it.member(at, Some(owner), name);
        }
        if class != "K2Node_Knot" || at.is_multiple_of(4) {
            it.nodes[at].comment = Some(format!("<{at}>").into());
        }
        if class == "EdGraphNode_Comment" {
            (it.nodes[at].width, it.nodes[at].height) = (Some(500), Some(500));
        }
    }
    let ends = |it: &Builder, fits: &dyn Fn(&Pin) -> bool| {
        let mut ends = Vec::new();
        for (at, node) in it.nodes.iter().enumerate() {
            ends.extend(
                (0..node.pins.len())
                    .filter(|pin| fits(&node.pins[*pin]))
                    .map(|pin| (at, pin)),
            );
        }
        ends
    };
    let outputs = ends(&it, &Pin::is_output);
    for (from, to) in wires.iter().filter(|_| !outputs.is_empty()) {
        let output = *from.get(&outputs);
        let ty = it.nodes[output.0].pins[output.1].ty.ty.clone();
        let inputs = ends(&it, &|pin| !pin.is_output() && pin.ty.ty == ty);
        if !inputs.is_empty() {
            it.join([output, *to.get(&inputs)]);
        }
    }
    let damaged = damaged.index(kinds.len() * 2);
    if damaged < kinds.len() {
        it.damage(damaged);
    }
    it
}

/// The same graph with its nodes at other places, in another order, and with each pin's wires reversed.
fn rearranged(it: &Builder, places: &[i64]) -> Builder {
    let mut order: Vec<usize> = (0..it.nodes.len()).collect();
    order.sort_by_key(|at| places[*at]);
    let mut moved = Builder::default();
    for at in &order {
        let mut node = it.nodes[*at].clone();
        (node.x, node.y) = (places[*at], places[*at] * 7 % 1000);
        for pin in &mut node.pins {
            Arc::make_mut(pin).links.reverse();
        }
        moved.nodes.push(node);
    }
    moved.change_links(|link| {
        link.node_at = order.iter().position(|it| *it == link.node_at).unwrap()
    });
    moved
}

const MAX_NODES: usize = 30;

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn every_node_is_written_once_wherever_it_stands(
        kinds in prop::collection::vec(0..KINDS.len(), 1..MAX_NODES),
        wires in prop::collection::vec(any::<(Index, Index)>(), 0..60),
        damaged in any::<Index>(),
        places in prop::collection::vec(-1000..1000_i64, MAX_NODES),
    ) {
        let it = graph(&kinds, &wires, damaged);
        let text = it.text();
        for comment in it.nodes.iter().filter_map(|node| node.comment.as_deref()) {
            prop_assert_eq!(text.matches(comment).count(), 1, "{} in\n{}", comment, text);
        }
        for line in text.lines() {
            let jump = line.trim().strip_prefix("goto ").or(line.trim().strip_prefix("break "));
            if let Some(target) = jump.filter(|it| !it.starts_with("undecoded")) {
                let label = format!("label {}:", target.split('.').next().unwrap());
                prop_assert_eq!(text.matches(&label).count(), 1, "{} in\n{}", label, text);
            }
        }
        prop_assert_eq!(rearranged(&it, &places).text(), text);
    }
}

const HUGE: usize = 20_000;

/// The text must grow in step with the graph. A test's thread has a small stack, too.
#[track_caller]
fn has_all(it: &Builder, word: &str, count: usize) {
    let text = it.text();
    assert_eq!(text.matches(word).count(), count);
    assert!(text.len() < it.nodes.len() * 200, "{} bytes", text.len());
}

#[test]
fn long_chains_of_steps_and_of_branches_end() {
    let mut it = Builder::default();
    let condition = it.get("bGo");
    let mut steps = vec![it.event("Start", "")];
    steps.extend((0..HUGE / 2).map(|_| it.call("Run", "")));
    steps.extend((0..HUGE / 2).map(|_| it.branch(condition)));
    it.chain(&steps);
    has_all(&it, "if bGo", HUGE / 2);
}

#[test]
fn long_chains_of_values_reroutes_and_poses_end() {
    for (class, pins, count) in [
        ("K2Node_CallFunction", ">Out, <In", HUGE),
        ("K2Node_Knot", ">Out, <In", 0),
        ("AnimGraphNode_Slot", ">~Out, <~In", HUGE),
        ("AnimGraphNode_Blend", ">~Out, <~In, <~Other", HUGE),
    ] {
        let mut it = Builder::default();
        for at in 0..HUGE {
            it.add(class, "Link", pins);
            if at > 0 {
                it.feed(at - 1, at, "In");
            }
        }
        has_all(&it, "Link", count);
    }
}

#[test]
fn a_value_used_twice_at_each_level_is_written_once() {
    let mut it = Builder::default();
    let mut value = it.get("Seed");
    for _ in 0..100 {
        value = it.operator("Add_IntInt", value, value);
    }
    has_all(&it, " + ", 100);
}
