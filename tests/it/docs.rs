//! The manual's files and shell sessions, run as a reader would.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

/// The info string and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'))
}

/// Writes or appends each block that names a file, and checks the output of each command in a `console` block.
/// Returns how many commands it ran.
fn follow(page: &Path) -> usize {
    let (text, folder) = (
        fs::read_to_string(page).unwrap(),
        tempfile::tempdir().unwrap(),
    );
    std::os::unix::fs::symlink(
        concat!(env!("CARGO_MANIFEST_DIR"), "/examples"),
        folder.path().join("examples"),
    )
    .unwrap();
    let path = format!(
        "{}:{}",
        Path::new(env!("CARGO_BIN_EXE_pegver"))
            .parent()
            .unwrap()
            .display(),
        std::env::var("PATH").unwrap()
    );
    let mut count = 0;
    for (info, block) in blocks(&text) {
        if let Some((_, name)) = info.split_once(" file=") {
            fs::write(folder.path().join(name), block).unwrap();
        } else if let Some((_, name)) = info.split_once(" append=") {
            let file = folder.path().join(name);
            fs::write(&file, fs::read_to_string(&file).unwrap() + block).unwrap();
        }
        if let Some((_, name)) = info.split_once(" replace=") {
            // The block takes the place of everything from its first line on.
            let (file, start) = (folder.path().join(name), block.lines().next().unwrap());
            let old = fs::read_to_string(&file).unwrap();
            fs::write(&file, [old.split_once(start).unwrap().0, block].concat()).unwrap();
        }
        for step in format!("\n{block}")
            .split("\n$ ")
            .skip(1)
            .filter(|_| info == "console")
        {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let output = Command::new("sh")
                .args(["-c", &format!("exec 2>&1; {command}")])
                .env("PATH", &path)
                .current_dir(&folder)
                .output();
            assert_eq!(
                String::from_utf8(output.unwrap().stdout)
                    .unwrap()
                    .trim_end(),
                expected.trim_end(),
                "{}: {command}",
                page.display()
            );
            count += 1;
        }
    }
    count
}

#[test]
fn the_guide_leads_to_a_checked_scheme() {
    assert!(follow(&Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/new-scheme.md")) >= 3);
}

#[test]
fn every_other_session_prints_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = ["docs", "docs/schemes"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(root.join(folder)).unwrap())
        .map(|entry| entry.unwrap().path());
    let pages = pages
        .filter(|page| page.is_file() && !page.ends_with("new-scheme.md"))
        .chain([root.join("README.md")]);
    assert!(pages.map(|page| follow(&page)).sum::<usize>() > 20);
}

#[test]
fn the_table_of_strategies_is_what_rewrite_does() {
    let rows = include_str!("../../docs/update-bots.md").lines();
    let rows = rows.map(|row| row.split('`').skip(1).step_by(2).collect::<Vec<_>>());
    let rows: Vec<_> = rows
        .filter(|cells| cells.len() == 5 && cells[1].starts_with(char::is_numeric))
        .collect();
    assert_eq!(rows.len(), 5);
    for cells in rows {
        for (strategy, expected) in ["replace", "bump", "widen"].into_iter().zip(&cells[2..]) {
            let run = crate::command::piped(
                &[
                    "rewrite",
                    "-s",
                    "npm",
                    cells[0],
                    cells[1],
                    "--strategy",
                    strategy,
                ],
                "",
            );
            assert_eq!(run.out.trim_end(), expected.replace('\\', ""), "{cells:?}");
        }
    }
}
