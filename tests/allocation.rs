//! What a version and a range cost. This is a program of its own because it replaces the allocator.

use allocation_counter::measure;
use pegver::{
    AddonScript, AnyScheme, Cargo, Intershop, Maven, MavenSpec, Npm, Options, Range, Saker, Scheme,
    SemVer, Version,
};

fn plain_versions_are_free<S: Scheme>(scheme: &S) {
    assert!(size_of::<Version<S>>() <= 48);
    for text in ["0.0.0", "1.2.3", "10.200.3000", "2024.10.20241231"] {
        let counted = measure(|| {
            let version = Version::parse_in(scheme, text, Options::new()).unwrap();
            assert!(version.clone() == version && version.as_str() == text);
        });
        assert_eq!(counted.count_total, 0, "{text} in {}", scheme.name());
    }
}

#[test]
fn a_plain_version_allocates_nothing_and_takes_at_most_48_bytes() {
    plain_versions_are_free(&SemVer);
    plain_versions_are_free(&Npm);
    plain_versions_are_free(&Cargo);
    plain_versions_are_free(&Maven);
    plain_versions_are_free(&MavenSpec);
    plain_versions_are_free(&AddonScript);
    plain_versions_are_free(&Saker);
    plain_versions_are_free(&Intershop);
    plain_versions_are_free(&AnyScheme::new(Maven));
}

#[test]
fn a_short_prerelease_keeps_nothing_on_the_heap() {
    let mut kept = None;
    let counted = measure(|| kept = Version::<SemVer>::parse("1.2.3-beta.1").ok());
    assert!(kept.is_some() && counted.count_total > 0);
    assert_eq!(counted.count_current, 0);
}

#[test]
fn a_usual_range_skips_the_grammar() {
    let allocations = |text: &str| measure(|| drop(Range::<Npm>::parse(text).unwrap())).count_total;
    for text in ["^1.2.3", "~1.2", ">=10", "1.2.3"] {
        // With a space after it, a range needs the grammar.
        assert!(
            2 * allocations(text) < allocations(&format!("{text} ")),
            "{text}"
        );
    }
}

#[test]
#[cfg(feature = "scan")]
fn cyclonedx_in_xml_takes_at_most_twice_the_memory_of_as_much_json() {
    let xml = r#"<component type="library"><name>x</name><hashes><hash alg="MD5">0</hash></hashes><purl>pkg:npm/x@1.0.0</purl></component>"#;
    let json = r#"{"type": "library", "name": "x", "hashes": [{"alg": "MD5", "content": "0"}], "purl": "pkg:npm/x@1.0.0"},"#;
    let fill = |component: &str| component.repeat(200_000 / component.len());
    let [xml, json] = [
        format!("<bom><components>{}</components></bom>", fill(xml)),
        format!(r#"{{"components": [{}{{}}]}}"#, fill(json)),
    ]
    .map(|text| measure(|| drop(pegver::scan::Inventory::read(text.as_bytes()).unwrap())));
    assert!(
        xml.bytes_max <= 2 * json.bytes_max,
        "{xml:?} against {json:?}"
    );
}
