//! Whether an entry for one release of a distribution counts for a system that runs another.

/// Releases that have a name in place of a number, because they never end.
const ROLLING: &[&str] = &[
    "edge",
    "sid",
    "slowroll",
    "stream",
    "tumbleweed",
    "unstable",
];

/// Products whose minor releases follow one another in one repository. A fix that shipped with 10.1 is also the fix for 10.0.
const CUMULATIVE: &[&str] = &["enterprise_linux"];

/// How an entry's release lies to the one that is asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    Same,
    /// It may be the same, as `15 SP5` may be for someone who says only `15`.
    Possible,
    Other,
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.')
}

fn dotted(word: &str) -> Option<Vec<u64>> {
    let numbers = word.trim_start_matches(['v', 'V']).split('.');
    numbers.map(|digits| digits.parse().ok()).collect()
}

/// The number in a word such as `SP5` or `el9`.
fn number_after(start: &str, text: &str) -> Option<u64> {
    words(text).find_map(|word| word.to_ascii_lowercase().strip_prefix(start)?.parse().ok())
}

/// The number of a release: `15.6` in `Module for Python 3 15 SP6`, and in `sles-15.6`.
pub(crate) fn number_in(text: &str) -> Option<String> {
    let number = words(text)
        .rev()
        .find(|word| dotted(word).is_some())?
        .trim_start_matches(['v', 'V']);
    Some(
        number_after("sp", text)
            .map_or_else(|| number.to_owned(), |pack| format!("{number}.{pack}")),
    )
}

/// The name of a rolling release, if the text has one.
pub(crate) fn rolling_in(text: &str) -> Option<&'static str> {
    let is_named = |name: &&str| {
        words(text)
            .flat_map(|word| word.split('.'))
            .any(|word| word.eq_ignore_ascii_case(name))
    };
    ROLLING.iter().copied().find(is_named)
}

/// `wanted` is a number such as `22.04`, or the start of an entry's release such as `Pro:22.04`.
pub(super) fn fit(wanted: &str, own: &str) -> Fit {
    let Some(wanted) = dotted(wanted) else {
        let agree = (wanted.split(':').zip(own.split(':'))).all(|(a, b)| a.eq_ignore_ascii_case(b));
        return if agree { Fit::Same } else { Fit::Other };
    };
    // In `openshift:4.14::el9`, the first number is that of a product which runs on release 9, and may not be installed.
    if let Some(base) = number_after("el", own) {
        return if base == wanted[0] {
            Fit::Possible
        } else {
            Fit::Other
        };
    }
    let Some(mut numbers) = number_in(own).as_deref().and_then(dotted) else {
        return rolling_in(own).map_or(Fit::Possible, |_| Fit::Other);
    };
    if own.split(':').any(|product| CUMULATIVE.contains(&product)) {
        numbers.truncate(1);
    }
    if wanted.iter().zip(&numbers).any(|(a, b)| a != b) {
        Fit::Other
    } else if numbers.iter().skip(wanted.len()).any(|&number| number != 0) {
        Fit::Possible
    } else {
        Fit::Same
    }
}

/// Ubuntu's FIPS packages have the same names as the ordinary ones, and other versions.
pub(super) fn is_fips(text: &str) -> bool {
    text.as_bytes()
        .windows(4)
        .any(|word| word.eq_ignore_ascii_case(b"fips"))
}
