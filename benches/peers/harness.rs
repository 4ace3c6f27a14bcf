//! Timing with criterion, and the table of ratios.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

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
    criterion: Criterion,
    rows: Vec<String>,
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

impl Harness {
    pub(crate) fn new() -> Self {
        let criterion = Criterion::default()
            .sample_size(12)
            .warm_up_time(Duration::from_millis(300));
        Self {
            criterion: criterion
                .measurement_time(Duration::from_secs(4))
                .configure_from_args(),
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
        let mut passes = Vec::new();
        let mut pass = || {
            let start = Instant::now();
            // Each side's first pass is not counted: it runs in the caches and garbage that the last side left.
            let second = |runner: &mut Runner<'_>| runner().and_then(|_| runner());
            let theirs = peers.each_mut().map(|(_, peer)| second(peer));
            let ours = second(&mut ours).unwrap_or_default();
            passes.push((ours, theirs));
            // criterion sees the whole round, so that a slow peer does not stretch the run.
            start.elapsed()
        };
        let mut group = self.criterion.benchmark_group("pegver");
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(work, |bencher| {
            bencher.iter_custom(|count| (0..count).map(|_| pass()).sum())
        });
        group.finish();

        let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
        let Some(ours) = median(passes.iter().map(|(ours, _)| milliseconds(*ours))) else {
            return false;
        };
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
