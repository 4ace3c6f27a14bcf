//! What can be worked out once about each ordered rule: its null, and its values if they are few.

use super::lower::CLOSE;
use crate::authoring::{Token, Tokens};
use crate::engine::Decoder;
use crate::file::Finding;
use crate::file::grammar::{Expr, Grammar, RuleId};
use crate::file::table::{Absent, Case, OrderKind, Table};

/// The most tokens in the value of an absent part.
const MAX_NULL: usize = 256;

/// Fills in each order's `null` and `values`, parts before the rules that hold them.
pub(crate) fn fill(grammar: &Grammar, table: &mut Table) -> Result<(), Finding> {
    let mut waiting: Vec<RuleId> = grammar
        .ids()
        .filter(|&id| table.order(id).is_some())
        .collect();
    while let Some(&first) = waiting.first() {
        let before = waiting.len();
        waiting.retain(|&id| {
            let Some(null) = null_of(table, id) else {
                return true;
            };
            let values = values_of(grammar, table, id);
            if let Some(order) = &mut table.orders[id.0] {
                (order.null_tokens, order.values) = (Decoder(&null).count(), values);
                order.null = null;
            }
            false
        });
        if waiting.len() == before {
            let message = format!(
                "`{}` has no default value: its parts hold themselves, or are too many",
                grammar.name(first)
            );
            let mend = "use a `list`, or give the inner part `absent = \"lowest\"`";
            return Err(table.finding(table.member(first).line, message, mend));
        }
    }
    Ok(())
}

fn null_of(table: &Table, id: RuleId) -> Option<Vec<u8>> {
    let (order, mut null) = (table.order(id)?, Tokens::default());
    match &order.kind {
        OrderKind::Number => null.push(Token::Number(order.number("")?)),
        OrderKind::Text(text) => text.lower(&order.default, &mut null),
        OrderKind::Parts(slots) if !slots.is_empty() => {
            let mut count = 0;
            for part in slots.iter().map(|slot| table.member(slot.rule)) {
                count += match (part.absent, part.null_tokens) {
                    (Absent::Default, 0) => return None,
                    (Absent::Default, tokens) => tokens,
                    (Absent::Lowest | Absent::Highest, _) => 1,
                };
                if count > MAX_NULL {
                    return None;
                }
                part.lower_absent(&mut null);
            }
        }
        OrderKind::Parts(_) | OrderKind::List(_) | OrderKind::Ignore => null.push(CLOSE),
    }
    Some(null.bytes().to_vec())
}

fn values_of(grammar: &Grammar, table: &Table, id: RuleId) -> Option<Vec<Token<'static>>> {
    let order = table.order(id)?;
    let OrderKind::Text(text) = &order.kind else {
        return None;
    };
    let case_counts =
        text.case == Case::Keep || text.words.iter().any(|(_, case)| *case == Case::Keep);
    if case_counts && grammar.ignores_case(id) {
        return None;
    }
    let value = |written: &String| {
        let mut tokens = Tokens::default();
        text.lower(order.or_default(written), &mut tokens);
        let mut decoded = Decoder(tokens.bytes());
        decoded
            .next()
            .filter(|_| decoded.0.is_empty())
            .map(Token::into_owned)
    };
    let mut values = grammar
        .texts(&Expr::Rule(id))?
        .iter()
        .map(value)
        .collect::<Option<Vec<_>>>()?;
    values.sort();
    values.dedup();
    Some(values)
}
