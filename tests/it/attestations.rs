//! The module `scan`: SBOMs inside attestations, in the shapes that cosign and GitHub give them.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use pegver::scan::Inventory;
use serde_json::{Value, json};

use crate::inventories::{record, scan};

const CYCLONEDX: &str = "https://cyclonedx.org/bom";
const PROVENANCE: &str = "https://slsa.dev/provenance/v1";

fn sbom(name: &str) -> Value {
    // The description's base64 has the characters in which the two alphabets differ.
    json!({"components": [{"purl": format!("pkg:npm/{name}@1.0.0"), "description": "?????>>>>>"}]})
}

fn statement(kind: &str, predicate: Value) -> String {
    json!({"predicateType": kind, "predicate": predicate}).to_string()
}

fn envelope_of(payload: String) -> Value {
    json!({"payloadType": "application/vnd.in-toto+json", "payload": payload, "signatures": []})
}

fn envelope(kind: &str, predicate: Value) -> Value {
    envelope_of(STANDARD.encode(statement(kind, predicate)))
}

#[test]
fn an_sbom_is_found_in_each_wrapper_with_a_warning_about_the_signature() {
    let signed = envelope(CYCLONEDX, sbom("x"));
    let tags =
        "SPDXVersion: SPDX-2.3\nPackageName: x\nExternalRef: PACKAGE-MANAGER purl pkg:npm/x@1.0.0";
    let xml =
        "<bom><components><component><purl>pkg:npm/x@1.0.0</purl></component></components></bom>";
    let custom = envelope("custom", json!({"Data": sbom("x").to_string()}));
    for inventory in [
        signed.clone(),
        envelope_of(URL_SAFE_NO_PAD.encode(statement(CYCLONEDX, sbom("x")))),
        envelope("https://spdx.dev/Document", json!(tags)),
        envelope(CYCLONEDX, json!({"Data": xml})),
        json!({"dsseEnvelope": signed}),
        json!({"base64Signature": STANDARD.encode(signed.to_string())}),
        json!([{"attestation": {"bundle": {"dsseEnvelope": signed}}}]),
        json!({"attestations": [{"bundle": {"dsseEnvelope": custom}}]}),
    ] {
        let report = scan(&inventory, record("A", "npm", "x", "2.0.0").to_string());
        assert_eq!(
            report.to_string(),
            "1 affected, 0 not affected, 0 undecided",
            "{inventory}"
        );
        assert!(matches!(report.warnings(), [one] if one.contains("signature is not checked")));
    }
}

#[test]
fn every_sbom_of_a_file_counts_and_other_attestations_get_a_note() {
    let lines = [
        envelope(CYCLONEDX, sbom("y")),
        envelope(PROVENANCE, json!({"buildDefinition": {}})),
        envelope(CYCLONEDX, sbom("x")),
    ];
    let inventory = lines.map(|line| format!("{line}\n")).concat();
    let report = scan(inventory, record("A", "npm", "x", "2.0.0").to_string());
    assert_eq!(
        report.to_string(),
        "1 affected, 1 not affected, 0 undecided"
    );
    assert!(matches!(report.notes(), [one] if one.ends_with(PROVENANCE)));
}

#[test]
fn an_attestation_that_is_broken_or_has_no_sbom_is_refused() {
    let sound = envelope(CYCLONEDX, sbom("x"));
    let beside = |other: Value| format!("{sound}\n{other}");
    let nested = (0..20).fold(sbom("x"), |inner, _| json!({"sbom": inner}));
    for (inventory, cause) in [
        (
            envelope(PROVENANCE, json!({})).to_string(),
            "no SBOM, but only https://slsa.dev",
        ),
        (
            beside(envelope(CYCLONEDX, json!({}))),
            "has neither CycloneDX nor SPDX",
        ),
        (beside(envelope_of("e30!".to_owned())), "not base64"),
        (
            beside(envelope_of(STANDARD.encode("{\"predicate\""))),
            "EOF",
        ),
        (beside(json!({"name": "x"})), "neither CycloneDX nor SPDX"),
        (format!("{sound}\n{{\"payload\": \"e3"), "EOF"),
        (nested.to_string(), "more wrappers than the limit"),
    ] {
        let error = Inventory::read(inventory.as_bytes()).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}
