//! Reading a `.pest` file into a [`Grammar`].
//!
//! Only `pest_meta`'s parser is used. Its later passes panic on some escapes, unroll counted repeats
//! and recurse along sequences, none of which a file from a stranger may cause.

use std::collections::HashMap;

use ::pest::error::InputLocation;
use ::pest::iterators::Pair;
use pest_meta::parser::{Rule as Meta, parse, rename_meta_rule};

use super::pest_mends;
use crate::Limit;
use crate::file::Finding;
use crate::file::grammar::{Expr, Grammar, MAX_RULES, Rule, RuleId};
use crate::file::source::Source;

/// The deepest nesting of brackets, comments or operators, and the most escapes in one string.
/// `pest_meta` recurses on each of them.
const MAX_NESTING: usize = 16;

pub(crate) fn read(source: &Source) -> Result<Grammar, Finding> {
    check_nesting(source)?;
    let pairs = parse(Meta::grammar_rules, &source.text).map_err(|error| {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        if let Some((at, cause, mend)) = pest_mends::usual(&source.text, at) {
            return source.finding(at, format!("this is not pest syntax: {cause}"), mend);
        }
        let cause = error
            .renamed_rules(rename_meta_rule)
            .variant
            .message()
            .into_owned();
        source.finding(
            at,
            format!("this is not pest syntax: {cause}"),
            pest_mends::GENERAL,
        )
    })?;
    let (mut reader, mut definitions) = (
        Reader {
            source,
            ids: HashMap::new(),
        },
        Vec::new(),
    );
    let mut comment = None;
    for rule in pairs.map(Pair::into_inner) {
        let find = |wanted| rule.clone().find(|pair| pair.as_rule() == wanted);
        if let Some((name, body)) = find(Meta::identifier).zip(find(Meta::expression)) {
            reader.declare(&name)?;
            definitions.push((
                name,
                body,
                find(Meta::silent_modifier).is_some(),
                comment.take().and_then(noun_phrase),
            ));
        } else if let Some(line) = find(Meta::line_doc) {
            comment.get_or_insert(line.as_str());
        }
    }
    let rules = definitions.into_iter().map(|(name, body, silent, words)| {
        let line = source.line(name.as_span().start());
        Ok(Rule {
            name: name.as_str().to_owned(),
            body: as_pest_runs_it(reader.expression(body, 0)?),
            silent,
            words,
            line,
        })
    });
    Grammar::new(source, rules.collect::<Result<_, _>>()?)
}

/// The "a pre-release" of the comment "/// A pre-release: `rc1`".
fn noun_phrase(comment: &str) -> Option<String> {
    let phrase = comment.trim_start_matches('/').split(':').next()?.trim();
    let (article, rest) = phrase.split_once(' ')?;
    let is_phrase = rest.split(' ').count() <= 4 && !rest.contains(['.', ',', '`']);
    (is_phrase && ["A", "An", "The"].contains(&article))
        .then(|| format!("{} {rest}", article.to_lowercase()))
}

/// pest's optimiser turns `(a ~ b)* ~ a` at the end of a sequence into `a ~ (b ~ a)*`. Unlike its other
/// rewrites, this one changes the result: the second form also matches the `a` of `ab`.
fn as_pest_runs_it(mut expr: Expr) -> Expr {
    for child in expr.children_mut() {
        *child = as_pest_runs_it(std::mem::replace(child, Expr::End));
    }
    let Expr::Sequence(items) = &mut expr else {
        return expr;
    };
    let [
        ..,
        Expr::Repeat {
            inner,
            min: 0,
            max: None,
        },
        last,
    ] = items.as_slice()
    else {
        return expr;
    };
    let rest = match &**inner {
        Expr::Sequence(inner) if inner[0] == *last => inner[1..].to_vec(),
        // To pest, `a+` is `a ~ a*`.
        Expr::Repeat {
            inner,
            min: 1,
            max: None,
        } if **inner == *last => vec![last.clone().repeat(0, None)],
        _ => return expr,
    };
    let first = last.clone();
    items.truncate(items.len() - 2);
    items.extend([
        first.clone(),
        Expr::Sequence([rest, vec![first]].concat()).repeat(0, None),
    ]);
    expr
}

fn check_nesting(source: &Source) -> Result<(), Finding> {
    let bytes = source.text.as_bytes();
    let (mut at, mut brackets, mut comments, mut quote, mut escapes) =
        (0, 0usize, Vec::new(), None, 0);
    while let Some(rest) = bytes.get(at..).filter(|rest| !rest.is_empty()) {
        let mut step = 1;
        match (quote, rest) {
            (Some(_), [b'\\', ..]) => (escapes, step) = (escapes + 1, 2),
            (Some(open), _) => quote = Some(open).filter(|&open| open != rest[0]),
            (_, [b'/', b'*', ..]) => {
                comments.push(at);
                step = 2;
            }
            (_, [b'*', b'/', ..]) if comments.pop().is_some() => step = 2,
            _ if !comments.is_empty() => {}
            (_, [b'/', b'/', ..]) => {
                step = rest
                    .iter()
                    .position(|&byte| byte == b'\n')
                    .unwrap_or(rest.len())
            }
            (_, [open @ (b'"' | b'\''), ..]) => (quote, escapes) = (Some(*open), 0),
            (_, [b'(', ..]) => brackets += 1,
            (_, [b')', ..]) => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        if escapes > MAX_NESTING {
            return Err(source.finding(
                at,
                format!("a string has more than {MAX_NESTING} escapes"),
                "split it with `~`",
            ));
        }
        if brackets.max(comments.len()) > MAX_NESTING {
            return Err(too_deep(source, at));
        }
        at += step;
    }
    comments.first().map_or(Ok(()), |&at| {
        Err(source.finding(at, "this comment never ends", "close it with `*/`"))
    })
}

fn too_deep(source: &Source, at: usize) -> Finding {
    source.finding(
        at,
        format!("this nests deeper than the limit of {MAX_NESTING}"),
        "move a part into a rule of its own",
    )
}

struct Reader<'a> {
    source: &'a Source,
    ids: HashMap<&'a str, RuleId>,
}

impl<'a> Reader<'a> {
    fn fault<T>(
        &self,
        pair: &Pair<'_, Meta>,
        message: impl Into<String>,
        mend: impl Into<String>,
    ) -> Result<T, Finding> {
        Err(self.source.finding(pair.as_span().start(), message, mend))
    }

    fn declare(&mut self, pair: &Pair<'a, Meta>) -> Result<(), Finding> {
        let name = pair.as_str();
        if matches!(name, "WHITESPACE" | "COMMENT") {
            let message = format!("pest's implicit `{name}` is not supported");
            return self.fault(
                pair,
                message,
                "rename the rule, and write it wherever it may stand",
            );
        }
        // As in pest, a rule may take the name of a character class, and then hides it.
        if matches!(name, "END" | "ANY" | "SOI" | "EOI") {
            return self.fault(
                pair,
                format!("`{name}` is a built-in name"),
                "rename the rule",
            );
        }
        if self.ids.len() == MAX_RULES {
            return self.fault(
                pair,
                format!("the grammar has more than the limit of {MAX_RULES} rules"),
                "merge some",
            );
        }
        match self.ids.insert(name, RuleId(self.ids.len())) {
            Some(_) => self.fault(
                pair,
                format!("`{name}` is defined twice"),
                "remove or rename one",
            ),
            None => Ok(()),
        }
    }

    fn expression(&self, pair: Pair<'_, Meta>, depth: usize) -> Result<Expr, Finding> {
        let (mut choices, mut sequence) = (Vec::new(), Vec::new());
        for inner in pair.into_inner() {
            match inner.as_rule() {
                Meta::term => sequence.push(self.term(inner, depth)?),
                Meta::choice_operator if !sequence.is_empty() => {
                    choices.push(Expr::sequence(std::mem::take(&mut sequence)));
                }
                _ => {}
            }
        }
        choices.push(Expr::sequence(sequence));
        Ok(if choices.len() == 1 {
            choices.swap_remove(0)
        } else {
            Expr::Choice(choices)
        })
    }

    fn term(&self, pair: Pair<'_, Meta>, depth: usize) -> Result<Expr, Finding> {
        let plumbing = [
            Meta::opening_paren,
            Meta::closing_paren,
            Meta::tag_id,
            Meta::assignment_operator,
        ];
        let pieces: Vec<_> = pair
            .clone()
            .into_inner()
            .filter(|piece| !plumbing.contains(&piece.as_rule()))
            .collect();
        let depth = depth + pieces.len().saturating_sub(1);
        let is_prefix = |piece: &&Pair<'_, Meta>| matches!(piece.as_str(), "&" | "!");
        let (prefixes, rest) = pieces.split_at(pieces.iter().take_while(is_prefix).count());
        let Some((node, postfixes)) = rest.split_first().filter(|_| depth <= MAX_NESTING) else {
            return Err(too_deep(self.source, pair.as_span().start()));
        };
        let mut expr = match node.as_rule() {
            Meta::expression => self.expression(node.clone(), depth)?,
            _ => self.terminal(node)?,
        };
        for postfix in postfixes {
            let (min, max) = self.counts(postfix)?;
            expr = expr.repeat(min, max);
        }
        Ok(prefixes
            .iter()
            .rfold(expr, |expr, prefix| match prefix.as_str() {
                "&" => Expr::Ahead(Box::new(expr)),
                _ => Expr::NotAhead(Box::new(expr)),
            }))
    }

    fn terminal(&self, pair: &Pair<'_, Meta>) -> Result<Expr, Finding> {
        let literals = pair
            .clone()
            .into_inner()
            .flatten()
            .filter(|inner| matches!(inner.as_rule(), Meta::inner_str | Meta::inner_chr));
        let Some(literals) = literals
            .map(|inner| unescape(inner.as_str()))
            .collect::<Option<Vec<_>>>()
        else {
            return self.fault(
                pair,
                format!("an escape in {} names no character", pair.as_str()),
                "use a Unicode scalar value",
            );
        };
        let text = literals.concat();
        match (pair.as_rule(), pair.as_str()) {
            (Meta::string, _) => Ok(Expr::Text(text)),
            (Meta::insensitive_string, _) => Ok(Expr::Caseless(text)),
            (Meta::range, range) => match text.chars().collect::<Vec<_>>()[..] {
                [from, to] if from <= to => Ok(Expr::Range(from..=to)),
                _ => self.fault(
                    pair,
                    format!("the range {range} is empty"),
                    "put the lower character first",
                ),
            },
            (Meta::identifier, name)
                if !matches!(name, "POP" | "POP_ALL" | "PEEK" | "PEEK_ALL" | "DROP") =>
            {
                match self
                    .ids
                    .get(name)
                    .copied()
                    .map(Expr::Rule)
                    .or_else(|| Expr::built_in(name))
                {
                    Some(expr) => Ok(expr),
                    None => self.fault(
                        pair,
                        format!("there is no rule `{name}`"),
                        "define it, or correct the name",
                    ),
                }
            }
            _ => self.fault(
                pair,
                "pest's stack operations are not supported",
                "write the rule without PUSH, POP, PEEK and DROP",
            ),
        }
    }

    fn counts(&self, pair: &Pair<'_, Meta>) -> Result<(usize, Option<usize>), Finding> {
        let numbers = pair
            .clone()
            .into_inner()
            .filter(|inner| inner.as_rule() == Meta::number);
        let numbers: Vec<usize> = numbers
            .map(|number| number.as_str().parse().unwrap_or(usize::MAX))
            .collect();
        let most = Limit::Version.max();
        match (pair.as_rule(), &numbers[..]) {
            _ if numbers.iter().any(|&count| count > most) => self.fault(
                pair,
                format!("a repeat counts past {most}, the length of the longest version"),
                "use `*` or `+`",
            ),
            (Meta::optional_operator, _) => Ok((0, Some(1))),
            (Meta::repeat_operator, _) => Ok((0, None)),
            (Meta::repeat_once_operator, _) => Ok((1, None)),
            (Meta::repeat_min, &[min]) => Ok((min, None)),
            (Meta::repeat_max, &[max]) if max > 0 => Ok((0, Some(max))),
            (Meta::repeat_exact, &[count]) if count > 0 => Ok((count, Some(count))),
            (_, &[min, max]) if min.max(1) <= max => Ok((min, Some(max))),
            _ => self.fault(
                pair,
                format!("the repeat {} allows no match", pair.as_str()),
                "raise its upper count",
            ),
        }
    }
}

/// `pest_meta` has checked the form of each escape, but not that its number is a character.
fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((before, escape)) = rest.split_once('\\') {
        let code =
            |(digits, rest)| Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
        let character;
        (character, rest) = match escape.split_at_checked(1)? {
            ("n", rest) => ('\n', rest),
            ("r", rest) => ('\r', rest),
            ("t", rest) => ('\t', rest),
            ("0", rest) => ('\0', rest),
            ("x", rest) => code(rest.split_at_checked(2)?)?,
            ("u", rest) => code(rest.strip_prefix('{')?.split_once('}')?)?,
            (itself, rest) => (itself.chars().next()?, rest),
        };
        text.push_str(before);
        text.push(character);
    }
    Some(text + rest)
}
