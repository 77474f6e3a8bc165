//! The settings of a node that its title, its pins and its wires do not already show.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use super::literals::plain;
use super::settings::fields;
use crate::data::{Map, Text, Value};
use crate::ue::asset::{Struct, text_of};
use crate::ue::blueprint::{Bindings, Node, Pin, PropertyPath};

/// What the title, the signature or the pins say too.
const SHOWN_ELSEWHERE: &str = "FunctionReference VariableReference DelegateReference EventReference \
    MacroGraphReference CustomFunctionName FunctionFlags ExtraFlags MetaData LocalVariables SignatureName \
    SignatureClass EventSignatureName EventSignatureClass TargetType StructType Enum EnumEntries \
    EnumFriendlyNames BoundEnum VisibleEnumEntries PinNames PinTags NumInputs NumAdditionalInputs NumOptionPins \
    OperationName IndexPinType VariableType ResolvedPinType ResolvedWildcardType ProxyFactoryFunctionName \
    ProxyFactoryClass ProxyClass ProxyActivateFunctionName SpawnParamPins DelegatePropertyName \
    DelegatePropertyDisplayName DelegateOwnerClass ComponentPropertyName InputAxisName InputActionName InputAction \
    CustomClass bHasDefaultPin bIsPureFunc bIsConstFunc bDefaultsToPureFunc bIsPureGet bIsPureCast \
    NodePurityOverride CurrentVariation bIsInterfaceCall bOverrideFunction SelfContextInfo Path TextPath \
    bCanHaveInputs bCanHaveOutputs CacheName NameOfCache CachePoseName StateAliasName AliasedStateNodes \
    CustomPinProperties TimelineName UserDefinedPins SharedRulesName bSharedRules";

/// What the editor or the compiler keeps for itself, and references to other nodes, which hold objects' numbers.
const BOOKKEEPING: &str = "bIsEditable bInternalEvent bMadeAfterOverridePinRemoval BlueprintSubscribedTo \
    bExcludeObjectArrays bExcludeObjectContainers bEnforceConstCorrectness BoundGraph CustomTransitionGraph \
    EditorStateMachineGraph InnerGraph CallFunctionPrototype InputSinkNode OutputSourceNode SaveCachedPoseNode \
    SourceNode SourceStateNode SourceAnimBlueprint AssociatedAnimAssetPlayerNode AssociatedStateNode \
    GetterClass CachedTitle Contexts CachedRotation SharedColor SharedCrossfadeIdx LinkID SourceLinkID \
    GeneratedPropertyName CompiledContext CompiledContextDesc BlueprintUsage SourcePropertyNames \
    DestPropertyNames bReturnByRefDesired EvaluateGraphExposedInputs bWantsEnumToExecExpansion \
    bMadeAfterRotChange EnumEntryFriendlyNames TemplateBlueprint";

/// Of a function's metadata, what its signature shows, how its node looks, and what the compiler works out.
const QUIET_METADATA: [&str; 4] = [
    "ToolTip",
    "Category",
    "InstanceTitleColor",
    "HasLatentFunctions",
];

/// Where an animation node keeps the struct that runs.
const RUNTIME_STRUCTS: [&str; 2] = ["Node", "BlendNode"];
/// A Modify Curve node has a list of names, and a numbered pin for each.
const CURVE_NAMES: &str = "CurveNames";
const CURVE_PIN: &str = "CurveValues_";
const BINDINGS: &str = "PropertyBindings";

static HIDDEN: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    let lists = [SHOWN_ELSEWHERE, BOOKKEEPING];
    lists.into_iter().flat_map(str::split_whitespace).collect()
});

/// The settings to show, as a map.
pub fn shown(node: &Node) -> Value {
    let mut stored = Vec::new();
    for (key, value) in fields(&node.settings).unwrap_or_default() {
        match fields(value) {
            Some(inner) if RUNTIME_STRUCTS.contains(&&**key) || **key == *"Binding" => {
                stored.extend(inner);
            }
            Some(inner) if **key == *"MetaData" => {
                let is_shown = |(key, _): &(&Text, &Value)| {
                    !QUIET_METADATA.iter().any(|it| it.eq_ignore_ascii_case(key))
                };
                stored.extend(inner.into_iter().filter(is_shown));
            }
            _ => stored.push((key, value)),
        }
    }
    if stored.iter().all(|(key, _)| HIDDEN.contains(&***key)) {
        return Map::default().into();
    }
    // A pin wins over the setting that it stands for, which keeps a stale value.
    let inputs = node
        .pins
        .iter()
        .filter(|pin| !pin.hidden && !pin.is_output());
    let pins: HashSet<&str> = inputs.map(|pin| &*pin.name).collect();
    let mut shown = Map::default();
    for (key, value) in stored {
        let is_pin = |at: usize| pins.contains(&*format!("{key}_{at}"));
        let is_list = matches!(value, Value::List(_));
        let are_pins = is_list && (**key == *BINDINGS || (0..value.as_slice().len()).all(is_pin));
        let is_said = match &**key {
            CURVE_NAMES => {
                (0..value.as_slice().len()).all(|at| pins.contains(&*format!("{CURVE_PIN}{at}")))
            }
            "LayerGroup" => text_of(value).is_none(),
            _ => false,
        };
        if is_said
            || HIDDEN.contains(&**key)
            || pins.contains(&**key)
            || are_pins
            || is_unset(value)
        {
            continue;
        }
        // The node has a reference to each function that it runs, and its struct has the name again.
        let function = text_of(Struct::fields_of(value).at("MemberName"));
        shown.entries.insert(
            key.clone(),
            function.map_or_else(|| value.clone(), Value::from),
        );
    }
    shown.into()
}

/// A struct with nothing to show, such as a link to a pose.
fn is_unset(value: &Value) -> bool {
    fields(value).is_some_and(|inner| inner.iter().all(|(key, _)| HIDDEN.contains(&***key)))
}

/// The name of the curve that a pin sets, which its label only comes close to.
pub fn curve_name<'a>(node: &'a Node, pin: &Pin) -> Option<&'a str> {
    let at: usize = pin
        .name
        .strip_prefix(CURVE_PIN)
        .filter(|_| !pin.orphaned)?
        .parse()
        .ok()?;
    let names = Struct::fields_of(node.settings.at("Node")).at(CURVE_NAMES);
    names.as_slice().get(at)?.as_str()
}

/// The property that each input of an animation node is bound to, in place of a wire.
pub fn bindings(node: &Node) -> HashMap<Text, String> {
    let paths = Bindings::of(node).paths.into_iter();
    paths
        .map(|(input, path)| (input, plain(&path.dotted())))
        .collect()
}

/// What a Property Access node reads.
pub fn accessed(node: &Node) -> String {
    PropertyPath::accessed_by(node).map_or_else(|| "None".into(), |path| plain(&path.dotted()))
}
