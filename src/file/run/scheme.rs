//! [`Scheme`] for whatever is defined by files.

use std::fmt::Debug;
use std::ops::Bound;

use super::lower::Lowering;
use super::matcher::{Nodes, siblings};
use super::program::Program;
use super::{blocks, expected, neighbours, ranges};
use crate::authoring::{Preference, Profile, Tokens};
use crate::file::FileScheme;
use crate::file::table::Prerelease;
use crate::rewrite::Outline;
use crate::{
    Edge, Inexpressible, Lane, Options, ParseError, Parts, Piece, Range, Scheme, Version, notation,
};

/// A type that is a [`Scheme`] by way of a [`FileScheme`].
///
/// A unit struct that implements this, `Default` and [`SingleOrder`](crate::SingleOrder) gives a scheme
/// from files all that a compiled one has: `FromStr`, infallible set algebra, serde and pubgrub.
/// [`Debian`](crate::Debian) is one, and keeps its definition in a `LazyLock`.
///
/// The provided methods follow the table. Override them for a range syntax with quirks that a table cannot
/// say, as [`Pep440`](crate::Pep440) does; the shared notations stay beside it.
pub trait Defined: Clone + Debug + Send + Sync + 'static {
    /// The loaded files.
    fn definition(&self) -> &FileScheme;

    /// Reads a range in the scheme's own syntax, or gives `None` if it has none.
    fn read_own_range(&self, text: &str) -> Option<Result<Range<Self>, ParseError>> {
        ranges::read(self, text)
    }

    /// Writes a range in the scheme's own syntax, if that can say it.
    fn write_own_range(&self, range: &Range<Self>) -> Option<String> {
        ranges::write(range)
    }

    /// The outline of a range in the scheme's own syntax, or `None` if the text is not one.
    fn outline_own_range(&self, text: &str) -> Option<Outline> {
        self.definition().own_outline(text)
    }

    /// The lowest version above an edge, if there is a lowest.
    fn version_at_edge(&self, edge: Edge<'_>) -> Option<Version<Self>> {
        neighbours::at_edge(self, edge)
    }
}

impl Defined for FileScheme {
    fn definition(&self) -> &FileScheme {
        self
    }
}

impl FileScheme {
    pub(crate) fn run(
        &self,
        program: &Program,
        text: &str,
        nodes: &mut Nodes,
    ) -> Result<(), ParseError> {
        program.run(text, nodes).map_err(|miss| {
            miss.limit(text).unwrap_or_else(|| {
                expected::error(&self.0.grammar, &self.0.table, program.start, text)
            })
        })
    }

    pub(crate) fn match_version(&self, text: &str) -> Result<Nodes, ParseError> {
        let mut nodes = Nodes::new();
        self.run(&self.0.version, text, &mut nodes).map(|()| nodes)
    }

    fn lower(&self, text: &str, tokens: &mut Tokens) -> Result<(), ParseError> {
        let (table, mut nodes) = (&self.0.table, Nodes::new());
        self.run(&self.0.version, text, &mut nodes)?;
        for node in &nodes {
            let order = table.member(node.rule());
            if !matches!(order.prerelease, Prerelease::Never)
                && order.marks_prerelease(&text[node.span()])
            {
                tokens.mark_prerelease();
            }
        }
        let root = siblings(&nodes)
            .next()
            .expect("the start rule has an order, so its match is recorded");
        Lowering::new(table, text, tokens).tree(table.member(table.start), root)
    }
}

impl<T: Defined> Scheme for T {
    fn name(&self) -> &str {
        &self.definition().0.table.name
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        self.definition().lower(text, tokens)
    }

    fn summary(&self) -> &str {
        &self.definition().0.table.summary
    }

    fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
        let bare = self.definition().0.table.bare;
        match self.read_own_range(text) {
            Some(own) => notation::lower_beside(own, self, text, options, bare),
            None => notation::lower(self, text, options, bare),
        }
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        let files = self.definition();
        notation::print_beside(|| self.write_own_range(range), range, files.0.table.bare).or_else(
            |error| match files.any_version() {
                // Comparators can say the empty set, given a version to say it with.
                Some(version) if range.is_empty() => Ok(format!("<{version} >{version}")),
                _ => Err(error),
            },
        )
    }

    fn version_parts(&self, version: &Version<Self>) -> Parts {
        self.definition().named_parts(version.as_str())
    }

    fn version_tree(&self, version: &Version<Self>) -> Option<Piece> {
        self.definition().pieces(version.as_str())
    }

    fn deciding_part(&self, a: &Version<Self>, b: &Version<Self>) -> String {
        self.definition().first_difference(
            &a.tokens().collect::<Vec<_>>(),
            &b.tokens().collect::<Vec<_>>(),
        )
    }

    fn first(&self, from: Bound<&Version<Self>>, _: Lane) -> Option<Version<Self>> {
        neighbours::first(self, from)
    }

    fn edge(&self, edge: Edge<'_>) -> Option<Bound<Version<Self>>> {
        blocks::bound(self, edge)
    }

    fn outline(&self, text: &str, _: Options) -> Option<Outline> {
        self.outline_own_range(text)
            .or_else(|| notation::outline(text, self.definition().0.table.bare))
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        match self.definition().named_numbers(version.as_str()) {
            Some(numbers) => Some(
                Profile {
                    prerelease: version.is_prerelease(),
                    ..Profile::default()
                }
                .with_numbers(numbers),
            ),
            None => Profile::from_text(version),
        }
    }

    fn preference(&self) -> Preference {
        self.definition().0.table.preference
    }

    fn vers_type(&self) -> Option<&str> {
        self.definition().0.table.vers.as_deref()
    }
}
