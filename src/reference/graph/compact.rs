//! The engine's nodes that show a sign or a word in place of a header.
//!
//! A function asks for that in its C++ declaration, which a graph does not store. So they are known here by name.

use crate::ue::blueprint::Node;

/// The modules whose `Add_X` is a sum. In a game's own, it may be anything.
const ENGINE_MODULES: [&str; 4] = [
    "/Script/Engine.",
    "/Script/GameplayTags.",
    "/Script/GameplayAbilities.",
    "/Script/InputCore.",
];

/// What stands in the middle of `node`, if it is compact.
pub fn title(node: &Node) -> Option<&'static str> {
    match &*node.class {
        "K2Node_EnumEquality" => return Some("=="),
        "K2Node_EnumInequality" => return Some("!="),
        "K2Node_GetArrayItem" => return Some("GET"),
        "K2Node_GetEnumeratorName" | "K2Node_GetEnumeratorNameAsString" => return Some(CONVERSION),
        "K2Node_CastByteToEnum" => return Some(CONVERSION),
        _ => {}
    }
    let member = node.member.as_ref()?;
    let owner = member.owner.as_deref()?;
    if !ENGINE_MODULES.iter().any(|it| owner.starts_with(it)) || node.class.contains("Variable") {
        return None;
    }
    let (family, rest) = member.name.split_once('_').unwrap_or((&member.name, ""));
    match family {
        "Array" | "Map" | "Set" => of_container(rest),
        _ if node.has_exec_pins() => None,
        "Conv" => is_plain_conversion(node).then_some(CONVERSION),
        _ => of_operator(family),
    }
}

const CONVERSION: &str = "→";

/// One with options, or with a name such as `Get Rotation X Vector`, keeps its header.
fn is_plain_conversion(node: &Node) -> bool {
    let shown = node.pins.iter().filter(|pin| !pin.hidden);
    shown.count() == 2 && node.title.starts_with("To")
}

fn of_operator(family: &str) -> Option<&'static str> {
    Some(match family {
        "Add" => "+",
        "Subtract" => "−",
        "Multiply" => "×",
        "Divide" => "÷",
        "Percent" => "%",
        "Less" => "<",
        "LessEqual" => "<=",
        "Greater" => ">",
        "GreaterEqual" => ">=",
        "EqualEqual" => "==",
        "NotEqual" => "!=",
        "Not" => "NOT",
        "BooleanAND" => "AND",
        "BooleanNAND" => "NAND",
        "BooleanOR" => "OR",
        "BooleanNOR" => "NOR",
        "BooleanXOR" => "XOR",
        "Abs" => "ABS",
        "Min" | "FMin" => "MIN",
        "Max" | "FMax" => "MAX",
        _ => return None,
    })
}

fn of_container(action: &str) -> Option<&'static str> {
    Some(match action {
        "Add" => "ADD",
        "AddUnique" => "ADD UNIQUE",
        "Append" => "APPEND",
        "Clear" => "CLEAR",
        "Contains" => "CONTAINS",
        "Find" => "FIND",
        "Get" => "GET",
        "Insert" => "INSERT",
        "IsEmpty" => "IS EMPTY",
        "IsNotEmpty" => "IS NOT EMPTY",
        "Keys" => "KEYS",
        "LastIndex" => "LAST INDEX",
        "Length" => "LENGTH",
        "RemoveItem" => "REMOVE",
        "Shuffle" => "SHUFFLE",
        "Values" => "VALUES",
        _ => return None,
    })
}
