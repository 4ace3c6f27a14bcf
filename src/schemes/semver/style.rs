//! How npm and Cargo write ranges and dependencies.

use std::sync::LazyLock;

use super::grammar::{Dialect, Rule, parse};
use crate::authoring::{DependencyStyle, Form, Operand, PrereleaseRule, Style};
use crate::range::Operator::{AtLeast, AtMost, Equal, Greater, Less};
use crate::version::LabelKind;

pub(super) fn of(dialect: Dialect) -> &'static Style {
    fn with(and: &str, pin: &str) -> Style {
        let forms = [
            (AtLeast, ">=V"),
            (Greater, ">V"),
            (Less, "<V"),
            (AtMost, "<=V"),
            (Equal, pin),
        ];
        let form =
            |(operator, text)| Form::new(text, [(operator, Operand::Version)]).writing(as_bound);
        let constants = [Form::new("*", []), Form::nothing("<0.0.0-0")];
        Style::from_forms(and, forms.map(form).into_iter().chain(constants))
            .with_prerelease_rule(PrereleaseRule::SameNumbers)
    }
    static CARGO: LazyLock<Style> = LazyLock::new(|| with(", ", "=V"));
    static NPM: LazyLock<Style> = LazyLock::new(|| with(" ", "V").or(" || "));
    match dialect {
        Dialect::Cargo => &CARGO,
        Dialect::SemVer | Dialect::Npm => &NPM,
    }
}

/// A bound has neither a `v` nor a build.
fn as_bound(version: &str) -> Option<String> {
    let parts = super::version::common_parts(version)?;
    let end = parts
        .label(LabelKind::Build)
        .map_or(version.trim_end().len(), |build| build.span().start);
    Some(version[parts.numbers_span().start..end].to_owned())
}

pub(super) fn dependency(dialect: Dialect) -> Option<&'static DependencyStyle> {
    fn with(line: &str, names: Rule) -> DependencyStyle {
        DependencyStyle::new(line, move |name| parse(names, name).is_ok())
    }
    static CARGO: LazyLock<DependencyStyle> =
        LazyLock::new(|| with(r#"{name} = "{range}""#, Rule::cargo_package));
    static NPM: LazyLock<DependencyStyle> =
        LazyLock::new(|| with(r#""{name}": "{range}""#, Rule::npm_package));
    match dialect {
        Dialect::Cargo => Some(&CARGO),
        Dialect::Npm => Some(&NPM),
        Dialect::SemVer => None,
    }
}
