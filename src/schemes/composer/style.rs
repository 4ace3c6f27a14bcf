//! How Composer writes constraints and dependencies.

use std::sync::LazyLock;

use super::grammar::{Rule, parse};
use super::version::{Numbers, Stability, VersionAst};
use crate::authoring::Operand::{Block, Version};
use crate::authoring::{Count, DependencyStyle, Form, Style};
use crate::range::Operator::{AtLeast, AtMost, Equal, Greater, Less, Unequal};

pub(super) static STYLE: LazyLock<Style> = LazyLock::new(|| {
    let block = || Block(Count::All);
    let family = |text, fixed| {
        Form::new(text, [(AtLeast, block()), (AtMost, Block(fixed))])
            .for_prerelease([(AtLeast, Version), (AtMost, Block(fixed))])
    };
    let forms = [
        Form::new("V", [(Equal, Version)]),
        Form::new("!=V", [(Unequal, Version)]),
        Form::new(">V", [(Greater, Version)]),
        Form::new("<=V", [(AtMost, Version)]),
        Form::new(">=V", [(AtLeast, Version)]).writing(exact_bound),
        Form::new("<V", [(Less, Version)]).writing(exact_bound),
        Form::new(">=V", [(AtLeast, block())]).writing(dotted),
        Form::new("<V", [(Less, block())]).writing(dotted),
        Form::new(">V", [(AtLeast, Version)]).writing(before_candidate),
        Form::new("<=V", [(Less, Version)]).writing(before_candidate),
        Form::new("V.*", [(Equal, block())]),
        family("^V", Count::Nonzero(3)),
        family("~V", Count::AllBut(1)),
        Form::new("*", []),
        Form::nothing("<0"),
    ];
    Style::from_forms(" ", forms)
        .or(" || ")
        .shutting_out_prereleases()
        .with_shared_notations()
});

pub(super) static DEPENDENCY: LazyLock<DependencyStyle> = LazyLock::new(|| {
    DependencyStyle::new(r#""{name}": "{range}""#, |name| {
        parse(Rule::package, name).is_ok()
    })
});

/// A date is not padded, so it does not start the block of its numbers.
fn dotted(version: &str) -> Option<String> {
    matches!(VersionAst::parse(version).ok()?.numbers, Numbers::Dotted(_))
        .then(|| version.to_owned())
}

/// The text after `>=` or `<` that Composer takes for exactly this version. To most texts it adds `-dev`.
fn exact_bound(version: &str) -> Option<String> {
    let ast = VersionAst::parse(version).ok()?;
    let changed = |stability| VersionAst {
        stability,
        is_dev: false,
        ..ast.clone()
    };
    Some(match (&ast.stability, ast.is_dev) {
        (None, true) if !matches!(ast.numbers, Numbers::Branch(_)) => changed(None).to_string(),
        (None, false) => changed(Some((Stability::Stable, Vec::new()))).to_string(),
        (Some((Stability::Candidate, _)), true) => changed(ast.stability.clone()).to_string(),
        (Some((Stability::Candidate, _)), false) => return None,
        _ if ast.is_dev || ast.is_exact_as_bound() => version.to_owned(),
        _ => ast.to_string(),
    })
}

/// `>=1.0-RC1` starts at `1.0-RC1-dev`, which is the version just before `1.0-RC1`.
fn before_candidate(version: &str) -> Option<String> {
    let ast = VersionAst::parse(version).ok()?;
    let is_candidate = matches!(ast.stability, Some((Stability::Candidate, _))) && !ast.is_dev;
    is_candidate.then(|| ast.dev().to_string())
}
