//! Schemes as authors wrote them against earlier releases: a range goes straight to a set, and an outline stands beside it.

use std::sync::LazyLock;

use pegver::authoring::{Token, Tokens};
use pegver::file::{Defined, FileScheme};
use pegver::notation::{self, Bare, Forms, Operator};
use pegver::rewrite::{Clause, Outline, Role, Strategy, Style, rewrite};
use pegver::{
    Inexpressible, Npm, Number, Options, ParseError, Range, Scheme, SingleOrder, Version,
};

use crate::support::*;

/// `since 1.2` is the one clause of both schemes here.
fn since<S: Scheme + Default>(text: &str) -> Result<Range<S>, ParseError> {
    let floor = text
        .strip_prefix("since ")
        .ok_or_else(|| ParseError::expected(text, 0, &["`since`"]))?;
    Ok(Range::from_intervals(
        &S::default(),
        [Operator::AtLeast.interval(floor.parse()?)],
    ))
}

fn outline_of_since(text: &str) -> Option<Outline> {
    let floor = Clause::new(
        Role::Compare(Operator::AtLeast),
        0..text.len(),
        "since ".len()..text.len(),
    );
    text.starts_with("since ")
        .then(|| Outline::new(Style::comparators(" "), [(0..text.len(), vec![floor])]))
}

fn bumped<S: Scheme + Default>(text: &str, to: &str) -> String {
    rewrite(text, &version::<S>(to), Strategy::Bump, Options::new()).unwrap()
}

#[derive(Clone, Debug, Default)]
struct Compiled;

impl SingleOrder for Compiled {}

impl Scheme for Compiled {
    fn name(&self) -> &str {
        "compiled"
    }

    fn lower_version(&self, text: &str, _: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        for digits in text.split('.') {
            let number = Number::from_digits(digits)
                .ok_or_else(|| ParseError::expected(text, 0, &["numbers"]))?;
            tokens.push(Token::Number(number));
        }
        Ok(())
    }

    fn lower_range(&self, text: &str, options: Options) -> Result<Range<Self>, ParseError> {
        notation::lower_beside(since(text), self, text, options, Bare::Exact)
    }

    fn print_range(&self, range: &Range<Self>) -> Result<String, Inexpressible> {
        let own = || Forms::new(&["since V"], " ").write(range, |text| since(text).ok());
        notation::print_beside(own, range, Bare::Exact)
    }

    fn outline(&self, text: &str, _: Options) -> Option<Outline> {
        outline_of_since(text).or_else(|| notation::outline(text, Bare::Exact))
    }
}

#[test]
fn a_compiled_scheme_keeps_reading_printing_and_rewriting() {
    assert_eq!(
        (range::<Compiled>("since 1.2") & range(">=1.4"))
            .to_text()
            .unwrap(),
        "since 1.4"
    );
    assert_eq!(
        (range::<Compiled>("since 1.2") & range("<2"))
            .to_text()
            .unwrap(),
        "[1.2,2)"
    );
    assert_eq!(bumped::<Compiled>("since 1.2", "2.4"), "since 2.4");
    assert_eq!(bumped::<Compiled>("[1.2,2)", "2.4"), "[2.4,3)");
    assert_eq!(
        Clause::of_interval("[1,2)", 0..5, [Some(1..2), Some(3..4)]).len(),
        2
    );
}

#[test]
fn a_scheme_that_says_nothing_gets_its_numbers_from_its_text() {
    let own = version::<Compiled>("1.2");
    assert_eq!(own.convert(&Npm).unwrap().to_string(), "1.2.0");
    assert_eq!(
        own.bump(pegver::update::Level::Patch).unwrap().as_str(),
        "1.2.1"
    );
    assert_eq!(
        Version::<Compiled>::parse_with("v1.2", Options::new().tag(true)),
        Ok(own)
    );
}

#[derive(Clone, Debug, Default)]
struct FromFiles;

impl Defined for FromFiles {
    fn definition(&self) -> &FileScheme {
        static FILES: LazyLock<FileScheme> = LazyLock::new(|| {
            let table =
                "format = 1\nrules = { version = { list = ['number'] }, number = 'number' }";
            FileScheme::from_toml(
                "files",
                table,
                "version = { number ~ (\".\" ~ number)* }\nnumber = { ASCII_DIGIT+ }",
            )
            .unwrap()
        });
        &FILES
    }

    fn read_own_range(&self, text: &str) -> Option<Result<Range<Self>, ParseError>> {
        Some(since(text))
    }

    fn outline_own_range(&self, text: &str) -> Option<Outline> {
        outline_of_since(text)
    }
}

#[test]
fn a_type_that_overrides_its_table_keeps_its_meaning() {
    admits(&range::<FromFiles>("since 3 or [1,2)"), "1.5 3.1", "2.5");
    assert_eq!(bumped::<FromFiles>("since 1.2", "2.4"), "since 2.4");
    assert_eq!(
        bumped::<FromFiles>("since 1.2 or since 3", "2.4"),
        "since 2.4 or since 3"
    );
    assert_eq!(bumped::<FromFiles>(">=1.2 <2", "2.4"), ">=2.4 <3");
}

/// The documentation shows these under other paths, or not at all. This compiles only while the first paths stay.
#[allow(unused_imports)]
mod released_paths {
    use pegver::authoring::RangeBuilder;
    use pegver::file::Defined;
    use pegver::notation::{
        Bare, BoundAst, Conjunction, Forms, IntervalAst, IntervalRangeAst, Operator, comparators,
        lower, lower_beside, outline, print, print_beside, print_intervals,
    };
    use pegver::rewrite::{Clause, Outline, Role, Style};
    use pegver::semver::{Base, Bump, BumpError, Level};
    use pegver::{
        CommonParts, Edge, ErrorKind, Inexpressible, Interval, KEY_FORMAT, Label, LabelKind, Lane,
        Limit, Location, Notation, Number, OrderMismatch, Part, Parts, Pick, Piece, Printed,
        Relation, SelectError, Side, SingleOrder, UnknownName, UnknownScheme, Vers, addonscript,
        intershop, maven, saker, select, select_among, select_with,
    };
}
