//! What a gameplay effect or an ability does, with what it inherits from other Blueprints.

use std::sync::Arc;

use super::magnitudes::{magnitude, scalable};
use super::stored::{at, entries, enumerator, is_blank};
use super::values::cell;
use super::writing::{Table, Writer, lines, listed};
use crate::data::Value;
use crate::markdown::escape::inline_literal;
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Asset, text_of};

/// A row of an effect, and the settings that may hold it. From UE 5.3 the first is in a component of the effect.
const EFFECT_ROWS: [(&str, &[&str]); 11] = [
    ("Modifiers", &["Modifiers"]),
    ("Executions", &["Executions"]),
    ("Grants tags", GRANTED_TAGS),
    (
        "Its own tags",
        &["InheritableAssetTags", "InheritableGameplayEffectTags"],
    ),
    (
        "Blocks abilities with",
        &["InheritableBlockedAbilityTagsContainer"],
    ),
    ("To apply, the target", &["ApplicationTagRequirements"]),
    ("To work, the target", &["OngoingTagRequirements"]),
    ("To be removed, the target", &["RemovalTagRequirements"]),
    ("Removes effects with", &["RemoveGameplayEffectsWithTags"]),
    (
        "Grants abilities",
        &["GrantAbilityConfigs", "GrantedAbilities"],
    ),
    ("Cues", &["GameplayCues"]),
];
const GRANTED_TAGS: &[&str] = &[
    "InheritableGrantedTagsContainer",
    "InheritableOwnedTagsContainer",
];
const COMPONENTS: &str = "GEComponents";
const TIMING: [&str; 3] = ["DurationPolicy", "DurationMagnitude", "Period"];

const ABILITY_ROWS: [(&str, &[&str]); 7] = [
    ("Its own tags", &["AbilityTags"]),
    ("While active, grants", &["ActivationOwnedTags"]),
    ("Needs", &["ActivationRequiredTags"]),
    ("Blocked by", &["ActivationBlockedTags"]),
    ("Cancels abilities with", &["CancelAbilitiesWithTag"]),
    ("Blocks abilities with", &["BlockAbilitiesWithTag"]),
    ("Triggers", &["AbilityTriggers"]),
];
const COST: &str = "CostGameplayEffectClass";
const COOLDOWN: &str = "CooldownGameplayEffectClass";

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Effect,
    Ability,
}

/// A Blueprint of a gameplay effect or an ability.
pub struct Gameplay {
    role: Role,
    /// Itself, then the Blueprints above it.
    pub chain: Vec<Arc<Asset>>,
    /// No C++ of the project stands above it, so what it does not store is the engine's default.
    has_engine_defaults: bool,
}

impl Gameplay {
    pub fn of(page: &Writer, class: &Class) -> Option<Self> {
        let Class::Blueprint(asset) = class else {
            return None;
        };
        let ancestors = page.wiki.hierarchy.ancestors(class);
        let role = ancestors
            .iter()
            .find_map(|it| match it.name().trim_start_matches('U') {
                "GameplayEffect" => Some(Role::Effect),
                "GameplayAbility" => Some(Role::Ability),
                _ => None,
            })?;
        let mut chain = vec![asset.clone()];
        for ancestor in &ancestors {
            if let Class::Blueprint(above) = ancestor {
                chain.push(above.clone());
            }
        }
        let first_native = &ancestors[chain.len() - 1];
        Some(Self {
            role,
            has_engine_defaults: first_native.name().trim_start_matches('U') == "GameplayEffect",
            chain,
        })
    }

    pub fn kind(&self) -> &'static str {
        match self.role {
            Role::Effect => "Gameplay effect",
            Role::Ability => "Gameplay ability",
        }
    }

    /// Whether [`Self::table`] shows a setting.
    pub fn shows(&self, name: &str) -> bool {
        let others: &[&str] = match self.role {
            Role::Effect => &TIMING,
            Role::Ability => &[COST, COOLDOWN],
        };
        others.contains(&name) || self.rows().iter().any(|(_, keys)| keys.contains(&name))
    }

    /// Whether a setting is the list of an effect's components, and [`Self::table`] shows all of them.
    pub fn shows_components(&self, name: &str, value: &Value) -> bool {
        let mut settings = value.as_slice().iter().flat_map(entries);
        name == COMPONENTS && settings.all(|(name, _)| self.shows(name))
    }

    fn rows(&self) -> &'static [(&'static str, &'static [&'static str])] {
        match self.role {
            Role::Effect => &EFFECT_ROWS,
            Role::Ability => &ABILITY_ROWS,
        }
    }

    pub fn table(&self, page: &Writer) -> Table {
        let mut table = Table::new("What it does", &["Rule", "Value"]);
        match self.role {
            Role::Effect => table.fact("Lasts", self.timing(page)),
            Role::Ability => {
                table.fact("Cost", self.linked(page, COST, Self::modifiers));
                table.fact("Cooldown", self.linked(page, COOLDOWN, Self::timing));
            }
        }
        for (label, keys) in self.rows() {
            table.fact(label, cell(page, self.first_of(keys)));
        }
        table
    }

    pub fn is_effect(&self) -> bool {
        self.role == Role::Effect
    }

    /// For a list of many: what an effect does and how long it lasts, or an ability's cost and cooldown.
    pub fn overview(&self, page: &Writer) -> [String; 2] {
        if self.is_effect() {
            let granted = cell(page, self.first_of(GRANTED_TAGS));
            let granted = (!granted.is_empty()).then(|| format!("grants {granted}"));
            let parts = [self.modifiers(page), cell(page, self.get("Executions"))];
            let parts = parts.into_iter().filter(|it| !it.is_empty());
            return [lines(parts.chain(granted)), self.timing(page)];
        }
        let cost = self.effect(page, COST).map(|it| it.modifiers(page));
        let cooldown = self.effect(page, COOLDOWN).map(|it| it.timing(page));
        [cost, cooldown].map(Option::unwrap_or_default)
    }

    fn first_of(&self, keys: &[&str]) -> &Value {
        let mut values = keys.iter().map(|key| self.get(key));
        values.find(|it| !it.is_null()).unwrap_or(&Value::Null)
    }

    /// The nearest Blueprint that stores a setting decides it.
    fn get(&self, key: &str) -> &Value {
        let stored = self.chain.iter().find_map(|asset| {
            let components = asset.defaults.at(COMPONENTS).as_slice().iter();
            let in_component = components.map(|it| at(it, key)).find(|it| !it.is_null());
            in_component.or(asset.defaults.at_any_case(key))
        });
        stored.unwrap_or(&Value::Null)
    }

    fn modifiers(&self, page: &Writer) -> String {
        listed(
            self.get("Modifiers")
                .as_slice()
                .iter()
                .map(|it| cell(page, it)),
        )
    }

    /// An instant effect may still store a duration and a period, which the engine ignores.
    fn timing(&self, page: &Writer) -> String {
        let default = self.has_engine_defaults.then_some("Instant");
        let duration = self.get("DurationMagnitude");
        let lasts = match enumerator(self.get("DurationPolicy")).or(default) {
            Some("Instant") => return "instant".into(),
            Some("Infinite") => "until removed".into(),
            None | Some("HasDuration") if duration.is_null() => String::new(),
            None | Some("HasDuration") => {
                seconds(magnitude(page, duration).unwrap_or_else(|| cell(page, duration)))
            }
            Some(other) => inline_literal(other),
        };
        let period = Some(self.get("Period")).filter(|it| !is_blank(it));
        let every = period.map(|it| format!("acting every {}", seconds(scalable(page, it))));
        listed([lasts].into_iter().filter(|it| !it.is_empty()).chain(every))
    }

    fn effect(&self, page: &Writer, key: &str) -> Option<Self> {
        let path = text_of(self.get(key))?;
        Self::of(page, &page.wiki.hierarchy.class_at(&path))
    }

    /// What `part` says of the effect in a setting, and a link to that effect.
    fn linked(&self, page: &Writer, key: &str, part: fn(&Self, &Writer) -> String) -> String {
        let link = cell(page, self.get(key));
        let said = self.effect(page, key).map(|effect| part(&effect, page));
        match said.filter(|it| !it.is_empty()) {
            Some(said) => format!("{said} ({link})"),
            None => link,
        }
    }
}

fn seconds(amount: String) -> String {
    match amount.parse::<f64>() {
        Ok(_) => format!("{amount} s"),
        Err(_) => format!("({amount}) s"),
    }
}
