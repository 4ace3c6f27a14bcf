//! Ten times the input against the same work on less.

use pegver::selection::select;
use pegver::{Maven, Npm, Range, Version};
use serde_json::json;

use crate::corpus::{Corpus, shuffled};
use crate::harness::{Harness, timed};
use crate::work::{PEGVER, file_of, run};

pub(crate) fn library(harness: &mut Harness, _: &Corpus) {
    let [small, large] = [30, 300].map(|count| {
        let text = format!("1{}", "-a.0.0".repeat(count / 3));
        timed(move || Version::<Maven>::parse(&text).expect("a version"))
    });
    harness.race(
        "parse a Maven version of 300 tokens",
        large,
        [("the same on 30 tokens", small)],
    );
    let [small, large] = [400, 4000].map(|count| {
        let text = shuffled(
            &(0..count)
                .map(|minor| format!("~1.{}.3", 2 * minor))
                .collect::<Vec<_>>(),
        )
        .join(" || ");
        timed(move || Range::<Npm>::parse(&text).expect("a range"))
    });
    harness.race(
        "parse an npm range of 4,000 shuffled alternatives",
        large,
        [("the same on 400", small)],
    );

    let [small, large] = [2000, 20_000].map(|count| {
        let texts: Vec<_> = (0..count)
            .map(|minor| format!("~1.{}.3", 2 * minor))
            .collect();
        let ranges: Vec<_> = shuffled(&texts)
            .iter()
            .map(|text| Range::<Npm>::parse(text).expect("a range"))
            .collect();
        timed(move || Range::empty(&Npm).union_all(&ranges))
    });
    harness.race("unite 20,000 ranges", large, [("the same on 2,000", small)]);

    // Each requirement has a hole, and all of them together leave nothing.
    let [small, large] = [1000, 10_000].map(|count| {
        let holes = (0..count).map(|minor| format!("<1.{minor} || >1.{minor}"));
        let texts: Vec<_> = holes.chain([format!(">=1 <1.{count}")]).collect();
        let ranges: Vec<_> = shuffled(&texts)
            .iter()
            .map(|text| Range::<Npm>::parse(text).expect("a range"))
            .collect();
        timed(move || select(&ranges, []).expect_err("a conflict"))
    });
    harness.race(
        "find a conflict among 10,000 requirements",
        large,
        [("the same on 1,000", small)],
    );
}

pub(crate) fn advisories(harness: &mut Harness, _: &Corpus) {
    let [few_records, records] = [1000, 10_000].map(|count| {
        let record = |minor| {
            let events = json!([{ "introduced": format!("1.{minor}.0") }, { "fixed": format!("1.{minor}.3") }]);
            json!({ "id": format!("A-{minor}"), "affected": [{ "ranges": [{ "type": "ECOSYSTEM", "events": events }] }] })
        };
        file_of(&[json!((0..count).map(record).collect::<Vec<_>>()).to_string()])
    });
    let [few_versions, versions] = [10_000, 100_000].map(|count| {
        file_of(
            &(0..count)
                .map(|index| format!("1.{}.{}", index % 2000, index % 7))
                .collect::<Vec<_>>(),
        )
    });
    let affected = |records: &tempfile::NamedTempFile, versions| {
        let records = records.path().to_string_lossy();
        run(
            PEGVER,
            &["affected", "-s", "pep440", "--advisory", &records, "--file"],
            versions,
        )
    };
    let few = || affected(&few_records, &few_versions);
    harness.race(
        "`pegver affected` on 10,000 records",
        affected(&records, &few_versions),
        [("the same on 1,000", few())],
    );
    harness.race(
        "`pegver affected` on 100,000 versions",
        affected(&few_records, &versions),
        [("the same on 10,000", few())],
    );
}
