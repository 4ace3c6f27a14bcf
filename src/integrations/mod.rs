//! Other crates' traits and types, each behind the feature of its name.

#[cfg(feature = "pubgrub")]
mod pubgrub;
#[cfg(feature = "semver")]
mod semver;
#[cfg(feature = "serde")]
mod serde;
