//! One scheme type for all schemes, so that general code is compiled once.
//!
//! A typed method erases its scheme, calls a function that is not generic, and gives the result its type back. Such
//! functions import the `Version`, `Range` and `Interval` of this module, which have no type parameter.

mod forward;

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use crate::{AnyScheme, Options, ParseError, Scheme};
use forward::Forward;
pub(crate) use forward::Inner;

pub(crate) type Version = crate::Version<Erased>;
pub(crate) type Range = crate::Range<Erased>;
pub(crate) type Interval = crate::Interval<Erased>;

/// A scheme without its type. It is larger than an [`AnyScheme`], which holds one, but for a unit struct it costs no
/// allocation and no reference count.
#[derive(Clone)]
pub(crate) struct Erased(Handle);

#[derive(Clone)]
enum Handle {
    Unit(&'static dyn Forward<Erased>),
    Shared(Arc<dyn Forward<Erased>>),
}

impl Erased {
    pub(crate) fn of<S: Scheme>(scheme: &S) -> Self {
        let value: &dyn Any = scheme;
        if let Some(erased) = value.downcast_ref::<Self>() {
            erased.clone()
        } else if let Some(any) = value.downcast_ref::<AnyScheme>() {
            any.erased().clone()
        } else if size_of::<S>() == 0 && !std::mem::needs_drop::<S>() {
            // A box of no size has no memory to leak.
            Self(Handle::Unit(Box::leak(Box::new(Inner(scheme.clone())))))
        } else {
            Self(Handle::Shared(Arc::new(Inner(scheme.clone()))))
        }
    }

    /// Parses a version. [`Version::parse_in`] would be inlined at each call.
    pub(crate) fn version(&self, text: &str, options: Options) -> Result<Version, ParseError> {
        Version::parse_in(self, text, options)
    }

    fn inner(&self) -> &dyn Forward<Self> {
        match &self.0 {
            Handle::Unit(inner) => *inner,
            Handle::Shared(inner) => &**inner,
        }
    }
}

impl fmt::Debug for Erased {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Erased").field(&self.name()).finish()
    }
}

impl<S: Scheme> crate::Version<S> {
    pub(crate) fn erased(&self) -> Cow<'_, Version> {
        match (self as &dyn Any).downcast_ref() {
            Some(erased) => Cow::Borrowed(erased),
            None => Cow::Owned(Version::new(Erased::of(self.scheme()), self.packed.clone())),
        }
    }

    /// The same key and text under another type of the same scheme.
    pub(crate) fn retype<T: Scheme>(&self, scheme: &T) -> crate::Version<T> {
        crate::Version::unpack(scheme, self.packed.clone())
    }
}

impl<S: Scheme> crate::Range<S> {
    pub(crate) fn erased(&self) -> Cow<'_, Range> {
        match (self as &dyn Any).downcast_ref() {
            Some(erased) => Cow::Borrowed(erased),
            None => Cow::Owned(Range {
                scheme: Erased::of(&self.scheme),
                set: self.set.clone(),
            }),
        }
    }

    /// The same members under another type of the same scheme.
    pub(crate) fn retype<T: Scheme>(self, scheme: &T) -> crate::Range<T> {
        crate::Range::of(scheme, self.set)
    }
}
