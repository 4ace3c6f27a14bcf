//! [`Scheme`] for whatever is defined by files.

use std::fmt::Debug;
use std::ops::Bound;

use super::matcher::siblings;
use crate::authoring::Tokens;
use crate::file::FileScheme;
use crate::{Inexpressible, Lane, Options, ParseError, Parts, Range, Scheme, Version, notation};

/// A type that is a [`Scheme`] by way of a [`FileScheme`].
///
/// A unit struct that implements this, `Default` and [`SingleOrder`](crate::SingleOrder) gives a scheme
/// from files all that a compiled one has: `FromStr`, infallible set algebra, serde and pubgrub.
/// [`Debian`](crate::Debian) is one, and keeps its definition in a `LazyLock`.
pub trait Defined: Clone + Debug + Send + Sync + 'static {
    /// The loaded files.
    fn definition(&self) -> &FileScheme;
}

impl Defined for FileScheme {
    fn definition(&self) -> &FileScheme {
        self
    }
}

impl<T: Defined> Scheme for T {
    fn name(&self) -> &str {
        &self.definition().0.table.name
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        let (lowering, nodes) = self.definition().read(text)?;
        let mut list = Vec::with_capacity(32);
        siblings(&nodes).try_for_each(|root| lowering.tree(root, &mut list))?;
        if lowering.is_prerelease(&nodes) {
            tokens.mark_prerelease();
        }
        tokens.extend(list);
        Ok(())
    }

    fn summary(&self) -> &str {
        &self.definition().0.table.summary
    }

    fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
        notation::lower(self, text, options, self.definition().0.table.bare)
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        let files = self.definition();
        notation::print(range, files.0.table.bare).or_else(|error| match files.any_version() {
            // Comparators can say the empty set, given a version to say it with.
            Some(version) if range.is_empty() => Ok(format!("<{version} >{version}")),
            _ => Err(error),
        })
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        let Ok((lowering, nodes)) = self.definition().read(version.as_str()) else {
            return Parts::default();
        };
        siblings(&nodes).fold(Parts::default(), |parts, root| lowering.named(root, parts))
    }

    fn first(&self, from: Bound<&Version<Self>>, _: Lane) -> Option<Version<Self>> {
        let table = &self.definition().0.table;
        let parse = |text: &str| Version::parse_in(self, text, Options::new()).ok();
        match from {
            Bound::Included(_) => None,
            Bound::Unbounded => parse(&table.lowest.as_ref()?.text),
            Bound::Excluded(version) => table.successor.iter().find_map(|suffix| {
                parse(&format!("{version}{}", suffix.text)).filter(|next| next > version)
            }),
        }
    }

    fn vers_type(&self) -> Option<&str> {
        self.definition().0.table.vers.as_deref()
    }
}
