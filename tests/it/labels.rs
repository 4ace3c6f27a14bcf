//! What a suffix means, and that updates, `bump`, `diff` and conversions all go by that.

use std::sync::atomic::{AtomicUsize, Ordering};

use pegver::authoring::{Profile, Tokens};
use pegver::file::FileScheme;
use pegver::update::{self, Base, Bump, BumpError, Level, Policy, Strategy};
use pegver::version::CommonParts;
use pegver::{AnyScheme, Docker, Maven, Options, ParseError, Scheme, Version};

use crate::support::*;

type Any = Version<AnyScheme>;

fn read(scheme: &str, text: &str) -> Any {
    let scheme: AnyScheme = scheme.parse().unwrap();
    Version::parse_in(&scheme, text, Options::new().tag(true)).unwrap()
}

/// The words of each line before `=>`, and the text after it.
fn rows(table: &str) -> impl Iterator<Item = (Vec<&str>, &str)> {
    table.trim().lines().map(|line| {
        let (request, expected) = line.split_once("=>").unwrap();
        (request.split_whitespace().collect(), expected.trim())
    })
}

fn labels<S: Scheme>(version: &Version<S>) -> String {
    let parts = version.common_parts().unwrap();
    let named = parts.labels().iter().map(|label| {
        let text = &version.as_str()[label.span()];
        format!("{} {text}", label.kind().name())
    });
    named.collect::<Vec<_>>().join(", ")
}

fn is_production<S: Scheme>(version: &Version<S>) -> bool {
    update::latest([version]).is_some()
}

#[test]
fn each_piece_of_a_suffix_has_its_kind() {
    for (words, expected) in rows(
        "
        maven 33.2.1-jre => platform -jre
        maven 1.0-rc1-SNAPSHOT => prerelease -rc1, development -SNAPSHOT
        maven 5.1-groovy-3.0-7 => flavour -groovy-3.0, counter -7
        maven 1.0-redhat-00003 => flavour -redhat, counter -00003
        maven 1.1-20240101.120000-1 => prerelease -20240101.120000-1
        maven 2.0-6-g8a1b8eae5 => counter -6, counter -g8a1b8eae5
        maven 480.v1a_2b_3c4d5e6f_ => build .v1a_2b_3c4d5e6f_
        maven 5.3.0.RELEASE =>
        intershop 1.0-nightly => flavour -nightly
        docker 8u372-b07-jre => postrelease u372, build -b07, flavour -jre
        docker 8u342-b07.1-jdk => postrelease u342, build -b07.1, flavour -jdk
        docker 3.13.0b2-slim-bookworm => prerelease b2, flavour -slim-bookworm
        docker 7.0.100-preview.5-1-alpine => prerelease -preview.5-1, flavour -alpine
        docker 5.0.102-1-nanoserver-1809 => counter -1, flavour -nanoserver-1809
        docker 11.5-noble-rc => flavour -noble, prerelease -rc
        docker 3.0.1-pkg-76bb0ce1-ls6 => flavour -pkg, counter -76bb0ce1, counter -ls6
        docker 2.8-baseos-12-r15 => flavour -baseos-12, revision -r15
        docker 16-3.4-20240101 => flavour -3.4, counter -20240101
        docker 1.2-m3db => flavour -m3db
        debian 1:2.0~rc1+dfsg-4~bpo12 => prerelease ~rc1, postrelease +dfsg, revision -4~bpo12
        debian 2.0~ds1-1 => backport ~ds1, revision -1
        debian 2.0~~dev3 => development ~~dev3
        debian 1.1.1w+~cs7.2-1 => other w+~cs7.2, revision -1
        rpm 1.0~rc1^git5-3.el9 => prerelease ~rc1, postrelease ^git5, revision -3.el9
        rpm 1.0-2-1 => other -2, revision -1
        alpine 1.2a_rc1_p2-r4 => other a, prerelease _rc1, postrelease _p2, revision -r4
        pep440 1.0a1.post2.dev3+cu118 => prerelease a1, postrelease .post2, development .dev3, build +cu118
        rubygems 1.15.0.rc1-java => prerelease .rc1, flavour -java
        helm 1.2.3-eks-4+b5 => prerelease -eks-4, build +b5",
    ) {
        assert_eq!(labels(&read(words[0], words[1])), expected, "{words:?}");
    }
}

#[test]
fn gradle_has_the_labels_and_the_profile_of_maven() {
    let texts = "6.1.0.jre8 9.2.5.v20190101 0.4-incubating 1.0-EAP-3 1.0-a1b2c3d 2.0.Final release-1.2 \
                 7.2-20230405.101112-3 5.1-groovy-3.0 1.0+5-g0123456 36d8385de1be77";
    for text in texts.split_whitespace() {
        let [maven, gradle] = ["maven", "gradle"].map(|scheme| read(scheme, text));
        assert_eq!(maven.common_parts(), gradle.common_parts(), "{text}");
        assert_eq!(
            maven.scheme().profile(&maven),
            gradle.scheme().profile(&gradle),
            "{text}"
        );
    }
}

/// Each line is a scheme, a version, the release of its numbers, and whether it is fit for production.
#[test]
fn every_feature_agrees_on_what_is_a_prerelease() {
    for (words, fitness) in rows(
        "
        gradle 14.3.2-jre 14.3.2 => production
        gradle 14.3.2-dev01 14.3.2 => pre-release
        maven 1.2.3-nightly 1.2.3 => pre-release
        maven 1.2.3-20240101.120000-1 1.2.3 => pre-release
        addonscript 1.2.3-android 1.2.3 => production
        docker 1.2.3-slim 1.2.3 => production
        docker 1.2.3_9-b07 1.2.3 => production
        docker 1.2.3-preview.2-slim 1.2.3 => pre-release
        docker 1.2.3-noble-rc 1.2.3 => pre-release
        debian 1.2.3~dfsg-1 1.2.3 => production
        debian 1.2.3~rc1-1 1.2.3 => pre-release
        rubygems 1.2.3-java 1.2.3 => production
        pep440 1.2.3.dev0 1.2.3 => pre-release",
    ) {
        let [version, release] = [words[1], words[2]].map(|text| read(words[0], text));
        let answers = [
            is_production(&version),
            version.bump(Level::Patch).unwrap() != release,
            version.bump(Level::Release) == Err(BumpError::NotPrerelease),
            version.diff(&release) != Some(Level::Release),
        ];
        assert_eq!(answers, [fitness == "production"; 4], "{words:?}");
    }
}

/// Each line is a scheme, a strategy, the current version or `-` for none, and the list.
fn updates(table: &str) {
    for (words, expected) in rows(table) {
        let mut listed: Vec<_> = words[3..].iter().map(|text| read(words[0], text)).collect();
        let current = (words[2] != "-").then(|| read(words[0], words[2]));
        for _ in 0..2 {
            let newest = match &current {
                Some(current) => Policy::new(current, words[1].parse().unwrap())
                    .unwrap()
                    .newest(&listed),
                None => update::latest(&listed).unwrap(),
            };
            assert_eq!(newest.as_str(), expected, "{words:?}");
            listed.reverse();
        }
    }
}

#[test]
fn a_tag_keeps_its_variant_and_raises_its_counters() {
    updates(
        "
        docker major 1.8.2-ls90 1.8.2-ls91 1.8.2-ls102 1.8.2 => 1.8.2-ls102
        docker major 1.8.2-ls102 1.8.2-ls91 => 1.8.2-ls102
        docker major 20.04-20230301 22.04 22.04-20230412 => 22.04-20230412
        docker major 20.04 20.04-20230412 22.04-r1 22.04-slim-20230412 => 20.04
        docker major 5.0.102-1-focal 5.0.102-10-focal 5.0.102-9-focal => 5.0.102-10-focal
        docker major 5.0.102-1-focal 5.0.103-focal => 5.0.103-focal
        docker major 3.0-pkg-57695453-ls44 3.0-pkg-0e25678a-ls45 => 3.0-pkg-0e25678a-ls45
        docker major 2.0-nanoserver-1809 2.1-nanoserver-1809 2.2-nanoserver-1909 => 2.1-nanoserver-1809
        docker major 3.9-jdk-8 3.10-jdk8 3.11-8-jdk => 3.9-jdk-8
        docker major - 22.04 22.04-20230412 22.04-slim v22.04 23.04-preview => 22.04",
    );
}

#[test]
fn a_tag_stays_as_exact_as_it_is() {
    updates(
        "
        docker major 17-jre 19-jre 19_31-jre 19.0.1-jre => 19-jre
        docker minor 8u372-b07-jre 8u382-b05-jre 8u412-b08-jre 8u412-jre => 8u412-b08-jre
        docker major 8u372-b07-jre 17.0.9_9-jre 21-jre => 17.0.9_9-jre
        docker major 11.0.12.1_1-jre 11.0.13_8-jre => 11.0.13_8-jre
        docker major 8u342-jdk 11.0.16-jdk 17-jdk => 11.0.16-jdk",
    );
}

#[test]
fn the_stages_of_a_tag_go_by_its_labels() {
    updates(
        "
        docker major 5.0-preview 5.0 6.0-preview => 5.0
        docker major 10.1.0-M4 10.1.0 11.0.0-M4 11.0.0-ea 11.0.0-SNAPSHOT => 10.1.0
        docker inc 5.0-preview.2 5.0-preview.9 5.0-preview.10 => 5.0-preview.10
        docker inc 5.0-preview.2 5.0-preview.10 5.0-rc.1 5.0-nightly => 5.0-rc.1
        docker inc 5.0 5.0-dev3 => 5.0",
    );
    let current = version::<Docker>("5.0-rc.1");
    let listed = versions("5.0-rc.2 6.0-preview.1");
    let policy = Policy::new(&current, Strategy::Major).unwrap();
    assert_eq!(
        policy.follow_prereleases(true).newest(&listed).as_str(),
        "5.0-rc.2"
    );
}

#[test]
fn of_equal_versions_the_one_that_is_spelled_like_the_current_one_wins() {
    updates(
        "
        docker major v2.4 2.9 v2.9 => v2.9
        docker major 2.4 2.9 v2.9 => 2.9
        maven major v2.4 2.9 v2.9 => v2.9
        maven major v2.9 2.9 => v2.9
        maven major 2.3.0 2.4 2.4.0 2.4.0.0 => 2.4.0
        maven major 2.3.0.Final 2.4.0 2.4.0.Final => 2.4.0.Final
        pep440 major 22.04 22.5 22.05 => 22.05
        npm major v1.0.0+east 1.1.0+east v1.1.0+west => 1.1.0+east
        helm major - 1.2 v1.2.0 1.2.0 => 1.2",
    );
}

#[test]
fn a_step_to_another_hash_alone_gets_a_warning() {
    let listed = versions::<Docker>("1.2-a1b2c3d 1.2-f1b2c3d 1.3-0a1b2c3");
    let policy = Policy::new(&listed[0], Strategy::Major).unwrap();
    assert!(policy.warning(&listed[1]).unwrap().contains("may be older"));
    assert_eq!(policy.warning(&listed[2]), None);
}

/// Each line is a scheme, a level, a version, and perhaps an identifier. A `!` stands for a warning.
#[test]
fn a_prerelease_is_bumped_as_its_scheme_and_its_version_spell_one() {
    for (words, expected) in rows(
        "
        pep440 prerelease 1.2.3rc1 => 1.2.3rc2
        pep440 prerelease 1.2.3 => 1.2.4a0
        pep440 prerelease 1.2.3rc => 1.2.3rc1
        pep440 prerelease 1.2.3a1 alpha => 1.2.3a2
        pep440 prerelease 1.2.3a1.dev2+x => 1.2.3a1.dev3
        pep440 prerelease 1.2.3.dev4 beta => 1.2.3b0
        pep440 prerelease 1.2.3rc1 dev => 1.2.4.dev0
        pep440 prerelease 1.2.3rc1 alpha => 1.2.3a0 !
        pep440 premajor 1!1.2 rc => 1!2.0rc0
        maven prerelease 1.2-RC09-jre => 1.2-RC10
        maven prerelease 1.2.0.Beta1 CR => 1.2.0.CR0
        maven preminor release-1.2 M => release-1.3-M0
        gradle prepatch 1.2.3 SNAPSHOT => 1.2.4-SNAPSHOT
        gradle prerelease 8.0-milestone-2 rc => 8.0-rc-0
        composer prepatch 1.2.3 dev => 1.2.4-dev
        addonscript prepatch 1.2.3 => 1.2.4-alpha0
        debian prerelease 1:1.2~rc1-3 => 1:1.2~rc2
        debian prerelease 1.2~dfsg-1 => 1.2.1~alpha0
        rpm preminor 1.2-3.el9 rc => 1.3~rc0
        alpine prepatch 1.2.3-r1 a => 1.2.4_alpha0
        rubygems prerelease 1.2.beta.3 rc => 1.2.rc.0
        go premajor v1 => v2.0.0-0
        helm prerelease 1.2.3-rc => 1.2.3-rc.0
        helm prerelease 1.2.3-eks-0a1b2c3 => 1.2.3-eks-0a1b2c3.0
        nuget prerelease 1.2.0-beta9 => 1.2.0-beta10 !
        docker prerelease 5.0-preview.9-slim => 5.0-preview.10
        docker prerelease 3.13.0b2 rc => 3.13.0rc0",
    ) {
        let bump = Bump::new(words[1].parse().unwrap()).identifier(words.get(3).unwrap_or(&""));
        let next = read(words[0], words[2]).bump_with_warnings(bump).unwrap();
        let printed = format!("{}{}", next.value(), " !".repeat(next.warnings().len()));
        assert_eq!(printed, expected, "{words:?}");
        assert!(!is_production(next.value()), "{words:?}");
    }
}

#[test]
fn a_prerelease_that_cannot_be_made_has_a_reason() {
    let unknown = |name: &str| BumpError::UnknownIdentifier(name.to_owned());
    for (scheme, text, identifier, base, error) in [
        ("pep440", "1.2.3", "canary", Base::Zero, unknown("canary")),
        ("pep440", "1.2.3", "post", Base::Zero, unknown("post")),
        ("maven", "1.2", "android", Base::Zero, unknown("android")),
        ("debian", "1.2", "dfsg", Base::Zero, unknown("dfsg")),
        ("rpm", "1.2", "rc-x", Base::Zero, unknown("rc-x")),
        (
            "helm",
            "1.2",
            "a+b",
            Base::Zero,
            BumpError::InvalidIdentifier("a+b".into()),
        ),
        ("helm", "1.2", "", Base::None, BumpError::MissingIdentifier),
        (
            "maven",
            "1.2-SNAPSHOT",
            "",
            Base::Zero,
            BumpError::Unchanged,
        ),
        (
            "hackage",
            "1.2",
            "rc",
            Base::Zero,
            BumpError::UnsupportedLevel,
        ),
    ] {
        let bump = Bump::new(Level::Prerelease)
            .identifier(identifier)
            .base(base);
        assert_eq!(read(scheme, text).bump(bump), Err(error), "{scheme} {text}");
    }
}

#[test]
fn only_a_label_that_other_schemes_have_is_converted() {
    let converted = |scheme, text, target: &str| {
        let result = read(scheme, text).convert(&target.parse::<AnyScheme>().unwrap());
        result.ok().map(|version| version.to_string())
    };
    assert_eq!(converted("docker", "3.12-slim", "npm"), None);
    assert_eq!(converted("gradle", "33.2.1-jre", "debian"), None);
    assert_eq!(
        converted("docker", "5.0-preview.2", "pep440").unwrap(),
        "5.0rc2"
    );
    assert_eq!(converted("gradle", "1.0-RC1", "debian").unwrap(), "1.0~rc1");
    assert_eq!(converted("debian", "1.0~dfsg", "rpm").unwrap(), "1.0~dfsg");
}

const GRAMMAR: &str = r#"
    version = { numbers ~ ("-" ~ piece)* }
    numbers = { number ~ ("." ~ number)* }
    number  = { ASCII_DIGIT+ }
    piece   = { ASCII_ALPHANUMERIC+ }
    suffix  = { "-" ~ edition }
    edition = { "lite" }
    nightly = { numbers ~ "-nightly" }"#;

fn from_table(top: &str, labels: &str) -> Result<FileScheme, String> {
    let rules = "version = { list = ['numbers', 'piece'] }\nnumbers = { list = ['number'] }\nnumber = 'number'\npiece = 'text'";
    let table =
        format!("format = 1\n{top}\n[rules]\n{rules}\n[labels]\nprerelease = '-'\n{labels}");
    FileScheme::from_toml("demo", &table, GRAMMAR).map_err(|finding| finding.to_string())
}

#[test]
fn a_table_uses_the_usual_words_without_listing_them() {
    let scheme = from_table("", "rules.piece = 'usual'").unwrap();
    let version = scheme.version("1.2-lite-EA-3-afec827").unwrap();
    assert_eq!(
        labels(&version),
        "flavour -lite, prerelease -EA-3, counter -afec827"
    );
    assert!(!is_production(&version) && is_production(&scheme.version("1.2-lite").unwrap()));

    let like_maven = from_table("", "like = 'maven'").unwrap();
    assert_eq!(
        labels(&like_maven.version("1.2-jre8").unwrap()),
        "platform -jre8"
    );
}

#[test]
fn a_mark_starts_a_label_only_in_a_table_without_rules_for_them() {
    let labelled = |more| labels(&from_table("", more).unwrap().version("1.2-x").unwrap());
    assert_eq!(labelled(""), "prerelease -x");
    assert_eq!(labelled("rules = {}"), "other -x");
}

#[test]
fn the_older_keys_still_decide_updates() {
    let scheme = from_table("flavour = ['piece', 'COUNT']\nunstable = 'nightly'", "").unwrap();
    let listed = [
        "1.2-lite",
        "1.3-lite",
        "1.3.1-lite",
        "1.4-full",
        "1.5-nightly",
    ]
    .map(|text| scheme.version(text).unwrap());
    let policy = Policy::new(&listed[0], Strategy::Major).unwrap();
    assert_eq!(policy.newest(&listed).as_str(), "1.3-lite");
    assert_eq!(
        policy.flavour_guard(false).newest(&listed).as_str(),
        "1.4-full"
    );
    assert_eq!(listed[0].bump(Level::Minor).unwrap().as_str(), "1.3");
}

#[test]
fn a_mistake_in_the_labels_is_named() {
    for (top, labels, words) in [
        ("", "rules.piece = 'variant'", "use one of development"),
        ("", "rules.edition = 'flavour'", "`edition` has no order"),
        (
            "",
            "suffix = 'suffix'\nrules.piece = 'usual'",
            "`piece` is never a part of `suffix`",
        ),
        ("", "suffix = 'suffix'", "add [labels.rules]"),
        ("", "like = 'npm'", "use one of maven"),
        ("", "like = 'maven'\nrules.piece = 'usual'", "remove `like`"),
        (
            "flavour = ['piece']",
            "rules.piece = 'usual'",
            "both say what a suffix means",
        ),
    ] {
        let error = from_table(top, labels).unwrap_err();
        assert!(error.contains(words), "{labels}: {error}");
    }
    let narrow = from_table("", "suffix = 'suffix'\nrules.edition = 'flavour'").unwrap();
    assert!(
        narrow.check().faults[0]
            .to_string()
            .contains("`suffix` does not match")
    );
}

static LABEL_PARSES: AtomicUsize = AtomicUsize::new(0);

/// Maven's order and labels, with a count of how often the labels are asked for.
#[derive(Clone, Debug, Default)]
struct Counting;

impl Scheme for Counting {
    fn name(&self) -> &str {
        "counting"
    }

    fn lower_version(
        &self,
        text: &str,
        options: Options,
        tokens: &mut Tokens,
    ) -> Result<(), ParseError> {
        Maven.lower_version(text, options, tokens)
    }

    fn common_parts<'t>(&self, text: &'t str) -> Option<CommonParts<'t>> {
        LABEL_PARSES.fetch_add(1, Ordering::Relaxed);
        Maven.common_parts(text)
    }
}

#[test]
fn an_update_parses_each_version_once() {
    let current = version::<Counting>("1.0-rc1");
    let listed = versions("1.0-rc2 1.1-android 2.0-beta1");
    let update = Policy::new(&current, Strategy::Major)
        .unwrap()
        .newest_with_warnings(&listed);
    assert_eq!(update.warnings().len(), 2);
    assert_eq!(LABEL_PARSES.load(Ordering::Relaxed), 1 + listed.len());
}

/// A scheme of an earlier release, in which an odd minor number is unfit for production.
#[derive(Clone, Debug, Default)]
struct OddIsUnstable;

impl Scheme for OddIsUnstable {
    fn name(&self) -> &str {
        "odd"
    }

    fn lower_version(
        &self,
        text: &str,
        options: Options,
        tokens: &mut Tokens,
    ) -> Result<(), ParseError> {
        Maven.lower_version(text, options, tokens)
    }

    fn profile(&self, version: &Version<Self>) -> Option<Profile> {
        let mut profile =
            Profile::default().with_numbers(version.common_parts()?.numbers().to_vec());
        profile.prerelease = profile.minor.to_u64()? % 2 == 1;
        Some(profile)
    }
}

#[test]
fn a_profile_that_a_scheme_builds_itself_still_decides() {
    let listed = versions::<OddIsUnstable>("2.2 2.4 2.5");
    assert_eq!(update::latest(&listed).unwrap().as_str(), "2.4");
    // Two profiles are equal if their public facts are.
    assert_eq!(
        Maven.profile(&version("1.0-rc1")),
        Maven.profile(&version("1.0-beta2"))
    );
}
