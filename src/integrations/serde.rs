//! Versions, ranges and schemes as strings. The strings themselves are those of `text::stored`.

use ::serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::{AnyScheme, ParseError, Range, Scheme, Version};

/// This needs the feature `serde`. For an [`AnyScheme`], [`Version::from_stored`] reads the string back.
impl<S: Scheme> Serialize for Version<S> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.serialize_str(&self.to_stored().map_err(ser::Error::custom)?)
    }
}

/// This needs the feature `serde`.
impl<'de, S: Scheme + Default> Deserialize<'de> for Version<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_stored(&S::default(), &String::deserialize(deserializer)?)
            .map_err(|error| refusal::<S, _>("version", &error))
    }
}

/// It fails as [`Range::to_stored`] does. For an [`AnyScheme`], [`Range::from_stored`] reads the string back.
///
/// This needs the feature `serde`.
impl<S: Scheme> Serialize for Range<S> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.serialize_str(&self.to_stored().map_err(ser::Error::custom)?)
    }
}

/// This needs the feature `serde`.
impl<'de, S: Scheme + Default> Deserialize<'de> for Range<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_stored(&S::default(), &String::deserialize(deserializer)?)
            .map_err(|error| refusal::<S, _>("range", &error))
    }
}

/// A scheme is stored as its name. This needs the feature `serde`.
impl Serialize for AnyScheme {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Only the built-in schemes can be found by name. This needs the feature `serde`.
impl<'de> Deserialize<'de> for AnyScheme {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(de::Error::custom)
    }
}

fn refusal<S: Scheme + Default, E: de::Error>(what: &str, error: &ParseError) -> E {
    E::custom(format_args!(
        "invalid {} {what}: {error}",
        S::default().name()
    ))
}
