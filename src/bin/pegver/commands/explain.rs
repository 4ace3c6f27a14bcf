//! `explain`: how a version or a range was read.

use std::ops::Bound;

use pegver::authoring::Piece;
use pegver::range::{Interval, Lane};
use pegver::version::{Label, Part, Parts};
use pegver::{AnyScheme, Range, Scheme, Version};

use crate::Outcome;
use crate::args::Explain;
use crate::failure::Failure;
use crate::json::Json;
use crate::session::Session;

pub(super) fn run(args: &Explain, session: &Session<'_>) -> Result<Outcome, Failure> {
    let (facts, json) = if args.range || reads_as_range(&args.text, session) {
        range(&args.text, &session.range(&args.text)?)
    } else {
        version(&session.version(&args.text)?)
    };
    if session.json {
        session.output.line(json)?;
    } else {
        let width = facts.iter().map(|(name, _)| name.len()).max().unwrap_or(0) + 1;
        facts.iter().try_for_each(|(name, value)| {
            session
                .output
                .line(format_args!("{:width$} {value}", format!("{name}:")))
        })?;
    }
    Ok(Outcome::Found)
}

/// Of two failed readings, the one that got further has the more useful error.
pub(super) fn reads_as_range(text: &str, session: &Session<'_>) -> bool {
    // These start valid Maven versions too, but nobody means them so.
    if text.starts_with(['<', '>', '=', '^', '~', '[', '(', '{']) || text.starts_with("vers:") {
        return true;
    }
    let Err(as_version) = Version::parse_in(&session.scheme, text, session.version_options())
    else {
        return false;
    };
    Range::parse_in(&session.scheme, text, session.options)
        .err()
        .is_none_or(|as_range| as_range.span().start > as_version.span().start)
}

type Facts = Vec<(String, String)>;

fn facts(
    head: [(&str, String); 2],
    parts: Facts,
    tail: impl IntoIterator<Item = (&'static str, String)>,
) -> Facts {
    let own = |(name, value): (&str, String)| (name.to_owned(), value);
    head.into_iter()
        .map(own)
        .chain(parts)
        .chain(tail.into_iter().map(own))
        .collect()
}

fn part_facts(parts: &Parts) -> Facts {
    parts
        .iter()
        .map(|(name, part)| (format!("  {name}"), part.to_string()))
        .collect()
}

fn tree_facts(pieces: &[Piece], depth: usize, facts: &mut Facts) {
    for piece in pieces {
        let text = match (piece.text.as_str(), piece.ignored) {
            ("", _) => Part::Absent.to_string(),
            (text, true) => format!("{text} (ignored)"),
            (text, false) => text.to_owned(),
        };
        facts.push((format!("{}{}", "  ".repeat(depth), piece.name), text));
        if !piece.text.is_empty() {
            tree_facts(&piece.inside, depth + 1, facts);
        }
    }
}

fn tree_json(piece: &Piece) -> Json {
    Json::object([
        ("name", Json::text(&piece.name)),
        ("text", Json::text(&piece.text)),
        ("ignored", Json::Flag(piece.ignored)),
        (
            "inside",
            Json::List(piece.inside.iter().map(tree_json).collect()),
        ),
    ])
}

fn version(version: &Version<AnyScheme>) -> (Facts, Json) {
    let (scheme, parts) = (version.scheme(), version.parts());
    let tokens: Vec<_> = version.tokens().map(|token| token.to_string()).collect();
    let tree = version.tree();
    let common = version.common_parts().unwrap_or_default();
    let labels = common.labels();
    let written = |label: &Label| version.as_str().get(label.span()).unwrap_or_default();
    let label_text = |label| format!("{} ({})", written(label), label.kind().name());
    let label_json = |label| {
        Json::object([
            ("text", Json::text(written(label))),
            ("kind", Json::text(label.kind().name())),
            ("flavour", Json::Flag(label.is_flavour())),
        ])
    };
    // The tree says in the author's words what the tokens say in the engine's.
    let tail = [
        (!labels.is_empty()).then(|| {
            (
                "labels",
                labels.iter().map(label_text).collect::<Vec<_>>().join(", "),
            )
        }),
        Some((
            "pre-release",
            Part::Flag(version.is_prerelease()).to_string(),
        )),
        tree.is_none()
            .then(|| ("order tokens", format!("[{}]", tokens.join(", ")))),
        Some(("key", version.key_hex())),
    ];
    let mut middle = Facts::new();
    match &tree {
        Some(tree) => tree_facts(&tree.inside, 1, &mut middle),
        None => middle = part_facts(&parts),
    }
    let json = Json::object([
        ("scheme", Json::text(scheme)),
        ("version", Json::text(version)),
        ("parts", Json::parts(&parts)),
        ("tree", tree.as_ref().map_or(Json::Null, tree_json)),
        (
            "labels",
            Json::List(labels.iter().map(label_json).collect()),
        ),
        ("prerelease", Json::Flag(version.is_prerelease())),
        ("tokens", Json::texts(tokens)),
        ("key", Json::Text(version.key_hex())),
    ]);
    (
        facts(
            [
                ("scheme", scheme.to_string()),
                ("version", version.to_string()),
            ],
            middle,
            tail.into_iter().flatten(),
        ),
        json,
    )
}

fn range(text: &str, range: &Range<AnyScheme>) -> (Facts, Json) {
    let (scheme, canonical, lowest) = (range.scheme(), range.to_text().ok(), range.lowest());
    let parts = scheme.range_parts(text);
    let mut tail = vec![("means", Part::optional(canonical.as_ref()).to_string())];
    for &(lane, label, _) in lanes(range) {
        let intervals = range.intervals(lane);
        tail.extend(
            intervals
                .is_empty()
                .then(|| (label, Part::Absent.to_string())),
        );
        tail.extend(
            intervals
                .iter()
                .map(|interval| (label, interval.to_string())),
        );
    }
    tail.push(("notation", range.notation().to_string()));
    tail.push(("lowest", Part::optional(lowest.as_ref()).to_string()));
    tail.extend(
        range
            .preferred()
            .map(|version| ("prefers", version.to_string())),
    );
    let json = Json::object([
        ("scheme", Json::text(scheme)),
        ("range", Json::text(text)),
        ("parts", Json::parts(&parts)),
        ("means", Json::optional(canonical)),
        ("notation", Json::text(range.notation())),
        ("intervals", intervals_json(range)),
        ("lowest", Json::optional(lowest)),
        ("prefers", Json::optional(range.preferred())),
    ]);
    (
        facts(
            [("scheme", scheme.to_string()), ("range", text.to_owned())],
            part_facts(&parts),
            tail,
        ),
        json,
    )
}

/// Each lane of a range, with its name for people and in JSON.
fn lanes(range: &Range<AnyScheme>) -> &'static [(Lane, &'static str, &'static str)] {
    match range.has_prerelease_rule() {
        true => &[
            (Lane::Releases, "releases", "releases"),
            (Lane::Prereleases, "pre-releases", "prereleases"),
        ],
        false => &[(Lane::All, "versions", "all")],
    }
}

pub(crate) fn intervals_json(range: &Range<AnyScheme>) -> Json {
    let of_lane = |&(lane, _, key): &(Lane, &str, &'static str)| {
        range
            .intervals(lane)
            .into_iter()
            .map(move |interval| interval_json(key, &interval))
    };
    Json::List(lanes(range).iter().flat_map(of_lane).collect())
}

fn interval_json(lane: &str, interval: &Interval<AnyScheme>) -> Json {
    let bound = |bound: Bound<&Version<AnyScheme>>| match bound {
        Bound::Included(version) | Bound::Excluded(version) => {
            let is_included = matches!(bound, Bound::Included(_));
            let fields = [
                ("version", Json::text(version)),
                ("included", Json::Flag(is_included)),
            ];
            Json::object(
                fields
                    .into_iter()
                    .chain(version.as_edge().map(|_| ("edge", Json::Flag(true)))),
            )
        }
        Bound::Unbounded => Json::Null,
    };
    Json::object([
        ("of", Json::text(lane)),
        ("lower", bound(interval.lower())),
        ("upper", bound(interval.upper())),
    ])
}
