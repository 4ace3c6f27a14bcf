//! The inputs: files from a corpus folder, or a small made-up stand-in.

use std::collections::BTreeMap;
use std::path::Path;

pub(crate) struct Corpus {
    pub(crate) lock_versions: Vec<String>,
    pub(crate) npm_versions: Vec<String>,
    pub(crate) npm_ranges: Vec<String>,
    pub(crate) maven_histories: Vec<Vec<String>>,
    pub(crate) pep440_versions: Vec<String>,
    pub(crate) pep440_ranges: Vec<String>,
    pub(crate) rubygems_ranges: Vec<String>,
    pub(crate) debian_versions: Vec<String>,
}

/// A linear congruential generator, so that every run has the same input.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// Fills each `#` of one of the patterns with a number.
    fn lines(&mut self, count: usize, patterns: &[&str]) -> Vec<String> {
        let mut line = |_| {
            let pattern = patterns[self.below(patterns.len())];
            pattern
                .chars()
                .map(|c| {
                    if c == '#' {
                        self.below(24).to_string()
                    } else {
                        c.to_string()
                    }
                })
                .collect()
        };
        (0..count).map(&mut line).collect()
    }
}

pub(crate) fn shuffled(lines: &[String]) -> Vec<String> {
    let (mut lines, mut random) = (lines.to_vec(), Random(1));
    for index in 1..lines.len() {
        lines.swap(index, random.below(index + 1));
    }
    lines
}

impl Corpus {
    /// The `.tsv` files hold `name<TAB>version`.
    pub(crate) fn read(folder: &Path) -> Self {
        let read = |name: &str| {
            let path = folder.join(name);
            let text = std::fs::read_to_string(&path)
                .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            let mut histories = BTreeMap::<&str, Vec<String>>::new();
            for (name, version) in text
                .lines()
                .map(|line| line.split_once('\t').unwrap_or(("", line)))
            {
                histories.entry(name).or_default().push(version.to_owned());
            }
            histories.into_values().collect::<Vec<_>>()
        };
        Self {
            lock_versions: read("npm-lock-versions.txt").concat(),
            npm_versions: read("npm-histories.tsv").concat(),
            npm_ranges: read("npm-ranges.txt").concat(),
            maven_histories: read("maven-histories.tsv"),
            pep440_versions: read("pep440-versions.txt").concat(),
            pep440_ranges: read("pep440-ranges.txt").concat(),
            rubygems_ranges: read("rubygems-ranges.txt").concat(),
            debian_versions: read("debian-versions.txt").concat(),
        }
    }

    pub(crate) fn made_up() -> Self {
        let mut random = Random(2);
        Self {
            lock_versions: random.lines(3000, &["#.#.#"]),
            pep440_versions: random.lines(
                3000,
                &["#.#.#", "#.#", "#.#.#rc#", "#.#.post#", "#.#.#.dev#"],
            ),
            pep440_ranges: random.lines(1000, &[">=#.#", ">=#.#,<#", "~=#.#.#", "==#.#.*"]),
            rubygems_ranges: random.lines(1000, &["~> #.#", "~> #.#.#", ">= #.#, < #", "= #.#.#"]),
            debian_versions: random
                .lines(3000, &["#.#.#-#", "#:#.#-#+b1", "#.#~rc#+dfsg-#+deb12u#"]),
            npm_versions: random.lines(
                3000,
                &["#.#.#", "#.#.#", "#.#.#", "#.#.#-beta.#", "#.#.#-dev.2023#"],
            ),
            npm_ranges: random.lines(
                2000,
                &[
                    "^#.#.#",
                    "^#.#.#",
                    "~#.#.#",
                    "#.#.#",
                    ">=#.#.# <#",
                    "^#.# || ^#.#.#-rc.#",
                ],
            ),
            maven_histories: (0..30)
                .map(|_| {
                    random.lines(
                        100,
                        &[
                            "#.#.#",
                            "#.#.#",
                            "#.#",
                            "#.#.#.#",
                            "#.#.#.Final",
                            "#.#.#-RC#",
                        ],
                    )
                })
                .collect(),
        }
    }
}
