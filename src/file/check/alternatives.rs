//! Finding an alternative that an earlier one hides. A choice takes the first that matches, and never goes back.

use std::collections::HashMap;

use super::{ATTEMPTS, Checker};
use crate::file::generate::{Generator, Pick};
use crate::file::grammar::{Expr, RuleId};
use crate::file::run::expected::Run;

/// How many texts are tried for one alternative.
const SAMPLES: usize = 60;
/// In how many an alternative must lose before it counts as one that never matches.
const ENOUGH: usize = 20;

/// What the texts showed of one alternative.
struct Evidence<'a> {
    pick: Pick<'a>,
    tried: usize,
    /// How often an earlier alternative matched in its place.
    lost: usize,
    shortest: Option<Loss>,
}

struct Loss {
    /// Whether the text is accepted even so. One that is refused shows more.
    is_accepted: bool,
    text: String,
    winner: usize,
}

impl Checker<'_> {
    pub(super) fn hidden_alternatives(&mut self, start: RuleId) {
        let grammar = &self.scheme.0.grammar;
        let (mut generator, mut found, mut known) =
            (Generator::new(grammar), Vec::new(), HashMap::new());
        for _ in 0..ATTEMPTS {
            let Some(text) = generator.text(start) else {
                continue;
            };
            for &pick in generator.picks.iter().filter(|pick| pick.index > 0) {
                let index = *known
                    .entry((pick.alternatives.as_ptr(), pick.index))
                    .or_insert_with(|| {
                        found.push(Evidence {
                            pick,
                            tried: 0,
                            lost: 0,
                            shortest: None,
                        });
                        found.len() - 1
                    });
                if found[index].tried < SAMPLES {
                    self.try_alternative(start, &text, pick, &mut found[index]);
                }
            }
        }
        found.sort_by_key(|evidence| (evidence.pick.rule.0, evidence.pick.index));
        for evidence in found {
            self.report_hidden(evidence);
        }
    }

    fn try_alternative(
        &self,
        start: RuleId,
        text: &str,
        pick: Pick<'_>,
        evidence: &mut Evidence<'_>,
    ) {
        let (grammar, table) = (&self.scheme.0.grammar, &self.scheme.0.table);
        let run = || Run::new(grammar, table, text);
        if run()
            .end_of(&pick.alternatives[pick.index], pick.at)
            .is_none()
        {
            return;
        }
        evidence.tried += 1;
        let earlier = &pick.alternatives[..pick.index];
        let Some(winner) = earlier
            .iter()
            .position(|earlier| run().end_of(earlier, pick.at).is_some())
        else {
            return;
        };
        evidence.lost += 1;
        let whole = &grammar.rules[start.0].body;
        let is_accepted = run().end_of(whole, 0) == Some(text.len());
        let is_to_blame = || {
            run()
                .favouring(pick.alternatives, pick.index)
                .end_of(whole, 0)
                == Some(text.len())
        };
        let is_better =
            |best: &Loss| (is_accepted, text.len()) < (best.is_accepted, best.text.len());
        if evidence.shortest.as_ref().is_none_or(is_better) && is_to_blame() {
            evidence.shortest = Some(Loss {
                is_accepted,
                text: text.to_owned(),
                winner,
            });
        }
    }

    fn report_hidden(
        &mut self,
        Evidence {
            pick,
            tried,
            lost,
            shortest,
        }: Evidence<'_>,
    ) {
        let grammar = &self.scheme.0.grammar;
        let Some(Loss {
            is_accepted,
            text,
            winner,
        }) = shortest
        else {
            return;
        };
        if is_accepted && (lost < tried || tried < ENOUGH) {
            return;
        }
        let [winner, hidden] = [winner, pick.index].map(|index| match &pick.alternatives[index] {
            Expr::Text(literal) | Expr::Caseless(literal) => format!("{literal:?}"),
            Expr::Rule(id) => format!("`{}`", grammar.name(*id)),
            _ => format!("alternative {}", index + 1),
        });
        let effect = if is_accepted {
            "is read by the first"
        } else {
            "is refused"
        };
        let message = format!(
            "in `{}`, {winner} hides {hidden}: `{text}` {effect}",
            grammar.name(pick.rule)
        );
        let mend = if lost == tried {
            format!("the first alternative that matches wins, so put {hidden} before {winner}")
        } else {
            format!(
                "the first alternative that matches wins, so let {winner} fail where more follows: add `~ !ASCII_ALPHA` or the like after it"
            )
        };
        let warning = grammar.finding(pick.rule, message, mend);
        let is_repeat = |earlier: &crate::file::Finding| {
            earlier.line() == warning.line() && earlier.mend() == warning.mend()
        };
        if !self.report.warnings.iter().any(is_repeat) {
            self.report.warnings.push(warning);
        }
    }
}
