//! Named parts, for callers that do not know the scheme's type.

use std::fmt;

use crate::Number;

/// The value of one named part.
///
/// ```
/// use pegver::version::Part;
/// use pegver::{Npm, Version};
///
/// let parts = Version::<Npm>::parse("1.2.3")?.parts();
/// assert_eq!(parts.get("minor"), Some(&Part::Number(2.into())));
/// assert_eq!(parts.get("build"), Some(&Part::Absent));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// The text has no such part.
    Absent,
    /// A fact that holds or does not.
    Flag(bool),
    /// A number.
    Number(Number),
    /// A list of numbers.
    Numbers(Vec<Number>),
    /// Text.
    Text(String),
}

impl Part {
    /// [`Text`](Self::Text) if there is a value, else [`Absent`](Self::Absent).
    pub fn optional(value: Option<impl ToString>) -> Self {
        value.map_or(Self::Absent, |value| Self::Text(value.to_string()))
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Absent => f.write_str("(none)"),
            Self::Flag(flag) => f.write_str(if *flag { "yes" } else { "no" }),
            Self::Number(number) => number.fmt(f),
            Self::Numbers(numbers) => write!(f, "{numbers:?}"),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// The parts that a scheme names in a version or range, in the scheme's order.
///
/// ```
/// use pegver::version::Part;
/// use pegver::{Maven, Version};
///
/// let parts = Version::<Maven>::parse("1.0-rc-2")?.parts();
/// assert_eq!(parts.get("tokens"), Some(&Part::Text("[1, [rc, [2]]]".into())));
/// # Ok::<(), pegver::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Parts(Vec<(String, Part)>);

impl Parts {
    /// Appends a part.
    #[must_use]
    pub fn with(mut self, name: &str, part: Part) -> Self {
        self.0.push((name.to_owned(), part));
        self
    }

    /// The part of that name.
    pub fn get(&self, name: &str) -> Option<&Part> {
        self.iter()
            .find_map(|(other, part)| (other == name).then_some(part))
    }

    /// Every name and part.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Part)> {
        self.0.iter().map(|(name, part)| (name.as_str(), part))
    }
}

impl IntoIterator for Parts {
    type Item = (String, Part);
    type IntoIter = std::vec::IntoIter<(String, Part)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Parts {
    type Item = (&'a str, &'a Part);
    type IntoIter = Box<dyn Iterator<Item = Self::Item> + 'a>;

    fn into_iter(self) -> Self::IntoIter {
        Box::new(self.iter())
    }
}

impl FromIterator<(String, Part)> for Parts {
    fn from_iter<I: IntoIterator<Item = (String, Part)>>(parts: I) -> Self {
        Self(parts.into_iter().collect())
    }
}

/// One named piece of a version's text, with the pieces inside it.
///
/// ```
/// use pegver::authoring::Piece;
///
/// let mut release = Piece::new("release", "1.2");
/// release.inside.push(Piece::new("number", "1"));
/// assert_eq!(release.inside[0].text, "1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Piece {
    /// What the scheme calls it.
    pub name: String,
    /// Its text, which is empty if the version lacks it.
    pub text: String,
    /// Whether it plays no part in the order.
    pub ignored: bool,
    /// The named pieces that it consists of.
    pub inside: Vec<Piece>,
}

impl Piece {
    /// A piece that counts in the order, with nothing inside.
    pub fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            text: text.to_owned(),
            ignored: false,
            inside: Vec::new(),
        }
    }
}
