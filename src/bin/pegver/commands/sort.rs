//! `sort`. It keeps only keys and texts, packed into one buffer, so that a million lines take little memory.

use std::cmp::Ordering;

use pegver::{AnyScheme, Version};
use rayon::slice::ParallelSliceMut;

use crate::Outcome;
use crate::args::Sort;
use crate::failure::Failure;
use crate::input::Input;
use crate::session::Session;

const HEAD: usize = size_of::<u128>();
/// Below this many rows, starting threads costs more than it saves.
const PARALLEL: usize = 10_000;

#[derive(Default)]
struct Table {
    rows: Vec<Row>,
    /// For each row, the rest of its key and then its text.
    bytes: Vec<u8>,
}

struct Row {
    /// The key's first bytes, padded with zeros, which no key ends in.
    head: u128,
    start: usize,
    tail_len: u32,
    text_len: u32,
}

impl Table {
    fn push(&mut self, version: Version<AnyScheme>) {
        let (key, text) = (version.key(), version.as_str());
        let (first, tail) = key.split_at(key.len().min(HEAD));
        let mut head = [0; HEAD];
        head[..first.len()].copy_from_slice(first);
        let (tail_len, text_len) = (tail.len() as u32, text.len() as u32);
        self.rows.push(Row {
            head: u128::from_be_bytes(head),
            start: self.bytes.len(),
            tail_len,
            text_len,
        });
        self.bytes.extend_from_slice(tail);
        self.bytes.extend_from_slice(text.as_bytes());
    }

    fn append(&mut self, other: Self) {
        let offset = self.bytes.len();
        self.rows.extend(other.rows.into_iter().map(|row| Row {
            start: row.start + offset,
            ..row
        }));
        self.bytes.extend(other.bytes);
    }
}

impl Row {
    fn tail<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        &bytes[self.start..][..self.tail_len as usize]
    }

    fn text<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        &bytes[self.start + self.tail_len as usize..][..self.text_len as usize]
    }

    fn cmp_keys(&self, other: &Self, bytes: &[u8]) -> Ordering {
        self.head
            .cmp(&other.head)
            .then_with(|| match self.tail_len | other.tail_len {
                0 => Ordering::Equal,
                _ => self.tail(bytes).cmp(other.tail(bytes)),
            })
    }
}

pub(super) fn run(args: &Sort, session: &Session<'_>) -> Result<Outcome, Failure> {
    let mut table = Table::default();
    Input::new(&args.list, session).gather(Table::push, |run| table.append(run))?;
    let Table { mut rows, bytes } = table;
    let order = |a: &Row, b: &Row| {
        if args.reverse {
            b.cmp_keys(a, &bytes)
        } else {
            a.cmp_keys(b, &bytes)
        }
    };
    if rows.len() < PARALLEL {
        rows.sort_by(order);
    } else {
        rows.par_sort_by(order);
    }
    if args.unique {
        rows.dedup_by(|a, b| order(a, b).is_eq());
    }
    rows.iter()
        .try_for_each(|row| session.print_listed(&args.list.prefix, row.text(&bytes)))?;
    Ok(Outcome::Found)
}
