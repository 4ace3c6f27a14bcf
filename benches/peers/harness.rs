//! Timing with criterion, and the table of ratios.

use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

pub(crate) struct Harness {
    criterion: Criterion,
    rows: Vec<String>,
}

/// Nanoseconds for one pass over the input, or `None` if the work was filtered out or its tool is missing.
pub(crate) type Time = Option<f64>;

pub(crate) fn faster(a: Time, b: Time) -> Time {
    a.into_iter().chain(b).reduce(f64::min)
}

impl Harness {
    pub(crate) fn new() -> Self {
        let criterion = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(300));
        Self {
            criterion: criterion.measurement_time(Duration::from_secs(1)).configure_from_args(),
            rows: Vec::new(),
        }
    }

    pub(crate) fn time<T>(&mut self, name: &str, mut work: impl FnMut() -> T) -> Time {
        self.time_on(name, || (), |()| work())
    }

    /// The median of criterion's samples. Making the input and dropping the result are not timed.
    pub(crate) fn time_on<I, T>(
        &mut self,
        name: &str,
        mut input: impl FnMut() -> I,
        mut work: impl FnMut(I) -> T,
    ) -> Time {
        let mut times = Vec::new();
        let mut once = || {
            let (input, start) = (input(), Instant::now());
            let _result = black_box(work(black_box(input)));
            let time = start.elapsed();
            times.push(time);
            time
        };
        let mut group = self.criterion.benchmark_group("peers");
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(name, |bencher| bencher.iter_custom(|passes| (0..passes).map(|_| once()).sum()));
        group.finish();
        times.sort();
        times.get(times.len() / 2).map(|time| time.as_nanos() as f64)
    }

    /// Adds a row, unless our side was filtered out.
    pub(crate) fn row(&mut self, work: &str, peer: &str, target: &str, ours: Time, theirs: Time) {
        let Some(ours) = ours else { return };
        let (ratio, theirs) = theirs.map_or_else(
            || ("not measured".to_owned(), String::new()),
            |theirs| (format!("{:.2}", ours / theirs), format!("{:.3}", theirs / 1e6)),
        );
        self.rows.push(format!("| {work} | {peer} | {target} | {ratio} | {:.3} | {theirs} |", ours / 1e6));
    }

    pub(crate) fn print(self) {
        println!("\n| Work | Against | Target | Ratio | Ours, ms | Theirs, ms |\n|---|---|---|---|---|---|");
        self.rows.iter().for_each(|row| println!("{row}"));
    }
}

/// The number that a peer in another language prints.
pub(crate) fn reported_by(command: &mut Command) -> Time {
    let time =
        command.output().ok().and_then(|output| String::from_utf8(output.stdout).ok()?.trim().parse().ok());
    if time.is_none() {
        println!("{command:?} gave no figure; docs/performance.md says how to provide it");
    }
    time
}
