//! Typed access to a TOML value, with faults that name its place.

use ::toml::Spanned;
use ::toml::de::DeValue;

use crate::file::Finding;
use crate::file::grammar::{Grammar, RuleId};
use crate::file::source::Example;
use crate::file::source::Source;
use crate::file::table::{MAX_RANKS, OrderKind, Table};

/// The most bytes in a text that goes into keys, and the most entries that `successor` tries.
pub(super) const MAX_PIECE: usize = 64;

/// A value in the file, with what is needed to say where it is wrong.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) source: &'a Source,
    pub(super) key: &'a str,
    pub(super) value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    pub(super) fn line(self) -> usize {
        self.source.line(self.value.span().start)
    }

    pub(super) fn fault(self, message: impl Into<String>, mend: impl Into<String>) -> Finding {
        self.source.finding(self.value.span().start, message, mend)
    }

    pub(super) fn not(self, wanted: &str) -> Finding {
        self.fault(
            format!(
                "`{}` has a value of the type {}",
                self.key,
                self.value.as_ref().type_str()
            ),
            format!("give {wanted}"),
        )
    }

    pub(super) fn get(self, key: &'a str) -> Option<Self> {
        Some(Self {
            key,
            value: self.value.as_ref().as_table()?.get(key)?,
            ..self
        })
    }

    pub(super) fn optional<T>(
        self,
        key: &'a str,
        read: impl FnOnce(Self) -> Result<T, Finding>,
    ) -> Result<Option<T>, Finding> {
        self.get(key).map(read).transpose()
    }

    pub(super) fn list<T>(
        self,
        key: &'a str,
        read: impl Fn(Self) -> Result<T, Finding>,
    ) -> Result<Vec<T>, Finding> {
        self.optional(key, |list| list.items(read))
            .map(Option::unwrap_or_default)
    }

    pub(super) fn entries(self) -> Result<Vec<Self>, Finding> {
        let table = self
            .value
            .as_ref()
            .as_table()
            .ok_or_else(|| self.not("a table"))?;
        Ok(table
            .iter()
            .map(|(key, value)| Self {
                key: key.as_ref(),
                value,
                ..self
            })
            .collect())
    }

    pub(super) fn allow(self, keys: &[&str]) -> Result<(), Finding> {
        match self
            .entries()?
            .into_iter()
            .find(|entry| !keys.contains(&entry.key))
        {
            Some(entry) => {
                entry.refuse_top_key()?;
                Err(entry.fault(
                    format!("the key `{}` is unknown here", entry.key),
                    format!("use one of {}", keys.join(", ")),
                ))
            }
            None => Ok(()),
        }
    }

    pub(super) fn allow_if_table(self, keys: &[&str]) -> Result<(), Finding> {
        match self.value.as_ref().is_table() {
            true => self.allow(keys),
            false => Ok(()),
        }
    }

    /// In TOML a key belongs to the last `[table]` above it, which surprises those who append a line.
    pub(super) fn refuse_top_key(self) -> Result<(), Finding> {
        if !super::TOP_KEYS.contains(&self.key) {
            return Ok(());
        }
        let message = format!(
            "`{}` is a top-level key, but here it belongs to the [table] above it",
            self.key
        );
        Err(self.source.finding_at_line(
            self.line(),
            message,
            "move the line above the first [table]",
        ))
    }

    pub(super) fn items<T>(
        self,
        read: impl Fn(Self) -> Result<T, Finding>,
    ) -> Result<Vec<T>, Finding> {
        let array = self
            .value
            .as_ref()
            .as_array()
            .ok_or_else(|| self.not("an array"))?;
        array
            .iter()
            .map(|value| read(Self { value, ..self }))
            .collect()
    }

    /// An ascending array, in which nothing may stand twice.
    pub(super) fn ranks<T: PartialEq>(
        self,
        read: impl Fn(Self) -> Result<T, Finding>,
    ) -> Result<Vec<T>, Finding> {
        let items = self.items(read)?;
        if items.len() > MAX_RANKS {
            return Err(self.fault(
                format!(
                    "`{}` has more than the limit of {MAX_RANKS} entries",
                    self.key
                ),
                "shorten it",
            ));
        }
        match (0..items.len()).find(|&index| items[..index].contains(&items[index])) {
            Some(index) => Err(self.fault(
                format!(
                    "entry {} of `{}` repeats an earlier one",
                    index + 1,
                    self.key
                ),
                "remove it",
            )),
            None => Ok(items),
        }
    }

    pub(super) fn text(self) -> Result<&'a str, Finding> {
        self.value
            .as_ref()
            .as_str()
            .ok_or_else(|| self.not("a string"))
    }

    pub(super) fn piece(self) -> Result<&'a str, Finding> {
        let too_long = || {
            self.fault(
                format!(
                    "`{}` is longer than the limit of {MAX_PIECE} bytes",
                    self.key
                ),
                "shorten it",
            )
        };
        Some(self.text()?)
            .filter(|text| text.len() <= MAX_PIECE)
            .ok_or_else(too_long)
    }

    /// Decimal digits, written as an integer or as a string.
    pub(super) fn digits(self) -> Result<&'a str, Finding> {
        match self.value.as_ref() {
            DeValue::Integer(number)
                if number.radix() == 10 && number.as_str().len() <= MAX_PIECE =>
            {
                Ok(number.as_str())
            }
            _ => self.piece(),
        }
    }

    /// A place among a version's numbers, counted from one.
    pub(super) fn place(self) -> Result<usize, Finding> {
        let place = self
            .digits()?
            .parse()
            .ok()
            .filter(|place| (1..=MAX_PIECE).contains(place));
        place.ok_or_else(|| {
            self.fault(
                format!("`{}` is no place of a number", self.key),
                format!("give 1 to {MAX_PIECE}"),
            )
        })
    }

    /// A rule that the table orders as a number.
    pub(super) fn ordered_number(
        self,
        grammar: &Grammar,
        table: &Table,
    ) -> Result<RuleId, Finding> {
        let rule = self.rule(grammar)?;
        if table
            .order(rule)
            .is_some_and(|order| matches!(order.kind, OrderKind::Number))
        {
            return Ok(rule);
        }
        Err(self.fault(
            format!("`{}` is not ordered as a number", grammar.name(rule)),
            "name a rule that is",
        ))
    }

    /// A rule that has an order, which may be `ignore`.
    pub(super) fn ordered_rule(self, grammar: &Grammar, table: &Table) -> Result<RuleId, Finding> {
        let rule = self.rule(grammar)?;
        let unordered = || {
            let mend = "give it one under [rules], or write \"ignore\" for it there";
            self.fault(format!("`{}` has no order", grammar.name(rule)), mend)
        };
        table.order(rule).map(|_| rule).ok_or_else(unordered)
    }

    /// The texts before and after something.
    pub(super) fn around(self) -> Result<[String; 2], Finding> {
        let (key, texts) = (
            self.key,
            self.items(|text| text.piece().map(str::to_owned))?,
        );
        let mend =
            format!("give the text before and the text after, as in `{key} = [\"[\", \"]\"]`");
        texts
            .try_into()
            .map_err(|_| self.fault(format!("`{key}` does not have two texts"), mend))
    }

    pub(super) fn flag(self) -> Result<bool, Finding> {
        self.value
            .as_ref()
            .as_bool()
            .ok_or_else(|| self.not("true or false"))
    }

    pub(super) fn name(self) -> Result<&'a str, Finding> {
        let name = self.text()?;
        let valid = !name.is_empty()
            && name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
        valid.then_some(name).ok_or_else(|| {
            self.fault(
                format!("{name:?} is not a name"),
                "use ASCII letters, digits, `-`, `_` and `.`",
            )
        })
    }

    pub(super) fn example(self) -> Result<Example, Finding> {
        Ok(Example {
            text: self.text()?.to_owned(),
            line: self.line(),
        })
    }

    pub(super) fn one_of<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, Finding> {
        let text = self.text()?;
        choices
            .iter()
            .find_map(|&(name, choice)| (name == text).then_some(choice))
            .ok_or_else(|| {
                let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
                self.fault(
                    format!("`{}` cannot be {text:?}", self.key),
                    format!("use one of {}", names.join(", ")),
                )
            })
    }

    pub(super) fn rule(self, grammar: &Grammar) -> Result<RuleId, Finding> {
        self.rule_named(self.text()?, grammar)
    }

    pub(super) fn rule_named(self, name: &str, grammar: &Grammar) -> Result<RuleId, Finding> {
        let unknown = || {
            self.fault(
                format!("{} has no rule `{name}`", grammar.source.name),
                "define it there, or correct the name",
            )
        };
        grammar.find(name).ok_or_else(unknown)
    }
}
