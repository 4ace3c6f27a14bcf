//! A range with the scheme's type taken out.

use super::AnyScheme;
use crate::engine::{Members, Packed};

#[derive(Clone)]
pub(crate) struct Set {
    pub(crate) members: Members,
    /// The scheme whose keys the members are over, if it is not the range's own.
    pub(crate) borrowed: Option<AnyScheme>,
    /// The version that a soft requirement asks for.
    pub(super) preferred: Option<Box<Packed>>,
    /// The range prints as text to be read with `include_prerelease`.
    pub(super) include_prerelease: bool,
}

impl From<Members> for Set {
    fn from(members: Members) -> Self {
        Self {
            members,
            borrowed: None,
            preferred: None,
            include_prerelease: false,
        }
    }
}
