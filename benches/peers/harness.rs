//! Timing, and the table of ratios.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A race has at least so many rounds, and goes on for at least so long.
const ROUNDS: usize = 12;
const DURATION: Duration = Duration::from_secs(4);

/// Makes one pass over the input and returns its time, or `None` if its tool is missing.
pub(crate) type Runner<'a> = Box<dyn FnMut() -> Option<Duration> + 'a>;

pub(crate) fn timed<'a, T>(mut work: impl FnMut() -> T + 'a) -> Runner<'a> {
    timed_on(|| (), move |()| work())
}

/// Making the input and dropping the result are not timed.
pub(crate) fn timed_on<'a, I, T>(
    mut input: impl FnMut() -> I + 'a,
    mut work: impl FnMut(I) -> T + 'a,
) -> Runner<'a> {
    Box::new(move || {
        let (input, start) = (input(), Instant::now());
        let _result = black_box(work(black_box(input)));
        Some(start.elapsed())
    })
}

/// A peer in another language. It warms itself up, then answers each line of input with the nanoseconds of one pass.
pub(crate) fn external(mut command: Command) -> Runner<'static> {
    let mut pipes = None;
    Box::new(move || {
        let (requests, answers) = pipes
            .get_or_insert_with(|| {
                let child = command
                    .stdin(Stdio::piped())
                    .stdout(Stdio::piped())
                    .stderr(Stdio::null())
                    .spawn()
                    .ok()?;
                Some((child.stdin?, BufReader::new(child.stdout?).lines()))
            })
            .as_mut()?;
        writeln!(requests).ok()?;
        answers.next()?.ok()?.parse().ok().map(Duration::from_nanos)
    })
}

pub(crate) struct Harness {
    /// A race is run only if its name holds this text.
    filter: String,
    rows: Vec<String>,
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

impl Harness {
    pub(crate) fn new() -> Self {
        // Cargo adds flags of its own, such as `--bench`.
        let filter = std::env::args()
            .skip(1)
            .find(|argument| !argument.starts_with('-'));
        Self {
            filter: filter.unwrap_or_default(),
            rows: Vec::new(),
        }
    }

    /// Runs our side and each `(name, peer)` in turn, pass by pass, so that a change in the
    /// machine's speed falls on all alike. A row gives the median of the ratios of neighbouring passes.
    /// Returns false if the command line's filter left the race out.
    pub(crate) fn race<const N: usize>(
        &mut self,
        work: &str,
        mut ours: Runner<'_>,
        mut peers: [(&str, Runner<'_>); N],
    ) -> bool {
        if !work.contains(&self.filter) {
            return false;
        }
        eprintln!("{work}");
        let (mut passes, start) = (Vec::new(), Instant::now());
        while passes.len() < ROUNDS || start.elapsed() < DURATION {
            // Each side's first pass is not counted: it runs in the caches and garbage that the last side left.
            let second = |runner: &mut Runner<'_>| runner().and_then(|_| runner());
            let theirs = peers.each_mut().map(|(_, peer)| second(peer));
            passes.push((second(&mut ours).unwrap_or_default(), theirs));
        }

        let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
        let ours = median(passes.iter().map(|(ours, _)| milliseconds(*ours))).unwrap_or_default();
        for (index, (name, _)) in peers.iter().enumerate() {
            let ratio = median(
                passes
                    .iter()
                    .filter_map(|(ours, theirs)| Some(ours.div_duration_f64(theirs[index]?))),
            );
            let ratio = ratio.map_or("not measured: the tool is missing".to_owned(), |ratio| {
                format!("{ratio:.3}")
            });
            self.rows
                .push(format!("| {work} | {name} | {ratio} | {ours:.3} |"));
        }
        true
    }

    pub(crate) fn print(self) {
        println!("\n| Work | Against | Ratio | Our time, ms |\n|---|---|---|---|");
        self.rows.iter().for_each(|row| println!("{row}"));
    }
}
