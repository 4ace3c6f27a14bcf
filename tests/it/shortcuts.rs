//! What skips a grammar must give what the grammar gives.

use std::cell::Cell;

use pegver::{AnyScheme, Options, Scheme};

use crate::strategies::{check, matching};

/// Each clause of a range, with its role, its places in the text and its bounds, or else what is wrong with the text.
fn clauses(scheme: &AnyScheme, text: &str) -> Result<String, String> {
    let ast = scheme.read_range(text, Options::new()).unwrap();
    let ast = format!("{:?}", ast.map_err(|error| error.to_string())?);
    // The span of the first alternative stands before its clauses, and may take in a final space.
    Ok(ast.split_once("clauses: ").unwrap().1.to_owned())
}

/// A space after a range sends it to the grammar, and moves none of its clauses.
fn the_shortcut_equals_the_grammar(name: &str, texts: &str) {
    let (scheme, valid) = (name.parse::<AnyScheme>().unwrap(), Cell::new(0));
    check(4000, matching(texts), |text| {
        let spaced = format!("{text} ");
        match (clauses(&scheme, &text), clauses(&scheme, &spaced)) {
            (Ok(plain), by_grammar) => {
                assert_eq!(Ok(plain), by_grammar, "{text}");
                assert_eq!(scheme.range(&text), scheme.range(&spaced), "{text}");
                valid.update(|count| count + 1);
            }
            (Err(plain), by_grammar) => assert_eq!(Err(plain), by_grammar, "{text}"),
        }
    });
    assert!(valid.get() > 200, "only {} texts were valid", valid.get());
}

#[test]
fn semver_ranges() {
    for name in ["semver", "npm", "cargo"] {
        the_shortcut_equals_the_grammar(
            name,
            r"[<>=~^!v é]{0,2}[0-9]{1,2}(\.[0-9]{1,2}){0,3}|[<>=~^]?[0-9.x -]{0,20}[0-9]|[<>=~^v]{0,2}[0-9]{1,2}(\.[0-9]){0,3} \|\| [<>=~^ ]{0,2}[0-9]{1,2}(\.[0-9]){0,3}",
        );
    }
}

#[cfg(feature = "scheme-files")]
#[test]
fn python_specifiers() {
    the_shortcut_equals_the_grammar("pep440", r"[<>=~!^]{0,3}[0-9]{1,2}(\.[0-9]{1,2}){0,3}");
}

/// A specifier's builder writes the tokens of its version by itself.
#[cfg(feature = "scheme-files")]
#[test]
fn a_python_bound_has_the_tokens_of_the_table() {
    use pegver::{Lane, Pep440};

    use crate::support::{range, version};

    let texts = r"[vV]?([01]!)?(0|1|200|99999999999999999999)(\.0?[01]){0,4}(-?(a|ALPHA|b|beta|c|rc|pre|preview)[01]?)?(\.post[01]?|-1)?(\.?dev[01]?)?(\+[aB1]{1,2}(\.[a1])?)?";
    check(2000, matching(texts), |text| {
        let intervals = range::<Pep440>(&format!("==={text}")).intervals(Lane::All);
        let (built, parsed) = (intervals[0].as_exact().unwrap(), version::<Pep440>(&text));
        assert_eq!(
            (built.key(), built.is_prerelease()),
            (parsed.key(), parsed.is_prerelease())
        );
    });
}
