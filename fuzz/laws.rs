//! What must hold for any texts in any scheme.

use pegver::rewrite::{Strategy, rewrite};
use pegver::update::Level;
use pegver::{AnyScheme, Options, Range, Version};

/// Reads each line as a version and as a range. Returns the ranges.
pub fn check(scheme: &AnyScheme, options: Options, lines: &str) -> Vec<Range<AnyScheme>> {
    let (mut versions, mut ranges) = (Vec::new(), Vec::new());
    for line in lines.split('\n').take(6) {
        let version =
            Version::parse_in(scheme, line, options).map(|version| versions.push(version));
        let range = Range::parse_in(scheme, line, options).map(|range| ranges.push(range));
        for error in [version, range].into_iter().filter_map(Result::err) {
            assert!(line.get(error.span()).is_some(), "{error:?}");
        }
    }
    versions.sort();
    let targets: Vec<_> = AnyScheme::built_in().collect();
    let target = &targets[lines.len() % targets.len()];
    for (index, a) in versions.iter().enumerate() {
        assert_eq!(
            Version::parse_in(scheme, a.as_str(), options.loose(true)).as_ref(),
            Ok(a)
        );
        drop((a.parts(), a.tree(), a.major(), a.decided_by(&versions[0])));
        drop((
            a.convert(target),
            a.normalize(),
            a.bump(Level::Minor),
            a.diff(&versions[0]),
        ));
        for (line, &strategy) in lines.split('\n').zip(Strategy::ALL) {
            if let Ok(text) = rewrite(line, a, strategy, options) {
                assert!(
                    Range::parse_in(scheme, &text, options).is_ok_and(|range| range.contains(a))
                );
            }
        }
        for b in &versions[index..] {
            assert!(a <= b && a.cmp(b) == a.key().cmp(b.key()) && a.cmp(b) == b.cmp(a).reverse());
            assert_eq!(a.cmp_precedence(b).is_eq(), a.tokens().eq(b.tokens()));
        }
    }
    for (a, b) in ranges.iter().zip(ranges.iter().cycle().skip(1)) {
        let (Ok(both), Ok(only_a)) = (a.try_intersection(b), a.try_difference(b)) else {
            continue;
        };
        assert_eq!(both.try_union(&only_a).as_ref(), Ok(a));
        for version in &versions {
            let (in_a, in_b) = (a.contains(version), b.contains(version));
            assert_eq!(
                (both.contains(version), only_a.contains(version)),
                (in_a && in_b, in_a && !in_b)
            );
            assert_eq!(a.locate(version) == Some(pegver::Location::Inside), in_a);
        }
        drop((only_a.to_string(), only_a.lowest(), only_a.print_releases()));
        if let Ok(converted) = a.convert(target) {
            assert_eq!(
                target.range(converted.as_str()).as_ref(),
                Ok(converted.range())
            );
            drop(converted.fidelity());
        }
    }
    ranges
}
