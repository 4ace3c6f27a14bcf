//! The notes on what was passed over without harm.

use super::Item;

/// Counts the items that say nothing about any package, so that each kind gets one note.
///
/// ```
/// use pegver::scan::osv::{self, PassedOver};
///
/// let mut passed = PassedOver::default();
/// osv::read("answer", r#"{"vulns": [{"id": "A"}, {"id": "B"}]}"#.as_bytes(), |item| passed.add(&item));
/// assert_eq!(passed.notes(), ["records without an `affected` entry do not count: A and 1 more"]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct PassedOver {
    /// The API's batch query gives only records without entries.
    empty_records: Tally,
    other_files: Tally,
}

impl PassedOver {
    /// Counts a record without entries or an [`Item::OtherFile`], and does nothing with other items.
    pub fn add(&mut self, item: &Item<'_>) {
        match item {
            Item::Record(record) if record.entries().is_empty() && !record.is_withdrawn() => {
                self.empty_records.add(record.id());
            }
            Item::OtherFile(name) => self.other_files.add(name),
            _ => {}
        }
    }

    /// One note for each kind that was met.
    pub fn notes(&self) -> Vec<String> {
        let notes = [
            (self.empty_records).note("records without an `affected` entry do not count"),
            (self.other_files).note("files that hold no OSV record are passed over"),
        ];
        notes.into_iter().flatten().collect()
    }
}

#[derive(Clone, Debug, Default)]
struct Tally {
    /// A folder lists its files in no fixed order, so the example is the lowest name.
    lowest: Option<String>,
    count: usize,
}

impl Tally {
    fn add(&mut self, name: &str) {
        if self.lowest.as_deref().is_none_or(|lowest| name < lowest) {
            self.lowest = Some(name.to_owned());
        }
        self.count += 1;
    }

    fn note(&self, start: &str) -> Option<String> {
        let example = self.lowest.as_ref()?;
        Some(match self.count - 1 {
            0 => format!("{start}: {example}"),
            others => format!("{start}: {example} and {others} more"),
        })
    }
}
