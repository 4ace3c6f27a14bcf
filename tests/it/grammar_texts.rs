//! Random texts that follow a grammar file, so that every form which a syntax has gets tried.

use std::collections::HashMap;
use std::rc::Rc;

use pest_meta::ast::Expr;
use pest_meta::parser;
use proptest::prelude::*;
use proptest::test_runner::TestRng;

/// Small numbers make bounds meet. The others are dates, and the numbers at which machine integers end.
const NUMBERS: [&str; 9] = [
    "00",
    "01",
    "10",
    "2024",
    "20240101",
    "2147483647",
    "4294967296",
    "18446744073709551615",
    "99999999999999999999999",
];
/// Below this depth, nothing optional is taken, so that a recursive grammar ends.
const MAX_DEPTH: usize = 14;

struct Writer<'a> {
    rules: &'a HashMap<String, Expr>,
    random: TestRng,
    text: String,
}

impl Writer<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.random.next_u32() as usize % count
    }

    fn one_of(&mut self, characters: &str) {
        let index = self.below(characters.chars().count());
        self.text.extend(characters.chars().nth(index));
    }

    fn repeat(&mut self, inner: &Expr, least: u32, most: u32, depth: usize) {
        if matches!(inner, Expr::Ident(name) if name == "ASCII_DIGIT") && most > 4 {
            let index = self.below(4 * NUMBERS.len());
            match NUMBERS.get(index) {
                Some(number) => self.text += number,
                None if least > 0 => self.one_of("0012"),
                None => {}
            }
            return;
        }
        let mut count = least;
        while count < most && depth < MAX_DEPTH && self.below(5) < 2 {
            count += 1;
        }
        (0..count).for_each(|_| self.write(inner, depth));
    }

    fn write(&mut self, expr: &Expr, depth: usize) {
        match expr {
            Expr::Str(text) | Expr::Insens(text) => self.text += text,
            Expr::Range(low, high) => self.one_of(&format!("{low}{high}")),
            // Such a rule only marks where a version stands, so most of its own texts are no versions.
            Expr::Ident(name) if name == "bound" && self.below(8) > 0 => {
                self.write(&Expr::Ident("version".to_owned()), depth);
            }
            Expr::Ident(name) => match (self.rules.get(name), name.as_str()) {
                (Some(inner), _) => self.write(inner, depth + 1),
                (None, "SOI" | "EOI") => {}
                (None, "ASCII_DIGIT") => self.one_of("0012"),
                (None, "ASCII_NONZERO_DIGIT") => self.one_of("112"),
                (None, "ASCII_ALPHA" | "ASCII_ALPHA_LOWER") => self.one_of("abrx"),
                (None, "ASCII_ALPHANUMERIC" | "ASCII_HEX_DIGIT") => self.one_of("01ab"),
                (None, _) => self.one_of("0112..-a"),
            },
            Expr::Seq(first, second) => {
                self.write(first, depth);
                self.write(second, depth);
            }
            Expr::Choice(..) => {
                let (mut open, mut choices) = (vec![expr], Vec::new());
                while let Some(next) = open.pop() {
                    match next {
                        Expr::Choice(first, second) => open.extend([&**second, &**first]),
                        other => choices.push(other),
                    }
                }
                let index = if depth > 2 * MAX_DEPTH {
                    0
                } else {
                    self.below(choices.len())
                };
                self.write(choices[index], depth);
            }
            Expr::Opt(inner) => self.repeat(inner, 0, 1, depth),
            Expr::Rep(inner) => self.repeat(inner, 0, u32::MAX, depth),
            Expr::RepOnce(inner) => self.repeat(inner, 1, u32::MAX, depth),
            Expr::RepExact(inner, count) => self.repeat(inner, *count, *count, depth),
            Expr::RepMin(inner, least) => self.repeat(inner, *least, u32::MAX, depth),
            Expr::RepMax(inner, most) => self.repeat(inner, 0, *most, depth),
            Expr::RepMinMax(inner, least, most) => self.repeat(inner, *least, *most, depth),
            // A look-ahead writes nothing, so some texts break it. Those test the errors.
            _ => {}
        }
    }
}

/// Texts of the rule `start`. `files` are paths from the project's root without `.pest`, separated by spaces.
pub(crate) fn texts_of(files: &str, start: &'static str) -> BoxedStrategy<String> {
    let read = |file| {
        std::fs::read_to_string(format!("{}/{file}.pest", env!("CARGO_MANIFEST_DIR"))).expect(file)
    };
    let grammar: String = files.split(' ').map(read).collect();
    let rules =
        parser::consume_rules(parser::parse(parser::Rule::grammar_rules, &grammar).unwrap())
            .unwrap();
    let rules: Rc<HashMap<_, _>> = Rc::new(
        rules
            .into_iter()
            .map(|rule| (rule.name, rule.expr))
            .collect(),
    );
    assert!(rules.contains_key(start), "{files} has no rule {start}");
    let write = move |(), random| {
        let mut writer = Writer {
            rules: &rules,
            random,
            text: String::new(),
        };
        writer.write(&Expr::Ident(start.to_owned()), 0);
        writer.text
    };
    Just(()).prop_perturb(write).boxed()
}
