//! Ranges as SQL predicates over stored order keys.
//!
//! Store [`Version::key_hex`](crate::Version::key_hex) in an indexed text column with a bytewise collation, and
//! [`Version::is_prerelease`](crate::Version::is_prerelease) as 0 or 1 in an integer or boolean column.

use std::fmt::Write;

use crate::{Inexpressible, Lane, Range, Scheme};

/// How a database quotes a column's name.
///
/// ```
/// use pegver::sql::{Columns, Quote};
/// use pegver::{Npm, Range};
///
/// let sql = Range::<Npm>::parse("^1")?.to_sql(&Columns::new("k", "pre", Quote::Backtick)?)?;
/// assert!(sql.contains("`k` >= "));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quote {
    /// `"name"`, as in PostgreSQL and DuckDB.
    #[default]
    Double,
    /// `` `name` ``, for Spark and MySQL, where double quotes make a string, and SQLite, where they may.
    Backtick,
}

/// A column name that no quoting makes safe.
///
/// ```
/// use pegver::sql::{Columns, Quote};
///
/// assert!(Columns::new("", "pre", Quote::Double).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{name:?} cannot be a column name: it must not be empty, or hold a backslash or a control character"
)]
pub struct InvalidColumn {
    name: String,
}

/// The two columns that a predicate speaks of. The default is `"version_key"` and `"prerelease"`.
///
/// ```
/// use pegver::sql::{Columns, Quote};
/// use pegver::{Npm, Range};
///
/// let columns = Columns::new("sort_key", "is_pre", Quote::Double)?;
/// assert!(Range::<Npm>::parse("^1")?.to_sql(&columns)?.contains(r#""sort_key" < "#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns {
    key: String,
    prerelease: String,
}

impl Default for Columns {
    fn default() -> Self {
        Self {
            key: r#""version_key""#.to_owned(),
            prerelease: r#""prerelease""#.to_owned(),
        }
    }
}

impl Columns {
    /// Other names. Each is quoted whole, so it cannot carry a table's name.
    ///
    /// # Errors
    ///
    /// A name cannot be quoted safely. [`InvalidColumn`] says why.
    pub fn new(key: &str, prerelease: &str, quote: Quote) -> Result<Self, InvalidColumn> {
        let mark = if quote == Quote::Backtick { "`" } else { "\"" };
        let quoted = |name: &str| {
            if name.is_empty() || name.contains(|c: char| c == '\\' || c.is_control()) {
                Err(InvalidColumn {
                    name: name.to_owned(),
                })
            } else {
                Ok(format!(
                    "{mark}{}{mark}",
                    name.replace(mark, &mark.repeat(2))
                ))
            }
        };
        Ok(Self {
            key: quoted(key)?,
            prerelease: quoted(prerelease)?,
        })
    }
}

/// # Match in SQL
impl<S: Scheme> Range<S> {
    /// A predicate that holds for exactly the members. It contains no text of the range, only keys.
    ///
    /// It fails for a range in a borrowed order, as AddonScript's SemVer ranges are.
    ///
    /// ```
    /// use pegver::{Maven, Range, sql::Columns};
    ///
    /// let predicate = Range::<Maven>::parse("[1,2)")?.to_sql(&Columns::default())?;
    /// assert_eq!(predicate, r#"("version_key" >= '4120' AND "version_key" < '4220')"#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The range uses another order than its scheme's keys, as AddonScript's SemVer ranges do.
    pub fn to_sql(&self, columns: &Columns) -> Result<String, Inexpressible> {
        if let Some(order) = &self.set.borrowed {
            let scheme = self.scheme().name();
            return Err(Inexpressible::new(format!(
                "the range orders versions as {order}, which {scheme}'s keys do not"
            )));
        }
        let Columns { key, prerelease } = columns;
        let mut terms = Vec::new();
        for (lane, cuts) in self.set.members.lanes() {
            for (start, end) in cuts.spans() {
                let conditions = [
                    (!start.is_start()).then(|| format!("{key} >= '{}'", hex(start.key()))),
                    end.map(|end| format!("{key} < '{}'", hex(end.key()))),
                    (lane != Lane::All).then(|| {
                        format!("{prerelease} = '{}'", u8::from(lane == Lane::Prereleases))
                    }),
                ];
                let term = conditions
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join(" AND ");
                terms.push(format!(
                    "({})",
                    if term.is_empty() { "1 = 1" } else { &term }
                ));
            }
        }
        // A flat chain of ORs is a deep tree to a database, and SQLite refuses a depth over 1,000.
        while terms.len() > 1 {
            terms = terms
                .chunks(32)
                .map(|group| format!("({})", group.join(" OR ")))
                .collect();
        }
        Ok(terms.pop().unwrap_or_else(|| "(1 = 0)".to_owned()))
    }
}

pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes
        .iter()
        .fold(String::with_capacity(2 * bytes.len()), |mut text, byte| {
            let _ = write!(text, "{byte:02x}");
            text
        })
}
