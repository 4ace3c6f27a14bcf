//! Matching a text against a scheme's grammar, and lowering the version that matched.

use super::expected;
use super::lower::Lowering;
use super::matcher::{Nodes, siblings};
use super::program::Program;
use crate::api::without_tag;
use crate::authoring::Tokens;
use crate::file::FileScheme;
use crate::file::table::Prerelease;
use crate::{ErrorKind, Options, ParseError};

impl FileScheme {
    pub(crate) fn run(
        &self,
        program: &Program,
        text: &str,
        nodes: &mut Nodes,
    ) -> Result<(), ParseError> {
        program.run(text, nodes).map_err(|miss| {
            miss.limit(text)
                .unwrap_or_else(|| self.explain(program, text))
        })
    }

    /// A number with a leading zero makes most grammars fail a little later, where the error would mislead.
    #[cold]
    fn explain(&self, program: &Program, text: &str) -> ParseError {
        let error = expected::error(&self.0.grammar, &self.0.table, program.start, text);
        let at = error.span().start;
        let start = text[..at]
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .len();
        let digits = text[start..].bytes().take_while(u8::is_ascii_digit).count();
        let has_zero = digits > 1 && text[start..].starts_with('0');
        let with_one = || format!("{}1{}", &text[..start], &text[start + 1..]);
        if has_zero && program.run(&with_one(), &mut Nodes::new()).is_ok() {
            return ParseError::new(
                ErrorKind::Syntax,
                start..start + digits,
                "a number has a leading zero",
            );
        }
        error
    }

    /// The match of a version in whichever spelling, where nobody needs to know why there is none.
    pub(crate) fn match_quietly(&self, text: &str) -> Option<Nodes> {
        let usual = |text| {
            let mut nodes = Nodes::new();
            self.0.version.run(text, &mut nodes).ok().map(|()| nodes)
        };
        usual(text)
            .or_else(|| self.match_listed(text))
            .or_else(|| after_tag(text, usual))
    }

    #[inline]
    fn match_into(
        &self,
        text: &str,
        options: Options,
        nodes: &mut Nodes,
    ) -> Result<(), ParseError> {
        self.0.version.run(text, nodes).or_else(|miss| {
            let listed = options
                .accepts_tag()
                .then(|| self.match_listed(text))
                .flatten();
            *nodes = listed.ok_or_else(|| {
                miss.limit(text)
                    .unwrap_or_else(|| self.explain(&self.0.version, text))
            })?;
            Ok(())
        })
    }

    /// The match of a version in another spelling, as if the rules that they count as had matched.
    pub(super) fn match_listed(&self, text: &str) -> Option<Nodes> {
        let program = self.0.listed.as_ref()?;
        let run = |text| {
            let mut nodes = Nodes::new();
            program.run(text, &mut nodes).ok().map(|()| nodes)
        };
        let mut nodes = run(text).or_else(|| after_tag(text, run))?;
        for node in &mut nodes {
            node.rename(self.0.table.counts_as(node.rule()));
        }
        Some(nodes)
    }

    pub(crate) fn lower(
        &self,
        text: &str,
        options: Options,
        tokens: &mut Tokens,
    ) -> Result<(), ParseError> {
        let (table, mut nodes) = (&self.0.table, Nodes::new());
        self.match_into(text, options, &mut nodes)?;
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

/// The match of what follows a tag's `v`, with its places in the whole text.
fn after_tag<'t>(text: &'t str, run: impl Fn(&'t str) -> Option<Nodes>) -> Option<Nodes> {
    let mut nodes = run(without_tag(text)?)?;
    nodes.iter_mut().for_each(|node| node.shift(1));
    Some(nodes)
}
