//! Parsing a long list on every core.

use std::collections::VecDeque;
use std::sync::mpsc;

use pegver::error::Limit;
use pegver::{AnyScheme, Options, ParseError, Version};

use super::{Input, ListEntry};
use crate::failure::Failure;

/// How many entries one task parses, and how many tasks the reader may be ahead by.
const RUN: usize = 2048;
const RUNS_AHEAD: usize = 32;

/// Entries that one task parses.
#[derive(Default)]
struct Run {
    bytes: Vec<u8>,
    /// Each entry's number, and where its bytes end.
    ends: Vec<(usize, usize)>,
}

impl Run {
    fn push(&mut self, entry: ListEntry<'_>) {
        self.bytes.extend_from_slice(entry.bytes);
        self.ends.push((entry.number, self.bytes.len()));
    }

    fn entry(&self, index: usize) -> ListEntry<'_> {
        let (start, (number, end)) = (
            index.checked_sub(1).map_or(0, |before| self.ends[before].1),
            self.ends[index],
        );
        ListEntry {
            number,
            bytes: &self.bytes[start..end],
        }
    }

    /// The versions, and the position and fault of each other entry.
    fn parse<T: Default>(
        &self,
        scheme: &AnyScheme,
        options: Options,
        add: impl Fn(&mut T, Version<AnyScheme>),
    ) -> (T, Vec<(usize, ParseError)>) {
        // Each version holds a counted reference to its scheme; tasks must not share the counter.
        let scheme = AnyScheme::new(scheme.clone());
        let (mut gathered, mut bad) = (T::default(), Vec::new());
        for index in 0..self.ends.len() {
            match self.entry(index).version(&scheme, options) {
                Ok(version) => add(&mut gathered, version),
                Err(error) => bad.push((index, error)),
            }
        }
        (gathered, bad)
    }
}

impl Input<'_> {
    /// Parses on every core while it reads. Each task gathers a run of versions into a `T`, and `merge` gets those in order.
    pub(crate) fn gather<T: Default + Send>(
        &self,
        add: impl Fn(&mut T, Version<AnyScheme>) + Sync,
        mut merge: impl FnMut(T),
    ) -> Result<(), Failure> {
        let (scheme, options) = (&self.session.scheme, self.session.version_options());
        let add = &add;
        rayon::in_place_scope(|scope| {
            let (mut run, mut waiting) = (Run::default(), VecDeque::new());
            // Hands a run to the pool, then takes results until at most `left` are outstanding.
            let mut submit = |run: Run, left: usize| {
                let (sender, receiver) = mpsc::sync_channel(1);
                scope.spawn(move |_| drop(sender.send((run.parse(scheme, options, add), run))));
                waiting.push_back(receiver);
                let ready = waiting.len().saturating_sub(left);
                let merged =
                    waiting
                        .drain(..ready)
                        .flatten()
                        .try_for_each(|((gathered, bad), run)| {
                            merge(gathered);
                            bad.iter().try_for_each(|(index, error)| {
                                self.reject(run.entry(*index), error)
                            })
                        });
                merged.inspect_err(|_| waiting.clear())
            };
            let read = self.entries(|entry| {
                run.push(entry);
                match run.ends.len() {
                    // An overlong line may be endless, so it is judged at once.
                    _ if entry.bytes.len() > Limit::Version.max() => {
                        submit(std::mem::take(&mut run), 0)
                    }
                    RUN => submit(std::mem::take(&mut run), RUNS_AHEAD),
                    _ => Ok(()),
                }
            });
            // A bad version that came before a fault in reading is reported first.
            submit(run, 0).and(read)
        })?;
        self.refuse_all_skipped()
    }

    pub(crate) fn versions(&self) -> Result<Vec<Version<AnyScheme>>, Failure> {
        let mut versions = Vec::new();
        self.gather(Vec::push, |run| versions.extend(run))?;
        Ok(versions)
    }
}
