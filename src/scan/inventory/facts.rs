//! What an inventory says about a package besides its name and its version.

use crate::scan::conventions::{FACTS, Fact, is_value};

/// The facts about one package. Each has the place of its key in [`FACTS`].
#[derive(Clone, Debug, Default)]
pub(super) struct Facts(Vec<(usize, String)>);

impl Facts {
    /// A key that names no fact is passed over. Of two values for one key, the later counts.
    pub(super) fn add(&mut self, key: &str, value: &str) {
        let place = FACTS
            .iter()
            .position(|(known, _)| known.eq_ignore_ascii_case(key.trim()));
        if let Some(place) = place.filter(|_| is_value(value)) {
            self.0.push((place, value.trim().to_owned()));
        }
    }

    /// Adds a remark such as `built package from: curl 7.88.1-10`.
    pub(super) fn add_remark(&mut self, remark: &str) {
        if let Some((key, value)) = remark.split_once(": ") {
            self.add(key, value);
        }
    }

    pub(super) fn get(&self, fact: Fact) -> Option<&str> {
        let values = self
            .0
            .iter()
            .rev()
            .filter(|(place, _)| FACTS[*place].1 == fact);
        values
            .min_by_key(|(place, _)| place)
            .map(|(_, value)| value.as_str())
    }
}
