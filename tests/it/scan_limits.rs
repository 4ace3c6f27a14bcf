//! What `scan` does with files that are very large, or that expand, under a cap on its memory.

use std::fs;
use std::process::{Command, Stdio};

use crate::command::{Run, finish};

/// Runs a shell command in a folder that has these files. In it, `scan` is `pegver scan` with so much address space.
fn capped(megabytes: usize, files: &[(&str, &str)], line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let advisory = (
        "advisory.json",
        include_str!("../../examples/advisory.json"),
    );
    for (name, text) in files.iter().chain([&advisory]) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let script = format!(
        r#"scan() ( ulimit -v {} && exec "$PEGVER" scan "$@" ); {line}"#,
        megabytes << 10
    );
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &script])
        .env("PEGVER", env!("CARGO_BIN_EXE_pegver"))
        .current_dir(&folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    finish(shell.spawn().unwrap())
}

#[test]
fn aliases_are_counted_before_they_are_copied() {
    let in_list = |level: usize| format!("[{}]", vec![format!("*a{level}"); 9].join(", "));
    let in_map = |level: usize| {
        let fields: Vec<_> = (0..9).map(|key| format!("{key}: *a{level}")).collect();
        format!("{{{}}}", fields.join(", "))
    };
    for nine in [&in_list as &dyn Fn(usize) -> String, &in_map] {
        let levels = (1..=11).map(|level| format!("a{level}: &a{level} {}\n", nine(level - 1)));
        let record = format!("id: A\na0: &a0 {{k: v}}\n{}", String::from_iter(levels));
        let run = capped(
            128,
            &[("a.yaml", &record)],
            "echo pkg:npm/x@1.0.0 | scan - --advisory a.yaml",
        );
        assert!(
            run.status == 2 && run.err.contains("aliases copy more than the limit"),
            "{run:?}"
        );
    }
}

#[test]
fn an_inventory_past_the_limit_is_refused() {
    // A file is refused by its size, and a stream once so much of it has come.
    for (megabytes, line, limit) in [
        (
            64,
            "truncate -s 513M large && scan large",
            "limit of 512 MiB",
        ),
        (600, "yes pkg:npm/x@1.0.0 | scan -", "limit of 512 MiB"),
        (
            200,
            "yes pkg:a | head -n 2000001 | scan -",
            "limit of 2000000",
        ),
    ] {
        let run = capped(megabytes, &[], &format!("{line} --advisory advisory.json"));
        assert!(run.status == 2 && run.err.contains(limit), "{run:?}");
    }
}

#[test]
fn xml_is_read_as_a_stream() {
    let hashes = "<hash alg='MD5'>0</hash>".repeat(40);
    let component = format!(
        "<component><hashes>{hashes}</hashes><purl>pkg:npm/example@1.10.0</purl></component>"
    );
    let document = format!(
        "<bom><components>{}</components></bom>",
        component.repeat(4000)
    );
    let run = capped(
        64,
        &[("bom.xml", &document)],
        "scan bom.xml --advisory advisory.json",
    );
    assert_eq!(run.err, "0 affected, 4000 not affected, 0 undecided\n");
}
