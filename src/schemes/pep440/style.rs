//! PEP 440's forms, for printing.

use std::sync::LazyLock;

use super::version::{LOCAL, SUFFIXES, VersionAst, parse_version};
use crate::authoring::Operand::{Any, Block, Version};
use crate::authoring::{Count, Form, Style};
use crate::range::Operator::{AtLeast, AtMost, Equal, Greater, Less, Unequal};

pub(super) static STYLE: LazyLock<Style> = LazyLock::new(|| {
    let (block, with_locals) = (|| Block(Count::All), || Any(LOCAL.into()));
    let forms = [
        Form::new("==V", [(Equal, with_locals())]),
        Form::new("===V", [(Equal, Version)]),
        Form::new("!=V", [(Unequal, with_locals())]),
        Form::new(">=V", [(AtLeast, Version)]).writing(public),
        Form::new("<=V", [(AtMost, with_locals())]).writing(public),
        Form::new("<V", [(Less, block())])
            .for_prerelease([(Less, Version)])
            .writing(public),
        Form::new(
            ">V",
            [(Greater, Any(SUFFIXES.into())), (Greater, with_locals())],
        )
        .for_prerelease([(Greater, block())])
        .writing(public),
        Form::new(">V", [(AtLeast, block())]).writing(previous_postrelease),
        Form::new("==V.*", [(Equal, block())]).writing(release),
        Form::new("!=V.*", [(Unequal, block())]).writing(release),
        Form::new(
            "~=V",
            [(AtLeast, Version), (AtMost, Block(Count::AllBut(1)))],
        )
        .writing(two_numbers),
        // `>=0` would lack `0a1`, and `>=0.dev0` would make pip install pre-releases.
        Form::new("", []),
        Form::nothing("<0"),
    ];
    Style::from_forms(",", forms)
        .shutting_out_prereleases()
        .with_shared_notations()
});

fn only_if(version: &str, test: fn(&VersionAst<'_>) -> bool) -> Option<String> {
    parse_version(version)
        .filter(test)
        .map(|_| version.to_owned())
}

/// Only `==` and `!=` take a local label.
fn public(version: &str) -> Option<String> {
    only_if(version, |own| own.local.is_empty())
}

fn release(version: &str) -> Option<String> {
    only_if(version, |own| own.is_final())
}

fn two_numbers(version: &str) -> Option<String> {
    only_if(version, |own| own.local.is_empty() && own.release.len() > 1)
}

/// The block of a post-release starts just above the one before it.
fn previous_postrelease(version: &str) -> Option<String> {
    let own = parse_version(version).filter(|own| own.dev.is_none() && own.local.is_empty())?;
    let post = Some(own.post.as_ref()?.to_u64()?.checked_sub(1)?.into());
    Some(VersionAst { post, ..own }.to_string())
}
