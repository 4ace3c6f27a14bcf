//! What the `[labels]` of a scheme's table says.

use super::grammar::RuleId;
use crate::LabelKind;

/// How the scheme reads and writes what follows its numbers.
#[derive(Debug, Default)]
pub(crate) struct Labels {
    pub(crate) reading: Reading,
    /// The rules that match a label. One whose order marks a pre-release need not be here.
    pub(crate) rules: Vec<(RuleId, LabelRule)>,
    /// Whether an update keeps the count of numbers.
    pub(crate) keeps_count: bool,
    pub(crate) epoch: Option<String>,
    pub(crate) marks: Vec<(LabelKind, String)>,
    pub(crate) joint: Option<String>,
    pub(crate) before: Option<String>,
}

/// Where a version's labels come from.
#[derive(Debug)]
pub(crate) enum Reading {
    /// The table's rules, as they match in the version.
    Version,
    /// The table's rules, as they match when this rule reads what follows the numbers.
    Suffix(RuleId),
    /// The grammar of Maven's labels.
    Maven,
    /// The table has no `[labels.rules]`, so its marks have to tell the labels apart.
    Older(OlderKeys),
}

/// The top-level keys with which a table without `[labels.rules]` says what updates go by.
#[derive(Debug, Default)]
pub(crate) struct OlderKeys {
    /// The rules whose text an update must keep.
    pub(crate) flavour: Vec<RuleId>,
    /// The rule that matches the versions which are no pre-releases, and yet unfit for production.
    pub(crate) unstable: Option<RuleId>,
}

/// What a rule's match is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LabelRule {
    Kind(LabelKind),
    /// A build that an update must keep, as Python's local label is.
    FlavouredBuild,
    /// Its text decides.
    Usual,
}

impl Default for Reading {
    fn default() -> Self {
        Self::Older(OlderKeys::default())
    }
}

impl Labels {
    pub(crate) fn of_rule(&self, rule: RuleId) -> Option<LabelRule> {
        let found = self.rules.iter().find(|(own, _)| *own == rule);
        found.map(|(_, label)| *label)
    }

    pub(crate) fn older_keys(&self) -> Option<&OlderKeys> {
        match &self.reading {
            Reading::Older(keys) => Some(keys),
            _ => None,
        }
    }

    pub(crate) fn is_flavour(&self, rule: RuleId) -> bool {
        self.of_rule(rule) == Some(LabelRule::Kind(LabelKind::Flavour))
            || self
                .older_keys()
                .is_some_and(|keys| keys.flavour.contains(&rule))
    }
}
