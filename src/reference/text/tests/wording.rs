//! Nodes, names and settings that would mislead if they were written as they are stored.

use std::sync::Arc;

use super::builder::{Builder, pin_type};
use crate::data::Value;
use crate::reference::text::declarations::local_default;
use crate::reference::text::{EnumNames, settings, timelines};
use crate::ue::asset::{Struct, Variable};
use crate::ue::blueprint::Part;

#[test]
fn no_output_is_named_like_a_literal() {
    let mut it = Builder::default();
    let (start, test) = (it.event("Start", ""), it.call("Test", ">True, >Return"));
    let tell = it.call("Tell", "<A, <B");
    it.chain(&[start, test, tell]);
    it.wire(test, "True", tell, "A");
    it.wire(test, "Return", tell, "B");
    it.reads(
        "
event Start()
  Test() -> trueValue, returnValue
  Tell(A: trueValue, B: returnValue)",
    );
}

#[test]
fn a_message_has_no_subtitle_and_a_formula_is_no_title() {
    let mut it = Builder::default();
    let start = it.event("Start", "");
    let title = "Hit\nUsing Interface BPI_Target_C";
    let hit = it.add("K2Node_Message", title, "<!execute, >!then, <Force");
    let formula = it.add("K2Node_MathExpression", "x + 1", ">ReturnValue, <x=3");
    let stored = vec![
        ("Expression", "(x + 1)".into()),
        ("bMadeAfterRotChange", true.into()),
    ];
    it.set(formula, stored);
    let mass = it.get("Mass");
    let force = it.operator("Multiply_IntInt", mass, formula);
    it.chain(&[start, hit]);
    it.feed(force, hit, "Force");
    it.reads(
        r#"
event Start()
  message Hit(Mass * Math Expression(x: 3, Expression = "(x + 1)"))"#,
    );
}

#[test]
fn the_empty_object_of_an_event_or_a_timer_is_self() {
    let mut it = Builder::default();
    let (start, bind) = (it.event("Start", ""), it.call("Bind", "<Event"));
    let create = it.add(
        "K2Node_CreateDelegate",
        "Create Event",
        ">OutputDelegate, <self",
    );
    let (timer, own) = (
        it.call("Clear Timer", "<Object"),
        it.call("Own Timer", "<Object"),
    );
    it.member(
        timer,
        Some("/Script/Engine.KismetSystemLibrary"),
        "K2_ClearTimer",
    );
    for (node, pin) in [(create, "self"), (timer, "Object"), (own, "Object")] {
        it.pin(node, pin).ty = pin_type("object", "Object*");
        it.pin(node, pin).label = "Object".into();
    }
    it.chain(&[start, bind, timer, own]);
    it.feed(create, bind, "Event");
    it.reads(
        "
event Start()
  Bind(Create Event(Object: self))
  Clear Timer(Object: self)
  Own Timer(Object: None)",
    );
}

#[test]
fn a_local_default_is_of_its_type() {
    let cases = [
        ("bool", "True", Some("true")),
        ("float", "2", Some("2.0")),
        ("Vector", "1,0.500000,0", Some("(X=1.0, Y=0.5, Z=0.0)")),
        ("string", "(a)", Some("\"(a)\"")),
        ("S_Lock", "(Pins=2)", Some("(Pins=2)")),
        ("bool", "(Pins=2)", None),
    ];
    for (ty, stored, expected) in cases {
        let local = Variable {
            ty: ty.into(),
            default: stored.into(),
            ..Variable::default()
        };
        assert_eq!(
            local_default(&local, EnumNames::Stored).as_deref(),
            expected
        );
    }
}

#[test]
fn a_timeline_has_no_names_made_from_guids_and_no_state_of_its_editor() {
    let track = Value::map([
        (
            "PropertyName",
            "Swing_Alpha_0123456789ABCDEF0123456789ABCDEF".into(),
        ),
        ("TrackName", "Alpha".into()),
        ("bIsExpanded", true.into()),
    ]);
    let timeline = Arc::new(Part {
        name: "Swing".into(),
        class: "TimelineTemplate".into(),
        parent: None,
        defaults: Value::map([
            ("bValidatedAsWired", true.into()),
            ("FloatTracks", Value::list([Value::object(Struct(track))])),
        ]),
    });
    let shown = settings::value(&timelines::shown(&timeline).defaults);
    assert_eq!(shown, "(FloatTracks=[(TrackName=Alpha)])");

    let component = Value::map([
        ("TheTimeline", timeline.defaults.clone()),
        ("bActive", true.into()),
    ]);
    let actor = Arc::new(Part {
        defaults: Value::map([("Swing", component)]),
        ..Part::clone(&timeline)
    });
    let shown = settings::value(&timelines::actor_without_copies(&actor).defaults);
    assert_eq!(shown, "(Swing=(bActive=true))");
}

#[test]
fn the_comment_of_a_value_stands_above_the_line_that_holds_it() {
    let mut it = Builder::default();
    let (start, turn) = (it.event("Start", ""), it.call("Turn", "<By"));
    let angle = it.pure("Angle", "");
    let doubled = it.operator("Add_IntInt", angle, angle);
    it.nodes[doubled].comment = Some("Twice".into());
    it.nodes[turn].comment = Some("Face it".into());
    it.chain(&[start, turn]);
    it.feed(doubled, turn, "By");
    it.reads(
        "
event Start()
  // Face it
  pure angle = Angle()
  // Add_IntInt: Twice
  Turn(angle + angle)",
    );
}
