//! Finding a choice, such as a strategy, by its name.

/// A name that none of the choices has.
///
/// ```
/// use pegver::selection::Pick;
///
/// assert_eq!("Lowest".parse(), Ok(Pick::Lowest));
/// assert_eq!("least".parse::<Pick>().unwrap_err().to_string(), "`least` is not one of highest, lowest, native");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{name}` is not one of {}", choices.join(", "))]
pub struct UnknownName {
    pub(crate) name: String,
    pub(crate) choices: Vec<&'static str>,
}

/// Implements `FromStr` for an enum that has `ALL` and `name`.
macro_rules! from_name {
    ($choice:ty) => {
        /// Reads the name in any letter case.
        impl std::str::FromStr for $choice {
            type Err = crate::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                let found = Self::ALL
                    .iter()
                    .find(|own| own.name().eq_ignore_ascii_case(name));
                found.copied().ok_or_else(|| crate::UnknownName {
                    name: name.to_owned(),
                    choices: Self::ALL.iter().map(|own| own.name()).collect(),
                })
            }
        }
    };
}
pub(crate) use from_name;
