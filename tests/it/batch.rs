//! The `batch` protocol.

use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};

use crate::command::*;

fn answers(input: impl Into<Vec<u8>>) -> Vec<Value> {
    let run = piped(
        &["batch", "--scheme-file", "examples/schemes/calendar.toml"],
        input,
    );
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    run.out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Each line is an operation, a scheme, the other fields, and after `=>` the result.
#[test]
fn every_operation() {
    let table = r#"compare calendar "a":"2024.9","b":"2024.10" => "<"
        sort maven "versions":["2","1.0","1"] => ["1.0","1","2"]
        parts saker "version":"v1.2" => {"numbers":[1,2],"qualifier":true}
        parts addonscript "range":"[1.0]" => {"kind":"maven","exact":"1.0"}
        filter npm "range":"^1","versions":["1.1.0a","2.0.0"],"loose":true,"include_prerelease":true => ["1.1.0a"]
        select maven "ranges":["[1]","[2]"],"versions":["1"] => null
        relate npm "a":"^1","b":"*" => "subset"
        union maven "a":"[1]","b":"[2]" => "[1],[2]"
        intersect saker "a":"1","b":"2" => "{}"
        difference npm "a":"1","b":">=1.5" => ">=1.0.0 <1.5.0"
        min npm "range":">1.0.0" => "1.0.1"
        locate npm "range":"1 || 3","version":"2.0.0" => "gap"
        newest maven "strategy":"major","current":"1","versions":["2-x"],"flavour_guard":false => "2-x"
        newest npm "strategy":"patch","current":"1.0.0","check":"1.0.1" => {"allowed":true,"reason":null}
        bump npm "version":"1.0.0","level":"prepatch","preid":"rc" => "1.0.1-rc.0"
        bump npm "version":"1.0.0","level":"prepatch","preid":"rc","base":null => "1.0.1-rc"
        diff npm "a":"1.0.0","b":"1.1.0" => "minor"
        coerce npm "text":"1.2.3.4","rtl":true => "2.3.4"
        set semver "text":"1.1.0, 2.0.0, 1.0.0","subset":"1","sort":true => {"ordered":false,"kind":"normal","versions":["1.0.0","1.1.0"]}
        vers maven "range":"[1]" => "vers:maven/1""#;
    let (mut requests, mut expected) = (String::new(), Vec::new());
    for (request, result) in table
        .lines()
        .map(|line| line.trim().split_once(" => ").unwrap())
    {
        let [op, scheme, fields] = request.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            panic!("{request}")
        };
        requests += &format!("{{\"op\":\"{op}\",\"scheme\":\"{scheme}\",{fields}}}\n");
        expected.push(json!({"result": serde_json::from_str::<Value>(result).unwrap()}));
    }
    for bytes in encodings(&requests) {
        assert_eq!(answers(bytes), expected);
    }
}

#[test]
fn a_name_makes_a_converted_range_a_dependency() {
    let request = |to: &str, name: &str, field: &str| {
        json!({"op": "convert", "scheme": "npm", "to": to, "name": name, field: "1.0.0 || 3.0.0"})
            .to_string()
            + "\n"
    };
    let requests = [
        ("rpm", "p", "range"),
        ("rpm", "p or q", "range"),
        ("nuget", "p", "range"),
        ("rpm", "p", "version"),
    ];
    let answers = answers(
        requests
            .map(|(to, name, field)| request(to, name, field))
            .concat(),
    );
    assert_eq!(answers[0]["result"], "(p = 1.0.0 or p = 3.0.0)");
    assert_eq!(answers[0].get("warning"), None);
    let kinds: Vec<_> = answers[1..]
        .iter()
        .map(|own| &own["error"]["kind"])
        .collect();
    assert_eq!(kinds, ["input", "inexpressible", "request"]);
}

#[test]
fn a_bad_line_gets_an_error_and_the_stream_goes_on() {
    let lines = [
        (b"not json".to_vec(), "request"),
        (b"{\"op\":\"\xff\"}".to_vec(), "request"),
        (b"[".repeat(1000), "request"),
        (b"x".repeat(17 << 20), "request"),
        (
            json!({"op": "fly", "scheme": "npm"}).to_string().into(),
            "request",
        ),
        (
            json!({"op": "min", "scheme": "npm"}).to_string().into(),
            "request",
        ),
        (
            json!({"op": "min", "scheme": "npm", "range": "*", "colour": 1})
                .to_string()
                .into(),
            "request",
        ),
        (
            json!({"op": "diff", "scheme": "npm", "a": "1.0.0", "b": "1.0.0", "c": 1})
                .to_string()
                .into(),
            "request",
        ),
        (
            json!({"op": "min", "scheme": "examples/schemes/npm.toml", "range": "*"})
                .to_string()
                .into(),
            "request",
        ),
        (
            json!({"op": "union", "scheme": "cargo", "a": "1", "b": "3"})
                .to_string()
                .into(),
            "inexpressible",
        ),
        (
            json!({"op": "sort", "scheme": "npm", "versions": ["1.0.0", "1.x.0"]})
                .to_string()
                .into(),
            "input",
        ),
    ];
    let answers = answers(
        lines
            .each_ref()
            .map(|(line, _)| line.as_slice())
            .join(&b'\n'),
    );
    assert_eq!(
        answers
            .iter()
            .map(|answer| &answer["error"]["kind"])
            .collect::<Vec<_>>(),
        lines.map(|(_, kind)| kind)
    );
    let message = "versions[1]: expected the minor number, found `x` at byte 2";
    assert_eq!(
        answers[answers.len() - 1]["error"],
        json!({"kind": "input", "message": message, "start": 2, "end": 3})
    );
}

#[test]
fn numbers_of_any_size_stay_numbers_and_a_lost_rule_is_told() {
    let parts = piped(
        &["batch"],
        json!({"op": "parts", "scheme": "npm", "version": "100000000000000000001.0.0"}).to_string(),
    );
    assert!(parts.out.contains(r#""major":100000000000000000001,"#));
    assert!(
        answers(json!({"op": "vers", "scheme": "npm", "range": "^1"}).to_string())[0]["warning"]
            .is_string()
    );
}

#[test]
fn each_answer_comes_before_the_next_request() {
    let mut child = start(&["batch"]);
    let (mut requests, mut answers) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()).lines(),
    );
    for end in ["\n", "\r", "\r\n"] {
        write!(
            requests,
            "{}{end}",
            json!({"op": "min", "scheme": "npm", "range": "1"})
        )
        .unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), r#"{"result":"1.0.0"}"#);
    }
    drop(requests);
    assert_eq!(finish(child).status, 0);
}

#[test]
fn tags_skipped_entries_and_warnings() {
    let answer = |request: Value| answers(request.to_string()).remove(0);
    let listed = ["v1.10.0", "latest", "1.9.0"];
    let sorted = answer(
        json!({"op": "sort", "scheme": "semver", "versions": listed, "tag": true, "skip_invalid": true}),
    );
    assert_eq!(sorted["result"], json!(["1.9.0", "v1.10.0"]));
    assert_eq!(
        (
            &sorted["skipped"][0]["index"],
            &sorted["skipped"][0]["version"]
        ),
        (&json!(1), &json!("latest"))
    );
    let soft =
        answer(json!({"op": "filter", "scheme": "maven", "range": "1.7.+", "versions": ["2"]}));
    assert!(soft["warning"].as_str().unwrap().contains("Gradle's"));
}

#[test]
fn a_message_names_the_field_of_a_request() {
    for (request, field) in [
        (
            json!({"op": "newest", "scheme": "npm", "strategy": "major", "current": "2.0.0-rc.1", "versions": ["2.0.0-rc.2"]}),
            "follow_prereleases",
        ),
        (
            json!({"op": "newest", "scheme": "maven", "strategy": "major", "current": "1", "versions": ["2-x"]}),
            "flavour_guard",
        ),
        (
            json!({"op": "select", "scheme": "nuget", "ranges": ["1"], "versions": ["1", "2"]}),
            "pick",
        ),
        (
            json!({"op": "normalize", "scheme": "npm", "version": "01.2.3"}),
            "loose",
        ),
    ] {
        let answer = answers(request.to_string()).remove(0);
        let message = answer["warning"]
            .as_str()
            .or(answer["error"]["message"].as_str());
        assert!(
            message
                .is_some_and(|own| own.contains(&format!("\"{field}\": ")) && !own.contains("--")),
            "{answer}"
        );
    }
}

#[test]
fn relate_gives_witnesses_on_request() {
    let request =
        json!({"op": "relate", "scheme": "npm", "a": "~1.2", "b": "^1", "witnesses": true});
    assert_eq!(
        answers(request.to_string()),
        [json!({"result": "subset", "both": "1.2.0", "only_a": null, "only_b": "1.0.0"})]
    );
}
