//! How steps and expressions read.

use super::builder::{Builder, pin_type};
use crate::data::Value;
use crate::reference::text::{EnumNames, excerpt};
use crate::ue::asset::Struct;
use crate::ue::blueprint::{Blueprint, Excerpt};

#[test]
fn a_join_is_written_once_and_a_loop_jumps_back() {
    let mut it = Builder::default();
    let (start, poll) = (it.event("Start", ""), it.call("Poll", ""));
    let (ready, late) = (it.get("bReady"), it.get("bLate"));
    let (first, second) = (it.branch(ready), it.branch(late));
    let (run, finish) = (it.call("Run", ""), it.call("Finish", ""));
    it.chain(&[start, poll, first, run, finish]);
    it.wire(first, "else", second, "execute");
    it.chain(&[second, finish]);
    it.wire(second, "else", poll, "execute");
    it.reads(
        "
event Start()
  label poll:
  Poll()
  if bReady
    Run()
    goto finish
  else if bLate
    goto finish
  else
    goto poll
  label finish:
    Finish()",
    );
}

#[test]
fn gates_and_timelines_say_which_entry_is_taken() {
    let mut it = Builder::default();
    let (tick, unlock) = (it.event("Tick", ""), it.event("Unlock", ""));
    let gate = it.standard_macro("Gate", "<!Enter, <!Open, <!Close, >!Exit");
    let pins = "<!Play, <!Reverse, >!Update, >!Finished, >Alpha";
    let swing = it.add("K2Node_Timeline", "Swing", pins);
    let turn = it.call("Turn", "<By");
    it.wire(tick, "then", gate, "Enter");
    it.wire(unlock, "then", gate, "Open");
    it.wire(gate, "Exit", swing, "Reverse");
    it.wire(swing, "Update", turn, "execute");
    it.wire(swing, "Finished", gate, "Close");
    it.wire(swing, "Alpha", turn, "By");
    it.reads(
        "
event Tick()
  label gate:
  Gate()
  timeline Swing() -> alpha at Reverse
    on Update:
      Turn(alpha)
    on Finished:
      goto gate.Close

event Unlock()
  goto gate.Open",
    );
}

#[test]
fn sequences_loops_and_switches_have_blocks() {
    let mut it = Builder::default();
    let (start, items) = (it.event("Start", ""), it.get("Items"));
    let sequence = it.add(
        "K2Node_ExecutionSequence",
        "Sequence",
        "<!execute, >!then_0, >!then_1",
    );
    let pins = "<!Exec, <Array, <!Break, >!LoopBody, >Array Element, >Array Index, >!Completed";
    let each = it.standard_macro("ForEachLoopWithBreak", pins);
    let pins = "<!execute, <Selection, >!Default, >!1, >!2, >!3";
    let switch = it.add("K2Node_SwitchInteger", "Switch on Int", pins);
    let pins = "<!execute, <FirstIndex, <LastIndex=3, >!LoopBody, >Index, >!Completed";
    let count = it.standard_macro("ForLoop", pins);
    let (keep, done, log) = (
        it.call("Keep", ""),
        it.call("Done", ""),
        it.call("Log", "<N"),
    );
    it.chain(&[start, sequence]);
    it.wire(sequence, "then_0", each, "Exec");
    it.wire(sequence, "then_1", count, "execute");
    it.feed(items, each, "Array");
    it.wire(each, "LoopBody", switch, "execute");
    it.wire(each, "Array Element", switch, "Selection");
    it.wire(each, "Completed", done, "execute");
    it.wire(switch, "1", keep, "execute");
    it.wire(switch, "3", keep, "execute");
    it.wire(switch, "Default", each, "Break");
    it.wire(count, "LoopBody", log, "execute");
    it.wire(count, "Index", log, "N");
    it.reads(
        "
event Start()
  sequence
    then:
      label loop:
      for each arrayElement in Items
        Switch on Int(arrayElement)
          default:
            break loop
          case 1, 3:
            Keep()
          case 2: nothing
      Done()
    then:
      for index from 0 through 3
        Log(index)",
    );
}

#[test]
fn an_async_node_goes_on_below_its_later_exits() {
    let mut it = Builder::default();
    let (start, handler) = (it.event("Start", ""), it.event("OnHit", ""));
    let load = it.call("Load", ">!OnDone, >!OnFailed, >ReturnValue");
    it.pin(load, "OnDone").label = "On Done".into();
    let (bind, wait) = (
        it.call("Bind", "<self, <Event"),
        it.call("Delay", "<LatentInfo"),
    );
    it.pin(wait, "LatentInfo").ty = pin_type("struct", "LatentActionInfo");
    it.pin(wait, "LatentInfo").hidden = true;
    it.chain(&[start, load, wait]);
    it.wire(load, "OnDone", bind, "execute");
    it.wire(load, "ReturnValue", bind, "self");
    it.feed(handler, bind, "Event");
    it.reads(
        "
event OnHit()

event Start()
  let load = Load()
    on Done:
      load.Bind(event OnHit)
  await Delay()",
    );
}

#[test]
fn operators_have_the_brackets_that_their_wires_need() {
    let mut it = Builder::default();
    let [a, b, c] = ["A", "B", "C"].map(|name| it.get(name));
    let sum = it.operator("Add_IntInt", a, b);
    let product = it.operator("Multiply_IntInt", sum, c);
    let inner = it.operator("Subtract_IntInt", b, c);
    let difference = it.operator("Subtract_IntInt", product, inner);
    let less = it.operator("Less_IntInt", difference, a);
    let either = it.operator("BooleanOR", a, b);
    let both = it.operator("BooleanAND", less, either);
    let (start, branch, stop) = (it.event("Start", ""), it.branch(both), it.call("Stop", ""));
    it.chain(&[start, branch]);
    it.wire(branch, "else", stop, "execute");
    it.reads("event Start()\n  if !((A + B) * C - (B - C) < A && (A || B))\n    Stop()");
}

#[test]
fn a_value_used_twice_has_a_name_and_reroutes_have_none() {
    let mut it = Builder::default();
    let (start, log) = (
        it.event("Start", ""),
        it.call("Log", "<X, <Y, <At, <At_X, <At_Y=2"),
    );
    let place = it.pure("Get Place", ">ReturnValue_X");
    it.pin(place, "ReturnValue_X").parent = Some(0);
    it.pin(log, "At").hidden = true;
    it.pin(log, "At_X").parent = Some(4);
    it.pin(log, "At_Y").parent = Some(4);
    let data = it.add("K2Node_Knot", "Reroute Node", ">OutputPin, <InputPin");
    let exec = it.add("K2Node_Knot", "Reroute Node", "<!execute, >!then");
    it.chain(&[start, exec, log]);
    it.wire(place, "ReturnValue_X", data, "InputPin");
    it.feed(data, log, "X");
    it.feed(data, log, "At_X");
    it.reads("event Start()\n  pure place = Get Place()\n  Log(X: place.X, Y: 0, At: (X: place.X, Y: 2))");
}

#[test]
fn what_does_not_run_is_still_there() {
    let mut it = Builder::default();
    let (start, off) = (it.event("Start", ""), it.call("Off", "<Old=7"));
    let (broken, after) = (it.call("Broken", ">Out"), it.call("After", "<In"));
    it.chain(&[start, off, broken, after]);
    it.wire(broken, "Out", after, "In");
    it.damage(broken);
    it.nodes[off].enabled = false;
    it.nodes[off].comment = Some("Too slow\r\nfor now".into());
    it.pin(off, "Old").orphaned = true;
    let loose = it.call("Loose", "");
    it.nodes[loose].is_development_only = true;
    it.set(loose, vec![("bConsumeInput", false.into())]);
    it.get("Spare");
    let note = it.add("EdGraphNode_Comment", "Comment", "");
    it.nodes[note].comment = Some("To do".into());
    it.reads(
        r#"
comment box: To do

undecoded Broken (K2Node_CallFunction): a pin has no type
event Start()
  // Too slow
  // for now
  disabled Off(orphaned Old: 7)
  goto undecoded("Broken")

from undecoded("Broken"):
After(undecoded("Broken"))

unreached:
  development-only Loose(bConsumeInput = false)

unused: Spare"#,
    );
}

#[test]
fn a_comment_box_shows_its_wires_to_the_outside() {
    let mut it = Builder::default();
    let start = it.event("Start", ">Speed");
    let (inside, after) = (it.call("Inside", "<Speed"), it.call("After", "<N"));
    let count = it.get("Count");
    let around = it.add("EdGraphNode_Comment", "Comment", "");
    it.chain(&[start, inside, after]);
    it.wire(start, "Speed", inside, "Speed");
    it.feed(count, after, "N");
    for at in [inside, count, around] {
        it.nodes[at].x = 500;
    }
    let comment = &mut it.nodes[around];
    (comment.width, comment.height, comment.comment) = (Some(99), Some(99), Some("Why".into()));
    let part = Excerpt::whole(&it.graph("G", "EdGraph")).in_comment("Why");
    let expected = r#"from outside("Event Start"):
// Why
Inside(outside("Event Start").Speed)
goto outside("After")

used elsewhere: Count
"#;
    assert_eq!(
        excerpt(
            &Blueprint::default(),
            &part.ok().unwrap(),
            EnumNames::Stored
        ),
        expected
    );
}

#[test]
fn a_step_put_in_front_renames_at_most_the_first_of_its_name() {
    let text = |has_extra: bool| {
        let mut it = Builder::default();
        let mut steps = vec![it.event("Start", "")];
        let makers = [0, 1, 2, 3].map(|_| it.call("Spawn", ">ReturnValue"));
        let makers = &makers[usize::from(!has_extra)..];
        steps.extend(makers);
        for maker in makers {
            let user = it.call("Use", "<It");
            it.wire(*maker, "ReturnValue", user, "It");
            steps.push(user);
        }
        it.chain(&steps);
        it.text()
    };
    let (before, after) = (text(false), text(true));
    assert_eq!(before.matches("spawn_").count(), 4, "{before}");
    let mut named = before.lines().filter(|line| line.contains("spawn"));
    assert!(
        named.all(|line| after.lines().any(|it| it == line)),
        "{after}"
    );
}

#[test]
fn a_parameter_is_not_taken_for_a_variable_or_for_another_events() {
    let mut it = Builder::default();
    let (first, second) = (it.event("A", ">Speed"), it.event("B", ">Speed"));
    let (own, log) = (it.get("Speed"), it.call("Log", "<Theirs, <Ours, <Kept"));
    it.chain(&[second, log]);
    it.wire(first, "Speed", log, "Theirs");
    it.wire(second, "Speed", log, "Ours");
    it.feed(own, log, "Kept");
    let text = it.text();
    let other = text
        .split(" as ")
        .nth(1)
        .unwrap()
        .split(':')
        .next()
        .unwrap();
    let expected = format!("Log(Theirs: Speed, Ours: {other}, Kept: self.Speed)");
    assert!(other != "Speed" && text.ends_with(&expected), "{text}");
}

#[test]
fn text_from_an_asset_stays_on_its_line() {
    let mut it = Builder::default();
    it.add("AnimGraphNode_Root", "```", "<~Result");
    let call = it.call("Two\nlines\u{1b}[0m", "<Words=\"a\"\r\n");
    it.pin(call, "Words").ty = pin_type("string", "string");
    it.add("AnimGraphNode_Odd", "```", ">~Pose");
    let text = it.text();
    assert!(
        text.contains(r#"Two\nlines\u{1b}[0m("\"a\"\r\n")"#),
        "{text}"
    );
    assert!(
        text.lines().all(|line| !line.trim().starts_with("```")),
        "{text}"
    );
}

#[test]
fn the_details_of_a_function_or_an_event_are_shown() {
    let mut it = Builder::default();
    let start = it.event("Start", "");
    let meta = Value::map([("Category", "Doors".into()), ("bCallInEditor", true.into())]);
    it.set(start, vec![("MetaData", Value::object(Struct(meta)))]);
    it.reads("\nevent Start() with (bCallInEditor = true)");
}
