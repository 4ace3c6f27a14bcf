//! The words that Intershop knows, and the stages that they stand for.

use std::fmt;

/// How far from production a version is, in ascending order.
///
/// ```
/// use pegver::intershop::{Stage, VersionAst};
///
/// assert_eq!(VersionAst::parse("4.5-SNAPSHOT")?.stage(), Stage::Dev);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// `local`, `dev`, `snapshot` or `milestone`
    Dev,
    /// `alpha`, `beta` or `rc`
    Pre,
    /// No extension, or `final`, `ga` or `release`
    Ga,
    /// `sp`
    Post,
    /// Any other word, or a bare number
    Unknown,
}

/// The word of an extension, in ascending order.
///
/// ```
/// use pegver::intershop::{Qualifier, Stage};
///
/// assert_eq!((Qualifier::Beta.name(), Qualifier::Beta.stage()), (Some("beta"), Stage::Pre));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Qualifier {
    /// `local`
    Local,
    /// `dev`
    Dev,
    /// `snapshot`
    Snapshot,
    /// `milestone` or `m`
    Milestone,
    /// `alpha` or `a`
    Alpha,
    /// `beta` or `b`
    Beta,
    /// `rc`, `cr`, `ea` or `preview`
    Rc,
    /// `ga`, `final` or `release`
    Ga,
    /// `sp`
    Sp,
    /// Any other word, in lower case.
    Unknown(String),
    /// No word: the extension is numbers alone.
    Bare,
}

impl Qualifier {
    /// The stage that the word stands for.
    pub fn stage(&self) -> Stage {
        self.row().1
    }

    /// The usual spelling, in lower case. [`Bare`](Self::Bare) has none.
    pub fn name(&self) -> Option<&str> {
        Some(self.row().2).filter(|name| !name.is_empty())
    }

    /// Its place in order keys, which users store.
    pub(super) fn rank(&self) -> u8 {
        self.row().0
    }

    fn row(&self) -> (u8, Stage, &str) {
        match self {
            Self::Local => (1, Stage::Dev, "local"),
            Self::Dev => (2, Stage::Dev, "dev"),
            Self::Snapshot => (3, Stage::Dev, "snapshot"),
            Self::Milestone => (4, Stage::Dev, "milestone"),
            Self::Alpha => (5, Stage::Pre, "alpha"),
            Self::Beta => (6, Stage::Pre, "beta"),
            Self::Rc => (7, Stage::Pre, "rc"),
            Self::Ga => (8, Stage::Ga, "ga"),
            Self::Sp => (9, Stage::Post, "sp"),
            Self::Unknown(word) => (10, Stage::Unknown, word),
            Self::Bare => (11, Stage::Unknown, ""),
        }
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dev => "dev",
            Self::Pre => "pre",
            Self::Ga => "ga",
            Self::Post => "post",
            Self::Unknown => "unknown",
        })
    }
}
