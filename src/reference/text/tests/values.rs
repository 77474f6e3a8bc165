//! How typed and stored values read.

use super::builder::{Builder, pin_type};
use crate::data::Value;
use crate::reference::text::literals::literal;
use crate::reference::text::settings;
use crate::ue::asset::Struct;

#[test]
fn a_typed_value_reads_the_same_however_the_editor_spelled_it() {
    let guid = "0123456789ABCDEF0123456789ABCDEF";
    let lock = format!(r#"(Pins_2_{guid}=1.500,Say=NSLOCTEXT("", "{guid}", "a,1.50"))"#);
    let cases = [
        ("real", "float", "1.000000", "1.0"),
        ("real", "double", "", "0.0"),
        ("bool", "bool", "True", "true"),
        ("name", "name", "None", "None"),
        ("string", "string", "None", r#""None""#),
        ("byte", "EState", "Open", "EState::Open"),
        (
            "class",
            "TSubclassOf<Actor>",
            "/Game/BP_A.BP_A_C",
            "/Game/BP_A",
        ),
        (
            "class",
            "TSubclassOf<Actor>",
            "/Script/Door.Door",
            "/Script/Door.Door",
        ),
        (
            "struct",
            "Rotator",
            "1, 2,3.50",
            "(Pitch=1.0, Yaw=2.0, Roll=3.5)",
        ),
        ("struct", "GameplayTag", r#"(TagName="A.B")"#, r#""A.B""#),
        (
            "struct",
            "GameplayTagContainer",
            r#"(GameplayTags=((TagName="A"),(TagName="B")))"#,
            r#"["A", "B"]"#,
        ),
        (
            "struct",
            "S_Lock",
            &lock,
            r#"(Pins=1.5, Say=TEXT("a,1.50"))"#,
        ),
    ];
    for (category, ty, stored, expected) in cases {
        assert_eq!(literal(&pin_type(category, ty), Some(stored)), expected);
    }
}

#[test]
fn only_an_untouched_empty_or_advanced_input_goes_unsaid() {
    let mut it = Builder::default();
    let call = it.call("Spawn", "<Class, <Owner, <Count=0, <Rare=1, <Typed=2");
    for name in ["Class", "Owner"] {
        it.pin(call, name).ty = pin_type("object", "Actor*");
    }
    for name in ["Rare", "Typed"] {
        it.pin(call, name).advanced = true;
        it.pin(call, name).generated_default = Some("1".into());
    }
    it.reads("unreached:\n  Spawn(Class: None, Count: 0, Typed: 2)");
}

#[test]
fn each_stored_setting_has_a_line() {
    let structure = |fields: Vec<(&str, Value)>| Value::object(Struct(Value::map(fields)));
    let size = structure(vec![("X", 1_i64.into()), ("Y", 2_i64.into())]);
    let item = structure(vec![("Name", "Two words".into()), ("Size", size)]);
    let entry = structure(vec![("key", "Gold".into()), ("value", "12".into())]);
    let stored = Value::map([
        ("ItemGuid", "0123456789ABCDEF0123456789ABCDEF".into()),
        ("Best", item.clone()),
        ("All", vec![item, Value::Null].into()),
        ("Prices", vec![entry].into()),
        ("Tag", structure(vec![("TagName", "A.B".into())])),
    ]);
    let line = |it: settings::Setting| format!("{}{}\n", "  ".repeat(it.depth), it.text);
    let text: String = settings::all(&stored).into_iter().map(line).collect();
    let expected = r#"Best.Name = "Two words"
Best.Size = (X=1, Y=2)
All =
  - Name = "Two words"
    Size = (X=1, Y=2)
  - None
Prices =
  [Gold] = "12"
Tag = A.B
"#;
    assert_eq!(text, expected);
}
