//! The edges of blocks, in a scheme from files.
//!
//! The versions of a block share the first tokens, so an edge is a place before such a prefix. Each place gets
//! one prefix: the end of a block is written as the start of what comes next, and tokens that are the lowest
//! possible are left off.

use std::ops::Bound;

use super::lower::{LastNulls, Lowering, PRESENT};
use super::matcher::{Tree, siblings};
use super::scheme::TableScheme;
use super::steps::{Above, Step, steps};
use crate::Scheme;
use crate::authoring::{Token, Tokens};
use crate::engine::Decoder;
use crate::erased::{Erased, Version};
use crate::file::FileScheme;
use crate::file::table::{Absent, OrderKind, RuleOrder, Slot};
use crate::{Edge, Options, ParseError, Side};

/// A place among token lists.
pub(super) enum EdgePosition {
    Before(Vec<Token<'static>>),
    After(Vec<Token<'static>>),
    /// The block is one version.
    Version,
}

pub(crate) fn bound(
    TableScheme {
        erased: scheme,
        files,
        ..
    }: &TableScheme<'_>,
    edge: Edge<'_>,
) -> Option<Bound<Version>> {
    let tokens = |prefix| {
        let mut tokens = Tokens::default();
        tokens.extend::<Vec<_>>(prefix);
        tokens
    };
    Some(match files.position_of(edge)? {
        EdgePosition::Before(prefix) => {
            Bound::Included(tokens(prefix).into_edge_before(scheme, edge))
        }
        EdgePosition::After(prefix) => {
            Bound::Included(tokens(prefix).into_edge_after(scheme, edge))
        }
        EdgePosition::Version => {
            let version =
                Version::parse_padded(scheme, edge.version(), Options::new().tag(true)).ok()?;
            if edge.side() == Side::Start {
                Bound::Included(version)
            } else {
                Bound::Excluded(version)
            }
        }
    })
}

impl FileScheme {
    pub(super) fn position_of(&self, edge: Edge<'_>) -> Option<EdgePosition> {
        let (mut side, mut text) = (edge.side(), edge.version().to_owned());
        let nodes = match self.match_quietly(&text) {
            Some(nodes) => nodes,
            None => {
                // `1.7` may name a block where a version needs three numbers. It ends where `1.8.0` starts.
                let mut short = self.common_parts(edge.version())?;
                if side == Side::End && short.suffix.is_empty() && edge.part().is_none() {
                    (side, short) = (Side::Start, short.next());
                }
                text = short
                    .version(&Erased::of(self), Options::new())?
                    .to_string();
                self.match_quietly(&text)?
            }
        };
        let (table, mut shared) = (&self.0.table, Tokens::default());
        let mut lowering = Lowering::new(table, &text, &mut shared);
        let (order, root) = (table.member(table.start), siblings(&nodes).next()?);
        let is_open = match edge.part() {
            Some(part) => {
                lowering.before_part(order, root, |slot| self.0.grammar.name(slot.rule) == part)?
            }
            None => lowering.written(order, root, side).ok()?,
        };
        let prefix: Vec<_> = Decoder(shared.bytes()).map(Token::into_owned).collect();
        Some(match side {
            _ if !is_open => EdgePosition::Version,
            Side::Start => EdgePosition::Before(self.shortest(prefix)),
            Side::End => self.next(prefix),
        })
    }

    /// The shortest prefix with the same place before it.
    pub(super) fn shortest<'t>(&self, mut prefix: Vec<Token<'t>>) -> Vec<Token<'t>> {
        let needed = steps(&self.0.table, &prefix)
            .iter()
            .rposition(|step| !step.is_least);
        prefix.truncate(needed.map_or(0, |last| last + 1));
        prefix
    }

    /// The place after every list that starts with `prefix`.
    fn next(&self, mut prefix: Vec<Token<'static>>) -> EdgePosition {
        let steps = steps(&self.0.table, &prefix);
        let last = steps
            .into_iter()
            .enumerate()
            .rfind(|(_, step)| !matches!(step.above, Above::Nothing));
        match last {
            Some((
                index,
                Step {
                    above: Above::Token(above),
                    ..
                },
            )) => {
                prefix.truncate(index);
                prefix.push(above);
                EdgePosition::Before(prefix)
            }
            Some((index, _)) => {
                prefix.truncate(index + 1);
                EdgePosition::After(prefix)
            }
            None => EdgePosition::After(prefix),
        }
    }
}

impl Lowering<'_> {
    /// Writes the tokens of what is written, so that absent last parts and the last list stay open.
    /// Returns whether anything is open.
    fn written(
        &mut self,
        order: &RuleOrder,
        (node, inside): Tree<'_>,
        side: Side,
    ) -> Result<bool, ParseError> {
        match &order.kind {
            OrderKind::List(list) => {
                // The block of `1.0` starts where that of `1` does, but ends sooner.
                self.items(
                    list,
                    inside,
                    if side == Side::End {
                        LastNulls::Keep
                    } else {
                        LastNulls::Drop
                    },
                )?;
                Ok(true)
            }
            OrderKind::Parts(slots) if !slots.is_empty() => {
                let present = |(index, slot): (usize, &Slot)| {
                    Some((
                        index,
                        slot.find(inside).filter(|(node, _)| !node.is_empty())?,
                    ))
                };
                let Some((last, tree)) = slots.iter().enumerate().rev().find_map(present) else {
                    return Ok(true);
                };
                self.parts(&slots[..last], inside)?;
                let order = self.table.member(slots[last].rule);
                if order.absent != Absent::Default {
                    self.tokens.push(PRESENT);
                }
                Ok(self.written(order, tree, side)? || last + 1 < slots.len())
            }
            _ => self.tree(order, (node, inside)).map(|()| false),
        }
    }

    /// Writes the parts before the wanted one. Returns whether that one and those after it are absent.
    fn before_part(
        &mut self,
        order: &RuleOrder,
        (_, inside): Tree<'_>,
        is_wanted: impl Fn(&Slot) -> bool,
    ) -> Option<bool> {
        let OrderKind::Parts(slots) = &order.kind else {
            return None;
        };
        let (before, rest) = slots.split_at(slots.iter().position(is_wanted)?);
        self.parts(before, inside).ok()?;
        Some(
            rest.iter()
                .all(|slot| slot.find(inside).is_none_or(|(node, _)| node.is_empty())),
        )
    }
}
