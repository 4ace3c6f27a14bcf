//! Schemes from files: the built-in ones, the examples, each key of the table, and files that are wrong.

use std::fs;

use pegver::file::{Defined, FileScheme, Finding};
use pegver::{
    Alpine, Debian, Go, NuGet, Options, Osgi, Pep440, Range, Rpm, RubyGems, Scheme, Version,
};

use crate::limits::on_a_small_stack;
use crate::strategies::*;
use crate::support::*;

const NUMBERS: &str = "version = { number ~ (\".\" ~ number)* }\nnumber = { ASCII_DIGIT+ }\n";
const LIST: &str = "[rules]\nversion = { list = [\"number\"] }\nnumber = \"number\"\n";
const TEXT: &str = "[rules]\nversion = \"text\"\n";

fn load(table: &str, grammar: &str) -> Result<FileScheme, Finding> {
    FileScheme::from_toml("demo", &format!("format = 1\n{table}"), grammar)
}

fn parse(scheme: &FileScheme, text: &str) -> Result<Version<FileScheme>, pegver::ParseError> {
    Version::parse_in(scheme, text, Options::new())
}

#[test]
fn every_shipped_scheme_checks_clean() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/schemes")).unwrap();
    let paths = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() != "pest");
    let mut schemes: Vec<_> = paths.map(|path| FileScheme::load(path).unwrap()).collect();
    let built_in = [
        Osgi.definition(),
        Debian.definition(),
        Pep440.definition(),
        RubyGems.definition(),
        Rpm.definition(),
        Alpine.definition(),
        Go.definition(),
        NuGet.definition(),
    ];
    schemes.extend(built_in.map(FileScheme::clone));
    assert_eq!(schemes.len(), 16);
    for scheme in schemes {
        let report = scheme.check();
        assert!(
            report.faults.is_empty() && report.warnings.is_empty() && report.generated > 100,
            "{scheme:?}: {report:?}"
        );
    }
}

#[test]
fn ranges_in_both_notations() {
    same_ranges::<Debian>(">=1 <2 || 3 := [1,2),[3] \n != 2 >1 := (1,2),(2,) \n * := (,)");
    same_ranges::<Osgi>("1.2 := [1.2,) \n 0 := * \n (1,1.0.0.-) := <0 \n >1.0.0.a := 1.0.0.a-");
    assert_eq!(
        ["1.2", "=1", "<2", "(1.5,)", "(1,2)", "[1.0,1.0)"]
            .map(|text| range::<Osgi>(text).to_string()),
        ["1.2", "[1,1]", "[0.0.0,2)", "1.5.0.-", "(1,2)", "[0,0)"]
    );
    same_ranges::<Osgi>(">= 1, < 2 || ==3 := [1,2),[3]");
    refuses_ranges::<Osgi>(&["", "~=1.0", "1.*", ">=1 ||", ">=1<2", ">=1,"]);
    assert_eq!(Range::<Osgi>::parse(">=1 <2.x").unwrap_err().span(), 7..8);
}

#[test]
fn parts_and_prereleases() {
    assert_eq!(
        ["minor", "qualifier"].map(|name| part::<Osgi>("1", name)),
        ["0", "(none)"]
    );
    assert_eq!(
        ["1a1", "1.dev1", "1.post1"].map(|text| version::<Pep440>(text).is_prerelease()),
        [true, true, false]
    );
}

#[test]
fn each_key_of_the_table_has_its_effect() {
    let pair = "version = { first ~ (\"-\" ~ second)? }\nfirst = { ASCII_DIGIT }\nsecond = { ASCII_ALPHANUMERIC+ }";
    let second = |order| {
        format!(
            "[rules]\nversion = {{ parts = [\"first\", \"second\"] }}\nfirst = \"number\"\nsecond = {order}"
        )
    };
    let list = |order| format!("[rules]\nversion = {order}\nnumber = \"number\"");
    for (table, grammar, ascending, equal) in [
        (
            list(r#"{ list = ["number"] }"#),
            NUMBERS,
            "1 1.0 1.1",
            "1 01",
        ),
        (
            list(r#"{ list = ["number"], pad = true }"#),
            NUMBERS,
            "1 1.0.1 1.1",
            "1 1.0.0",
        ),
        (
            list(r#"{ list = ["number"], trim = ["END"] }"#),
            NUMBERS,
            "1 1.0.1 1.1",
            "1 1.0.0",
        ),
        (
            list(r#"{ list = ["number", "END"] }"#),
            NUMBERS,
            "1.0 1.1 1",
            "1 01",
        ),
        (
            list(r#"{ parts = ["number", "number"] }"#),
            NUMBERS,
            "1 1.1 2",
            "1 1.0",
        ),
        (
            second(r#"{ type = "number", default = 5 }"#),
            pair,
            "1-4 1 1-6",
            "1 1-5",
        ),
        (
            second(r#"{ type = "number", absent = "lowest" }"#),
            pair,
            "1 1-0",
            "1-0 1-00",
        ),
        (
            second(r#"{ type = "text", absent = "highest" }"#),
            pair,
            "1-Z 1-a 1 2-a",
            "1 1",
        ),
        (
            second(r#"{ type = "text", case = "ignore" }"#),
            pair,
            "1 1-a 1-Z",
            "1-a 1-A",
        ),
        (
            second(r#"{ type = "text", words = ["z", "*", "", "a"], aliases = { y = "z" } }"#),
            pair,
            "1-z 1-b 1-c 1 1-a",
            "1-y 1-z",
        ),
        (
            second(r#"{ type = "text", chars = ["z", "END", "*", "0-9"] }"#),
            pair,
            "1-z 1 1-az 1-a 1-0",
            "1 1",
        ),
        (
            "[rules]\nversion = { parts = [\"first\"] }\nfirst = \"number\"\nsecond = \"ignore\""
                .to_owned(),
            pair,
            "1-z 2-a",
            "1 1-a",
        ),
    ] {
        let scheme = load(&table, grammar).unwrap();
        let all = |texts: &str| {
            texts
                .split(' ')
                .map(|text| parse(&scheme, text).unwrap())
                .collect::<Vec<_>>()
        };
        assert!(
            all(ascending).is_sorted_by(|a, b| a < b) && all(equal).is_sorted_by(|a, b| a == b),
            "{table}"
        );
    }
}

#[test]
fn the_proposals_xml() {
    let qualifiers = ["snapshot", "alpha", "beta", "rc", "", "ga", "sp"]
        .map(|name| format!("<qualifierDefinition name='{name}'/>"))
        .concat();
    let optional = [
        "number:minor",
        "number:micro",
        "string:qualifier",
        "number:buildnumber",
    ]
    .map(|component| {
        format!(
            "<{}' optional='true'/>",
            component.replace(':', "Component name='")
        )
    });
    let xml = format!(
        "<versionSchemeDefinition>{qualifiers}<numberComponent name='major'/>{}</versionSchemeDefinition>",
        optional.concat()
    );
    let product = FileScheme::load(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/examples/schemes/product.xml"
    ))
    .unwrap();
    for (scheme, ascending, invalid) in [
        (
            FileScheme::from_xml("sample", &xml).unwrap(),
            "1.snapshot 1.0.0.alpha.2 1.ALPHA.10 1.rc 1 1.ga 1.sp 1.abc 1.0.1",
            "rc 1-rc 1.2.3.rc.4.5",
        ),
        (
            FileScheme::from_xml("v", &xml.replace("'major'", "'major' prefix='v'")).unwrap(),
            "v1 2 v2.1",
            "vv1",
        ),
        (
            product,
            "3-preview 3-PREVIEW2 3 3-LTS 3-abc 3-lts 3.1",
            "3.preview 3- 3-2",
        ),
    ] {
        assert!(
            ascending
                .split(' ')
                .map(|text| parse(&scheme, text).unwrap())
                .collect::<Vec<_>>()
                .is_sorted_by(|a, b| a < b)
        );
        assert!(invalid.split(' ').all(|text| parse(&scheme, text).is_err()));
    }
}

/// `rest` lets a match that stops early show, and every short text is tried.
fn agrees_with_pest_vm(body: &str, rest: &str) {
    let grammar = format!(
        "version = {{ SOI ~ inner ~ {rest} ~ EOI }}\ninner = {{ {body} }}\n\
         other = _{{ \"\\x61\" ~ other? ~ \"\\u{{62}}\" }}\nNUMBER = {{ \"1\" | \"b\" }}"
    );
    // pest refuses a choice whose first arm cannot fail, which is harmless.
    let Ok((_, rules)) = pest_meta::parse_and_optimize(&grammar) else {
        return;
    };

    let (ours, theirs) = (load(TEXT, &grammar).unwrap(), pest_vm::Vm::new(rules));
    let mut texts = vec![String::new()];
    for _ in 0..4 {
        texts = texts
            .iter()
            .flat_map(|text| ['a', 'b', 'B'].map(|next| format!("{text}{next}")))
            .collect();
        for text in texts.iter().map(String::as_str).chain(["1", "é", "aé"]) {
            assert_eq!(
                parse(&ours, text).is_ok(),
                theirs.parse("version", text).is_ok(),
                "{text} in {grammar}"
            );
        }
    }
}

const REST: &str = r#"""|"b"|ANY|ANY\*"#;

#[test]
fn the_matcher_accepts_what_pest_vm_accepts() {
    let atom = r#"("a"|"ab"|\^"B"|'a'\.\.'b'|ANY|LETTER|NUMBER|other)"#;
    let term = format!(
        r"[!&]?({atom}|\([!&]?{atom} [~|] {atom}\))(\?|\*|\+|\{{2\}}|\{{1,2\}}|\{{,2\}}|\{{1,\}})?"
    );
    let bodies = matching(&format!("{term}( [~|] {term}){{0,3}}"));
    check(300, (bodies, matching(REST)), |(body, rest)| {
        agrees_with_pest_vm(&body, &rest)
    });
}

/// pest's optimiser acts on expressions that repeat themselves, so these are made of only two.
#[test]
fn the_matcher_follows_pests_optimiser() {
    let atom = r#"("a"|"b")"#;
    let term = format!(
        r"{atom}|{atom}[*+?]|\({atom}( ~ {atom}){{1,2}}\)[*+?]?|\({atom} ~ {atom}\)\*|\({atom}\+\)\*"
    );
    let bodies = matching(&format!("({term})(( ~ | ~ | \\| )({term})){{1,2}}"));
    check(600, (bodies, matching(REST)), |(body, rest)| {
        agrees_with_pest_vm(&body, &rest)
    });
    let scheme = load(
        TEXT,
        "version = { list ~ \".\"? }\nlist = { (\"1\" ~ \".\")* ~ \"1\" }",
    )
    .unwrap();
    assert!(parse(&scheme, "1.1.").is_ok());
}

#[track_caller]
fn refused(result: Result<FileScheme, Finding>, file: &str, line: usize, words: &str) {
    let finding = result.expect_err(words);
    assert!(
        finding.message().contains(words) && !finding.mend().is_empty(),
        "{finding}"
    );
    assert_eq!(
        (finding.file(), finding.line()),
        (file, Some(line)),
        "{finding}"
    );
}

#[test]
fn bad_grammars() {
    on_a_small_stack(|| {
        for (rule, words) in [
            ("x = { y }".to_owned(), "no rule `y`"),
            ("x = { \"a\" ".into(), "not pest syntax"),
            ("x = { \"\\q\" }".into(), "not pest syntax"),
            ("x = { \"\\u{d800}\" }".into(), "names no character"),
            ("x = { 'z'..'a' }".into(), "is empty"),
            ("x = { \"a\"? ~ x }".into(), "left-recursive"),
            ("x = { !y ~ \"a\" } y = { x{2} }".into(), "left-recursive"),
            ("x = { y* } y = { \"a\"? ~ EOI }".into(), "never end"),
            ("x = { PUSH(\"a\") }".into(), "stack operations"),
            ("x = { POP | PEEK[..] }".into(), "stack operations"),
            (
                "x = { \"a\"{99999999999999999999} }".into(),
                "counts past 1024",
            ),
            ("x = { \"a\"{3, 2} }".into(), "allows no match"),
            ("number = { \"a\" }".into(), "defined twice"),
            ("WHITESPACE = { \" \" }".into(), "implicit"),
            (
                format!("x = {{ {}\"a\" }}", "(".repeat(50_000)),
                "nests deeper",
            ),
            (
                format!("x = {{ \"a\"{} }}", "?".repeat(50_000)),
                "nests deeper",
            ),
            (format!("x = {{ \"{}\" }}", "\\n".repeat(50_000)), "escapes"),
            ("/* ".repeat(12), "never ends"),
            (
                (0..600)
                    .map(|index| format!("r{index} = {{ \"a\" }} "))
                    .collect(),
                "500 rules",
            ),
        ] {
            refused(
                load(LIST, &format!("{NUMBERS}{rule}")),
                "demo.pest",
                3,
                words,
            );
        }
        assert!(
            load(LIST, &" ".repeat((256 << 10) + 1))
                .unwrap_err()
                .message()
                .contains("256 KiB")
        );
    });
}

#[test]
fn the_largest_grammars_load_on_a_small_stack() {
    on_a_small_stack(|| {
        let deep = format!(
            "version = {{ {}\"{}\"{} }}",
            "(".repeat(16),
            "\\x61".repeat(16),
            ")".repeat(16)
        );
        assert!(parse(&load(TEXT, &deep).unwrap(), &"a".repeat(16)).is_ok());
        let long = format!("version = {{ {}\"b\" }}", "\"a\"? ~ ".repeat(5000));
        assert!(parse(&load(TEXT, &long).unwrap(), "aab").is_ok());
        let recursive = load(
            "[rules]\nversion = { list = [\"version\"] }",
            "version = { \"a\" ~ version? }",
        )
        .unwrap();
        assert!(parse(&recursive, &"a".repeat(100)).is_ok() && recursive.check().faults.is_empty());
        assert!(
            parse(&recursive, &"a".repeat(1000))
                .unwrap_err()
                .message()
                .contains("deeper than the limit")
        );
    });
}

#[test]
fn bad_tables() {
    on_a_small_stack(|| {
        let number =
            |order: &str| format!("[rules]\nversion = {{ list = [\"number\"] }}\nnumber = {order}");
        for (table, line, words) in [
            (format!("colour = 1\n{LIST}"), 2, "`colour` is unknown"),
            (format!("start = \"top\"\n{LIST}"), 2, "no start rule `top`"),
            (format!("lowest = \"x\"\n{LIST}"), 2, "not a version"),
            (format!("name = \"a b\"\n{LIST}"), 2, "not a name"),
            (format!("{LIST}other = \"text\""), 5, "no rule `other`"),
            (format!("x = {}", "[".repeat(50_000)), 2, "nest deeper"),
            (format!("x = {}", "[}".repeat(50_000)), 2, "nest deeper"),
            (
                format!("x = {}", "{ y = ]".repeat(20_000)),
                2,
                "nest deeper",
            ),
            (
                format!("{0}x = {{ {0}x = 1 }}", "x.".repeat(70)),
                2,
                "nest deeper",
            ),
            (
                format!(
                    "x = {}1{}",
                    "{ y = 1, x.x.x.x.x.x.x.x = ".repeat(8),
                    "}".repeat(8)
                ),
                2,
                "`x` is unknown",
            ),
            ("x = ".into(), 2, "not TOML"),
            (
                format!("successor = [{}]\n{LIST}", "'.0', ".repeat(65)),
                2,
                "limit of 64",
            ),
            (
                number(&format!(
                    "{{ type = 'text', default = '{}' }}",
                    "a".repeat(65)
                )),
                4,
                "limit of 64",
            ),
            (format!("x = {}", "{ y = ".repeat(20_000)), 2, "nest deeper"),
            ("[rules]\nnumber = \"number\"".into(), 2, "has no order"),
            (
                "[rules]\nversion = { list = [\"number\"] }".into(),
                3,
                "no order of its own",
            ),
            (
                "[rules]\nversion = { list = [] }\nnumber = \"number\"".into(),
                3,
                "does not say where it ranks",
            ),
            (
                "[rules]\nversion = { list = [\"END\", \"END\"] }".into(),
                3,
                "repeats",
            ),
            (number("\"integer\""), 4, "cannot be \"integer\""),
            (
                number("{ type = \"number\", pad = true }"),
                4,
                "`pad` is unknown",
            ),
            (
                number("{ type = \"number\", default = -1 }"),
                4,
                "not a number",
            ),
            (
                number("{ type = \"text\", words = \"rc\" }"),
                4,
                "type string",
            ),
        ] {
            refused(load(&table, NUMBERS), "demo.toml", line, words);
        }
        refused(
            FileScheme::from_toml("demo", LIST, NUMBERS),
            "demo.toml",
            1,
            "format",
        );
        refused(
            FileScheme::from_toml("demo", "format = 2\nnovelty = 1", NUMBERS),
            "demo.toml",
            1,
            "format is unknown",
        );
        refused(
            load(
                "[rules]\nversion = { parts = [\"version\"] }",
                "version = { \"a\" ~ version? }",
            ),
            "demo.toml",
            3,
            "no default value",
        );
    });
}

#[test]
fn bad_xml() {
    on_a_small_stack(|| {
        for (inside, words) in [
            ("<dateComponent/>".to_owned(), "is unknown"),
            ("<numberComponent size='2'/>".into(), "no attribute `size`"),
            ("<numberComponent optional='yes'/>".into(), "cannot be"),
            (
                "<numberComponent><numberComponent/></numberComponent>".into(),
                "holds none",
            ),
            ("<subComponent/>".into(), "holds no component"),
            (
                "<qualifierDefinition name='a'/><qualifierDefinition name='A'/>".into(),
                "twice",
            ),
            ("<numberComponent>".into(), "not XML"),
            ("<subComponent>".repeat(10_000), "limits"),
        ] {
            refused(
                FileScheme::from_xml(
                    "demo",
                    &format!("<versionSchemeDefinition>\n{inside}</versionSchemeDefinition>"),
                ),
                "demo.xml",
                2,
                words,
            );
        }
    });
}

#[test]
fn a_match_must_reach_the_end_and_fit_the_table() {
    let error = parse(&load(LIST, NUMBERS).unwrap(), "1.2junk").unwrap_err();
    assert_eq!(
        (error.message(), error.span()),
        ("expected `.` or the end of the version, found `j`", 3..4)
    );
    let one_part = load(&LIST.replace("list", "parts"), NUMBERS).unwrap();
    assert_eq!(parse(&one_part, "1.2").unwrap_err().span(), 2..3);
}

#[test]
fn exponential_backtracking_is_an_error_and_not_a_hang() {
    let scheme = load(
        TEXT,
        "version = { \"(\" ~ version ~ \")\" | \"(\" ~ version ~ \"]\" | \"1\" }",
    )
    .unwrap();
    assert!(
        parse(&scheme, &"(".repeat(60))
            .unwrap_err()
            .message()
            .contains("backtracks")
    );
    assert!(scheme.check().faults[0].message().contains("backtracks"));
}

#[test]
fn a_short_version_cannot_make_a_huge_key() {
    let scheme = load(
        LIST,
        "version = { ASCII_DIGIT ~ number{1000} }\nnumber = { ASCII_DIGIT? }",
    )
    .unwrap();
    assert!(
        parse(&scheme, "1")
            .unwrap_err()
            .message()
            .contains("far more parts")
    );
    let wide = format!(
        "[rules]\nversion = {{ list = ['item'] }}\nitem = {{ parts = [{}] }}\nnumber = 'number'",
        "'number', ".repeat(250)
    );
    let scheme = load(
        &wide,
        "version = { item+ }\nitem = { number }\nnumber = { ASCII_DIGIT }",
    )
    .unwrap();
    assert!(parse(&scheme, "1").is_ok() && parse(&scheme, &"1".repeat(50)).is_err());
}

#[test]
fn check_finds_what_loading_cannot() {
    for (table, grammar, line, words) in [
        (
            format!("{LIST}[examples]\nascending = [\n\"1.10\",\n\"1.9\"]"),
            NUMBERS,
            8,
            "`1.10` should be below `1.9`",
        ),
        (
            format!("{LIST}[examples]\nequal = [[\"1\", \"1.0\"]]"),
            NUMBERS,
            6,
            "should be equal",
        ),
        (
            format!("{LIST}[examples]\ninvalid = [\"01\"]"),
            NUMBERS,
            6,
            "is accepted",
        ),
        (
            format!("{LIST}[examples]\nascending = [\"x\"]"),
            NUMBERS,
            6,
            "is refused",
        ),
        (
            format!("lowest = \"1\"\n{LIST}"),
            NUMBERS,
            2,
            "is below `1`",
        ),
        (
            format!("successor = [\".1\"]\n{LIST}"),
            NUMBERS,
            2,
            "lies between",
        ),
        (
            LIST.to_owned(),
            "version = { number }\nnumber = { ASCII_HEX_DIGIT }",
            3,
            "cannot order it",
        ),
    ] {
        refused(
            Err(load(&table, grammar).unwrap().check().faults.remove(0)),
            "demo.toml",
            line,
            words,
        );
    }
    let forgetful = load(
        LIST,
        "version = { number ~ word? }\nnumber = { ASCII_DIGIT }\nword = { ASCII_ALPHA }",
    )
    .unwrap();
    refused(
        Err(forgetful.check().warnings.remove(0)),
        "demo.pest",
        3,
        "forgets `word`",
    );
}

#[test]
fn a_scheme_file_reads_only_the_grammar_beside_it() {
    let root = tempfile::tempdir().unwrap();
    let (folder, outside) = (
        root.path().join("schemes"),
        root.path().join("outside.pest"),
    );
    fs::create_dir(&folder).unwrap();
    fs::write(&outside, NUMBERS).unwrap();
    fs::write(folder.join("mine.pest"), NUMBERS).unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink(&outside, folder.join("link.pest")).unwrap();
    let load = |first_line: String| {
        fs::write(
            folder.join("mine.toml"),
            format!("format = 1\n{first_line}\n{LIST}"),
        )
        .unwrap();
        FileScheme::load(folder.join("mine.toml"))
    };
    assert_eq!(load(String::new()).unwrap().name(), "mine");
    assert_eq!(load("name = 'other'".into()).unwrap().name(), "other");
    for name in [
        "../outside.pest",
        outside.to_str().unwrap(),
        "link.pest",
        "..",
        "missing.pest",
    ] {
        assert_eq!(
            load(format!("grammar = '{name}'")).unwrap_err().line(),
            Some(2),
            "{name}"
        );
    }
}
