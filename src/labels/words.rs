//! The usual words of labels, and commit hashes.

use pest::Parser;

use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/labels/hash.pest"]
    pub(super) struct Grammar;
}

/// These mark a pre-release too, but have no place among the [stages](Stage).
const UNRANKED: [&str; 7] = ["ea", "eap", "local", "next", "nightly", "pr", "snap"];

/// What a usual word stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Development,
    Snapshot,
    Alpha,
    Beta,
    Milestone,
    Preview,
    Candidate,
    Post,
}

impl Stage {
    pub(crate) fn of(word: &str) -> Option<Self> {
        Some(match word.to_ascii_lowercase().as_str() {
            "dev" => Self::Development,
            "snapshot" => Self::Snapshot,
            "a" | "alpha" => Self::Alpha,
            "b" | "beta" => Self::Beta,
            "m" | "milestone" => Self::Milestone,
            "pre" | "preview" => Self::Preview,
            "c" | "cr" | "rc" => Self::Candidate,
            "p" | "patch" | "post" | "sp" => Self::Post,
            _ => return None,
        })
    }

    /// Whether it is one of the steps from alpha to rc.
    pub(crate) fn is_step(self) -> bool {
        (Self::Alpha..=Self::Candidate).contains(&self)
    }

    /// The stage whose word a converted label takes. Few schemes have a preview, and Python reads one as `rc`.
    pub(crate) fn when_converted(word: &str) -> Option<Self> {
        Self::of(word).map(|stage| match stage {
            Self::Preview => Self::Candidate,
            other => other,
        })
    }
}

/// Whether a word marks a pre-release in a suffix that may hold any word.
pub(crate) fn is_prerelease_word(word: &str) -> bool {
    match Stage::of(word) {
        // Only Python writes `c` for `rc`. Elsewhere, `1.0c` is the third fix of `1.0`.
        Some(stage) => stage < Stage::Post && !word.eq_ignore_ascii_case("c"),
        None => UNRANKED.iter().any(|own| own.eq_ignore_ascii_case(word)),
    }
}

pub(crate) fn is_commit_hash(text: &str) -> bool {
    Grammar::parse(Rule::hash, text).is_ok_and(|hash| hash.as_str() == text)
}
