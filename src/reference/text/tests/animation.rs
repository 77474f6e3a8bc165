//! How poses, state machines and collapsed graphs read.

use super::builder::{Builder, text_of};
use crate::data::Value;
use crate::ue::asset::Struct;

fn structure(fields: Vec<(&str, Value)>) -> Value {
    Value::object(Struct(Value::map(fields)))
}

#[test]
fn a_pose_flows_from_its_source() {
    let mut it = Builder::default();
    let [idle, run] =
        ["Idle", "Run"].map(|name| it.add("AnimGraphNode_SequencePlayer", name, ">~Pose"));
    let blend = it.add(
        "AnimGraphNode_TwoWayBlend",
        "Blend",
        ">~Pose, <~A, <~B, <Alpha",
    );
    let slot = it.add("AnimGraphNode_Slot", "Slot", ">~Pose, <~Source");
    let root = it.add("AnimGraphNode_Root", "Output Pose", "<~Result");
    let stored = vec![("Alpha", 9_i64.into()), ("bReset", true.into())];
    let path = structure(vec![("PropertyPath", Value::list(["Legs", "Speed"]))]);
    let binding = structure(vec![("key", "Alpha".into()), ("value", path)]);
    it.set(
        blend,
        vec![
            ("BlendNode", structure(stored)),
            ("PropertyBindings", vec![binding].into()),
        ],
    );
    it.feed(idle, blend, "A");
    it.feed(run, blend, "B");
    it.feed(blend, slot, "Source");
    it.feed(slot, root, "Result");
    it.reads(
        "
Blend
    Alpha: bound Legs.Speed
    bReset = true
    A:
      Idle
    B:
      Run
-> Slot
-> Output Pose",
    );
}

#[test]
fn a_state_has_its_pose_and_its_transitions_in_order_of_priority() {
    let mut it = Builder::default();
    let [run, idle] = ["Run", "Idle"].map(|name| it.add("AnimStateNode", name, ">Out, <In"));
    let entry = it.add("AnimStateEntryNode", "Legs", ">Entry");
    let alias = it.add("AnimStateAliasNode", "Any", ">Out, <In");
    it.set(
        alias,
        vec![("AliasedStateNodes", Value::list(["BP.G:Legs.Node_0"]))],
    );
    it.feed(entry, idle, "In");
    let [late, early, _loose] =
        [0, 1, 2].map(|_| it.add("AnimStateTransitionNode", "T", ">Out, <In"));
    for (transition, target) in [(late, idle), (early, run)] {
        it.feed(idle, transition, "In");
        it.feed(transition, target, "In");
    }
    it.set(late, vec![("PriorityOrder", 2_i64.into())]);
    it.nodes[early].graphs.push("Rule".into());
    it.nodes[idle].graphs.push("Pose".into());

    let mut rule = Builder::default();
    let moving = rule.get("bMoving");
    let result = rule.add("AnimGraphNode_TransitionResult", "Result", "<bCanEnter");
    rule.feed(moving, result, "bCanEnter");
    let mut pose = Builder::default();
    pose.add("AnimGraphNode_StateResult", "Output", "<~Result");
    let text = text_of(vec![
        it.graph("Legs", "AnimationStateMachineGraph"),
        rule.graph("Rule", "AnimationTransitionGraph"),
        pose.graph("Pose", "AnimationStateGraph"),
    ]);
    let expected = "state machine Legs
  starts in Idle

  alias Any
    stands for Run

  state Idle
    no pose
    -> Output
    to Run
      when bMoving
    to Idle
      PriorityOrder = 2

  state Run

  from nothing to nothing
";
    assert!(text == expected, "{text}");
}

#[test]
fn a_collapsed_graph_follows_the_graph_that_holds_it() {
    let mut outer = Builder::default();
    let start = outer.event("Start", "");
    let node = outer.add("K2Node_Composite", "Part", "<!execute, >!then, <N=1");
    outer.chain(&[start, node]);
    outer.nodes[node].graphs.push("Part".into());
    let mut inner = Builder::default();
    let entry = inner.add("K2Node_Tunnel", "Inputs", ">!then, >N");
    inner.set(entry, vec![("bCanHaveOutputs", true.into())]);
    let exit = inner.add("K2Node_Tunnel", "Outputs", "<!Done, <Result");
    inner.wire(entry, "then", exit, "Done");
    inner.wire(entry, "N", exit, "Result");
    let mut nested = inner.graph("Part", "EdGraph");
    std::sync::Arc::make_mut(&mut nested).kind = crate::ue::blueprint::GraphKind::Nested;
    let expected = "graph G
  event Start()
    collapsed Part(N: 1)

  collapsed graph Part(N: int)
    exit Done
    outputs (Result: N)
";
    assert_eq!(text_of(vec![outer.graph("G", "EdGraph"), nested]), expected);
}
