//! Properties of whole templates.

use minijinja::Value as Jinja;
use proptest::prelude::*;

use super::{Engine, Options, native, to_jinja};
use crate::data::Value;
use crate::world::Limits;

fn render(template: String, data: Value) -> Option<String> {
    let options = Options {
        folder: Default::default(),
        trim_blocks: false,
        limits: Some(Limits::default()),
    };
    let engine = Engine::new(options, move |_| Ok(Some(template.clone())));
    engine.render("a", to_jinja(data)).ok()
}

/// Few digits, so that equal numbers with different spellings meet.
const SPELLING: &str = "-?[01]{1,2}(\\.[01]{1,2})?(E[+-]0[01])?|True|FALSE|true|1,0|";

/// Every operator and kind of bracket, with and without parentheses and spaces.
fn expression() -> impl Strategy<Value = String> {
    let operator = "\\+|-|\\*|/|//|%|==|!=|<|>=| and | or | in | not\n in ";
    "a|b|c|2|0\\.5".prop_recursive(4, 16, 3, move |inner| {
        let pair = (inner.clone(), inner.clone());
        prop_oneof![
            4 => (pair.clone(), operator).prop_map(|((x, y), between)| format!("{x}{between}{y}")),
            2 => inner.clone().prop_map(|x| format!("( {x} )")),
            1 => inner.prop_map(|x| format!("-{x}")),
            1 => pair.clone().prop_map(|(x, y)| format!("[{x}, 1][({y}) and 0]")),
            1 => pair.clone().prop_map(|(x, y)| format!("({x} in [1, {y}][ (b) - 2:])")),
            1 => pair.prop_map(|(x, y)| format!("({x} if {y} else c)")),
        ]
    })
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn a_value_prints_as_in_rhai_whatever_was_read_before(
        spellings in prop::collection::vec(SPELLING, 1..6),
    ) {
        let mut values = Vec::new();
        for text in &spellings {
            values.extend([Value::untyped(text), Value::untyped(text).typed()]);
            values.push(Value::decimal(text).unwrap_or_default());
        }
        values.push(values.clone().into());
        let mut expected = String::new();
        for value in &values {
            expected += &format!("{0}|{0}|{0}|1;", value.print().unwrap());
        }
        let template = "{% for v in all | list %}{{ v }}|{{ '' ~ v }}|{{ [v] | join }}|{{ 0 + 1 }};\
            {% endfor %}";
        let data = Value::map([("all", values.into())]);
        prop_assert_eq!(render(template.into(), data), Some(expected));
    }

    #[test]
    fn spelled_numbers_compute_as_plain_ones_do(expression in expression()) {
        let compared = format!("({expression}) * 1");
        let spelled = [("a", "007"), ("b", "02"), ("c", "-1.50")];
        let data = Value::map(spelled.map(|(name, text)| (name, Value::untyped(text).typed())));
        let numbers = [Jinja::from(7), Jinja::from(2), Jinja::from(-1.5)];
        let result = native::evaluate(&compared, &numbers).ok();
        let expected = result.map(|result| super::from_jinja(&result).unwrap().print().unwrap());
        prop_assert_eq!(render(format!("{{{{ {compared} }}}}"), data), expected);
    }
}
