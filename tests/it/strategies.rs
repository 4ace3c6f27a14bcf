//! Random versions and ranges. The alphabets are small, so that bounds often meet.

use std::any::Any;
use std::fmt::Debug;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub(crate) const SEMVER: &str = r"[0-2]\.[0-2]\.[0-2](-(0|1|a|b)(\.(0|a))?)?(\+(1|01|x))?";
pub(crate) const PARTIAL: &str = r"[0-2](\.([0-2]|x))?|[0-2]\.[0-2]\.[0-2](-(0|1|a|b)(\.(0|a))?)?";
pub(crate) const MAVEN: &str =
    r"[01]([.-]?(0|0|1|2|a|rc|ga|sp|x|RELEASE|99999999999999999999)|[.-]){0,4}";

pub(crate) const COMPOSER: &str = r"[0-2](\.[01]){0,2}(-(beta|RC|p)[01]?)?(-dev)?|[01]\.x-dev";
#[cfg(feature = "scheme-files")]
pub(crate) const PEP440: &str = r"[0-2](\.[01])?(a[01])?(\.post[01])?(\.dev[01])?(\+a)?";
#[cfg(feature = "scheme-files")]
pub(crate) const PEP440_CLAUSE: &str = r"(==|!=)V|(<|<=|>|>=|~=)[0-2]\.[01](a[01])?(\.post[01])?(\.dev[01])?|(==|!=)[0-2](\.[01])?\.\*";
#[cfg(feature = "scheme-files")]
pub(crate) const RUBYGEMS: &str = r"[0-2](\.[0-2]){0,2}(\.[aA][01]?)?";
#[cfg(feature = "scheme-files")]
pub(crate) const ALPINE: &str = r"[01](\.[012]){0,2}[az]?(_(alpha|rc|p)[01]?)?(~a)?(-r[01])?";

/// Runs a property on the same cases every time.
pub(crate) fn check<T: Strategy + 'static>(cases: u32, strategy: T, property: impl Fn(T::Value)) {
    let inputs = strategy.prop_map(|value| Box::new(value) as Box<dyn Input>);
    run(cases, &inputs.boxed(), &|input| {
        property(*(input as Box<dyn Any>).downcast().unwrap());
    });
}

/// A property's input without its type, so that proptest's runner is compiled once.
trait Input: Any + Debug {}

impl<T: Any + Debug> Input for T {}

fn run(cases: u32, inputs: &BoxedStrategy<Box<dyn Input>>, property: &dyn Fn(Box<dyn Input>)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(2008),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(inputs, |input| {
        property(input);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

pub(crate) fn matching(pattern: &str) -> BoxedStrategy<String> {
    proptest::string::string_regex(pattern)
        .expect("a pattern")
        .boxed()
}

pub(crate) fn semver_ranges() -> String {
    let alternative =
        format!(r"((\^|~|~>|<|<=|>|>=|=)?({PARTIAL}) ){{1,2}}|({PARTIAL}) - ({PARTIAL}) |\* ");
    format!(r"({alternative})(\|\| ({alternative})){{0,2}}")
}

pub(crate) fn cargo_ranges() -> String {
    let comparator = format!(r"(\^|~|<|<=|>|>=|=)?({PARTIAL})");
    format!(r"{comparator}(, {comparator}){{0,2}}")
}

/// Some of these have crossed bounds.
pub(crate) fn interval_ranges(version: &str) -> String {
    let interval = format!(r"[\[(]({version})?,({version})?[\])]|\[({version})\]");
    format!("({interval})(,({interval}))?")
}

#[cfg(feature = "scheme-files")]
pub(crate) fn file_ranges(version: &str) -> String {
    let alternative = format!("((<|<=|>|>=|=|!=)?({version}) ){{1,2}}");
    format!(
        r"{}|{alternative}(\|\| {alternative})?",
        interval_ranges(version)
    )
}
