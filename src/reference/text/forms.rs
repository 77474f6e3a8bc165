//! The kinds of node that are written in a way of their own. Any other is written as a call.

use crate::data::Value;
use crate::ue::blueprint::{Node, Pin};

const STANDARD_MACROS: &str = "/Engine/EditorBlueprintResources/StandardMacros";

/// How a node is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Where a function, a macro or a collapsed graph starts.
    Entry,
    /// Where a macro or a collapsed graph ends.
    Exit,
    Event,
    Return,
    /// `if`, with the names of its two exits.
    Test {
        yes: &'static str,
        no: &'static str,
    },
    Sequence,
    Switch,
    ForEach,
    For,
    While,
    Set,
    Get,
    This,
    PropertyAccess,
    Operator(Operator),
    Not,
    Element,
    Array,
    Break,
    Reroute,
    /// The result of a transition's rule.
    Rule,
    Pose,
    Call,
}

/// How tightly an expression holds together, the loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Precedence {
    Logic,
    Comparison,
    Sum,
    Product,
    Prefix,
    Whole,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Operator {
    pub symbol: &'static str,
    pub precedence: Precedence,
    /// A name for its result.
    pub noun: &'static str,
}

impl Form {
    pub fn of(node: &Node) -> Self {
        let is_set = |key: &str| matches!(node.settings.at(key), Value::Bool(true));
        let class = node.class.strip_prefix("K2Node_").unwrap_or(&node.class);
        match class {
            "FunctionEntry" => Self::Entry,
            "Tunnel" if is_set("bCanHaveOutputs") => Self::Entry,
            "Tunnel" => Self::Exit,
            "FunctionResult" => Self::Return,
            "AnimGraphNode_TransitionResult" => Self::Rule,
            "Knot" => Self::Reroute,
            _ if node.has_exec_pins() => Self::of_step(node, class),
            _ if node.pins.iter().any(|pin| is_pose(pin)) => Self::Pose,
            "VariableGet" if node.member.is_some() => Self::Get,
            "Self" => Self::This,
            "PropertyAccess" => Self::PropertyAccess,
            "GetArrayItem" => Self::Element,
            "MakeArray" => Self::Array,
            "BreakStruct" => Self::Break,
            "EnumEquality" => Self::of_function("EqualEqual"),
            "EnumInequality" => Self::of_function("NotEqual"),
            _ => engine_function(node).map_or(Self::Call, Self::of_function),
        }
    }

    fn of_step(node: &Node, class: &str) -> Self {
        let test = |yes, no| Self::Test { yes, no };
        let standard_macro = node.member.as_ref().filter(|member| {
            let library = member.owner.as_deref().unwrap_or("");
            class == "MacroInstance" && library.starts_with(STANDARD_MACROS)
        });
        match (class, standard_macro.map(|member| &*member.name)) {
            ("IfThenElse" | "VariableGet", _) => test("then", "else"),
            ("DynamicCast" | "ClassDynamicCast", _) => test("then", "CastFailed"),
            ("ExecutionSequence", _) => Self::Sequence,
            ("VariableSet", _) if node.member.is_some() => Self::Set,
            (_, Some("IsValid")) => test("Is Valid", "Is Not Valid"),
            (_, Some("ForEachLoop" | "ForEachLoopWithBreak")) => Self::ForEach,
            (_, Some("ForLoop" | "ForLoopWithBreak")) => Self::For,
            (_, Some("WhileLoop")) => Self::While,
            _ if node.class.contains("K2Node_Switch") => Self::Switch,
            _ if node.is_event() && class != "MacroInstance" => Self::Event,
            _ => Self::Call,
        }
    }

    /// From the name of one of the engine's functions, such as `Add_IntInt`.
    fn of_function(name: &str) -> Self {
        let (operation, types) = name.split_once('_').unwrap_or((name, ""));
        // `==` would hide that these compare in their own way.
        if types.contains("Stri") || types.contains("IgnoreCase") {
            return Self::Call;
        }
        let (symbol, precedence, noun) = match operation {
            "Not" if types == "PreBool" => return Self::Not,
            "BooleanOR" => ("||", Precedence::Logic, "either"),
            "BooleanAND" => ("&&", Precedence::Logic, "both"),
            "EqualEqual" => ("==", Precedence::Comparison, "isEqual"),
            "NotEqual" => ("!=", Precedence::Comparison, "differs"),
            "Less" => ("<", Precedence::Comparison, "isLess"),
            "LessEqual" => ("<=", Precedence::Comparison, "isAtMost"),
            "Greater" => (">", Precedence::Comparison, "isGreater"),
            "GreaterEqual" => (">=", Precedence::Comparison, "isAtLeast"),
            "Add" => ("+", Precedence::Sum, "sum"),
            "Subtract" => ("-", Precedence::Sum, "difference"),
            "Multiply" => ("*", Precedence::Product, "product"),
            "Divide" => ("/", Precedence::Product, "quotient"),
            "Percent" => ("%", Precedence::Product, "remainder"),
            _ => return Self::Call,
        };
        Self::Operator(Operator {
            symbol,
            precedence,
            noun,
        })
    }

    pub fn is_loop(self) -> bool {
        matches!(self, Self::ForEach | Self::For | Self::While)
    }
}

/// The name of the function that a node calls, if it is of a library that has operators.
fn engine_function(node: &Node) -> Option<&str> {
    let member = node.member.as_ref()?;
    let owner = member.owner.as_deref()?;
    let has_operators = owner.starts_with("/Script/Engine.Kismet")
        || owner == "/Script/GameplayTags.BlueprintGameplayTagLibrary";
    has_operators.then_some(&member.name)
}

pub fn is_pose(pin: &Pin) -> bool {
    matches!(&*pin.ty.ty, "PoseLink" | "ComponentSpacePoseLink")
}
