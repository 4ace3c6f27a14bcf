//! The texts that a computed range was made from, so that it can be printed with their clauses.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::range_data::RangeData;
use super::{Limit, Options, Scheme};
use crate::erased::Erased;

/// Each inner list is ranges that must all hold, and the outer list is alternatives.
#[derive(Clone)]
pub(crate) struct SourceTexts(SmallVec<[Texts; 1]>);

type Texts = SmallVec<[Arc<str>; 1]>;

/// A result that is made of more texts than this forgets them.
const MAX_TEXTS: usize = 16;

impl SourceTexts {
    /// The alternatives of the result, each as the texts of the operands' alternatives that must all hold.
    pub(crate) fn alternatives(&self, scheme: &Erased, options: Options) -> Option<Vec<Vec<&str>>> {
        let mut alternatives = Vec::new();
        for texts in &self.0 {
            let mut product = vec![Vec::new()];
            for text in texts {
                let ast = scheme.read_range(text, options)?.ok()?;
                let spans = ast.alternatives.iter().map(|each| each.span.clone());
                product = spans
                    .filter_map(|span| text.get(span))
                    .flat_map(|own| {
                        product
                            .iter()
                            .map(move |others| [others, &[own][..]].concat())
                    })
                    .collect();
                if product.len() > Limit::Depth.max() {
                    return None;
                }
            }
            alternatives.append(&mut product);
        }
        Some(alternatives)
    }

    /// The texts of a union or an intersection, which `keep(in self, in other)` tells apart. A difference has none.
    pub(super) fn combine(&self, other: &Self, keep: impl Fn(bool, bool) -> bool) -> Option<Self> {
        let both = |a| {
            other
                .0
                .iter()
                .map(move |b| [a, b].into_iter().flatten().cloned().collect())
        };
        let all: SmallVec<[Texts; 1]> = match (keep(true, true), keep(true, false)) {
            (true, true) => self.0.iter().chain(&other.0).cloned().collect(),
            (true, false) => self.0.iter().flat_map(both).collect(),
            (false, _) => return None,
        };
        (all.iter().map(Texts::len).sum::<usize>() <= MAX_TEXTS).then_some(Self(all))
    }
}

impl RangeData {
    /// Notes the text in the scheme's own syntax that the range was read from, unless that is very long.
    #[cfg_attr(
        not(feature = "scheme-files"),
        allow(dead_code, reason = "only a table's ranges need it")
    )]
    pub(crate) fn remembering(mut self, text: &str) -> Self {
        if text.len() <= Limit::Version.max() {
            self.remarks_mut().source_texts = Some(SourceTexts(smallvec![smallvec![text.into()]]));
        }
        self
    }

    pub(crate) fn source_texts(&self) -> Option<&SourceTexts> {
        self.remarks.as_ref()?.source_texts.as_ref()
    }
}
