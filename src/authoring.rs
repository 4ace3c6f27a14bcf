//! What the author of a [`Scheme`] needs, and its users do not.
//!
//! Most schemes need no Rust at all, but only a grammar and a table, which the module `file` loads. For any other,
//! implement [`Scheme`]. Its page has an example, and says which method serves which job.
//!
//! | To | Use |
//! |---|---|
//! | order versions | [`Tokens`] and [`Token`]; [`signs`] where a missing number counts as zero; [`Plain`] for speed |
//! | read ranges | [`Ast`], which is made of [`Clause`]s |
//! | print, rewrite and convert ranges | [`Style`], which is made of [`Form`]s |
//! | write a dependency with its package's name | [`DependencyStyle`] |
//! | say what a suffix means | [`CommonParts`](crate::version::CommonParts) and [`LabelKind`](crate::version::LabelKind) |
//! | write versions, for conversions and bumps | [`Spelling`] |
//! | select and update as the ecosystem does | [`Preference`], [`Resolver`] and [`Profile`] |
//! | give a scheme from files a type | `Defined`, with the feature `scheme-files` |

#[doc(hidden)]
pub use crate::api::RangeBuilder;
pub use crate::api::{Piece, Preference, Profile, Resolver, Spelling};
pub use crate::ast::{Ast, Clause, Count, Operand, Role};
pub use crate::engine::{Plain, Token, Tokens, signs};
#[cfg(feature = "scheme-files")]
pub use crate::file::defined::Defined;
pub use crate::notation::interval::{BoundAst, IntervalAst, IntervalRangeAst, print_intervals};
pub use crate::syntax::{Bare, DependencyStyle, Form, PrereleaseRule, Style};

use crate::api::range_data::RangeData;
use crate::engine::Decoder;
use crate::{AnyScheme, Range, Scheme, Version};

/// # For authors of schemes
impl<S: Scheme> Version<S> {
    /// The tokens that count in precedence, as [`Scheme::lower_version`] wrote them.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_>> {
        Decoder(self.key())
    }

    /// The version as a tree of named pieces. A scheme from files has one, with its grammar's names.
    pub fn tree(&self) -> Option<Piece> {
        self.scheme().version_tree(self)
    }
}

/// # For authors of schemes
impl<S: Scheme> Range<S> {
    /// A range in another scheme's order. It holds the versions whose text is a member of `range`.
    ///
    /// Every version of `T` must also be one of `S`, and `S` must not be a [`SingleOrder`](crate::SingleOrder).
    pub fn borrowing<T: Scheme>(scheme: &S, range: Range<T>) -> Self {
        Self::of(scheme, range.set.borrowing(AnyScheme::new(range.scheme)))
    }

    /// The range that [`borrowing`](Self::borrowing) was given, if it was one of `scheme`.
    pub fn borrowed<T: Scheme>(&self, scheme: &T) -> Option<Range<T>> {
        self.set
            .borrowed
            .as_ref()
            .filter(|borrowed| borrowed.name() == scheme.name())?;
        Some(Range {
            scheme: scheme.clone(),
            set: RangeData {
                borrowed: None,
                ..self.set.clone()
            },
        })
    }
}
