//! [`Scheme`] for the two types that hold another scheme.

use std::borrow::Cow;
use std::ops::Bound;

use super::Erased;
use crate::api::{
    AnyScheme, Bump, BumpError, CommonParts, Edge, Inexpressible, Level, Options, ParseError,
    Parts, Piece, Preference, Profile, Range, Resolver, Scheme, Spelling, Version,
};
use crate::ast::Ast;
use crate::engine::{Lane, Plain, Tokens};
use crate::syntax::{DependencyStyle, Style};

/// A scheme that another one holds. The wrapper keeps the methods of [`Forward`] apart from those of [`Scheme`].
pub(crate) struct Inner<S>(pub(crate) S);

/// Writes each method of [`Scheme`] in the trait [`Forward`], and calls that from [`Erased`] and [`AnyScheme`].
///
/// A body calls the method on the inner scheme `own`. The versions and ranges that go in get the type of `own`, and
/// those that come out get `T`, which is the type of `outer`.
macro_rules! forward {
    ($own:ident, $outer:ident; $(fn $name:ident $(<$life:lifetime>)? ($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {
        /// The methods of [`Scheme`] in a form that a trait object can have.
        #[allow(clippy::needless_lifetimes, reason = "some results borrow from the scheme")]
        pub(super) trait Forward<T>: Send + Sync {
            fn name(&self) -> &str;
            fn plain(&self) -> Option<Plain>;
            $(fn $name<'s $(, $life)?>(&'s self, $outer: &T, $($argument: $type),*) -> $result;)*
        }

        #[allow(unused_variables, reason = "few methods need `outer`")]
        #[allow(clippy::needless_lifetimes, reason = "some results borrow from the scheme")]
        impl<S: Scheme, T: Scheme> Forward<T> for Inner<S> {
            fn name(&self) -> &str {
                self.0.name()
            }

            fn plain(&self) -> Option<Plain> {
                self.0.plain()
            }

            $(fn $name<'s $(, $life)?>(&'s self, $outer: &T, $($argument: $type),*) -> $result {
                let $own = &self.0;
                $body
            })*
        }

        #[allow(clippy::needless_lifetimes, reason = "some results borrow from the scheme")]
        const _: () = {
            type T = Erased;

            impl Scheme for Erased {
                fn name(&self) -> &str {
                    self.inner().name()
                }

                fn plain(&self) -> Option<Plain> {
                    self.inner().plain()
                }

                $(fn $name<'s $(, $life)?>(&'s self, $($argument: $type),*) -> $result {
                    self.inner().$name(self, $($argument),*)
                })*
            }
        };

        #[allow(clippy::needless_lifetimes, reason = "some results borrow from the scheme")]
        const _: () = {
            type T = AnyScheme;

            impl Scheme for AnyScheme {
                fn name(&self) -> &str {
                    &self.0.name
                }

                fn plain(&self) -> Option<Plain> {
                    self.0.plain
                }

                $(fn $name<'s $(, $life)?>(&'s self, $($argument: $type),*) -> $result {
                    self.0.scheme.$name(self, $($argument),*)
                })*
            }
        };
    };
}

forward! {
    own, outer;
    fn summary() -> &'s str { own.summary() }
    fn vers_type() -> Option<&'s str> { own.vers_type() }
    fn build_part() -> Option<&'s str> { own.build_part() }
    fn preference() -> Preference { own.preference() }
    fn resolver() -> Resolver { own.resolver() }
    fn spelling() -> Cow<'s, Spelling> { own.spelling() }
    fn major_numbers() -> usize { own.major_numbers() }
    fn has_moving_tags() -> bool { own.has_moving_tags() }
    fn common_parts<'t>(text: &'t str) -> Option<CommonParts<'t>> { own.common_parts(text) }
    fn range_parts(text: &str) -> Parts { own.range_parts(text) }
    fn style() -> Option<&'s Style> { own.style() }
    fn dependency_style() -> Option<&'s DependencyStyle> { own.dependency_style() }
    fn read_range(text: &str, options: Options) -> Option<Result<Ast, ParseError>> { own.read_range(text, options) }
    fn normal_form(version: &Version<T>) -> Option<String> { own.normal_form(&version.retype(own)) }
    fn next_version(version: &Version<T>, bump: Bump<'_>) -> Result<Version<T>, BumpError> {
        Ok(own.next_version(&version.retype(own), bump)?.retype(outer))
    }
    fn step_between(low: &Version<T>, high: &Version<T>) -> Level {
        own.step_between(&low.retype(own), &high.retype(own))
    }
    fn outline(text: &str, options: Options) -> Option<Ast> { own.outline(text, options) }
    fn lower_version(text: &str, options: Options, tokens: &mut Tokens) -> Result<(), ParseError> {
        own.lower_version(text, options, tokens)
    }
    fn lower_range(text: &str, options: Options) -> Result<Range<T>, ParseError> {
        Ok(own.lower_range(text, options)?.retype(outer))
    }
    fn print_range(range: &Range<T>) -> Result<String, Inexpressible> {
        own.print_range(&range.clone().retype(own))
    }
    fn version_parts(version: &Version<T>) -> Parts { own.version_parts(&version.retype(own)) }
    fn version_tree(version: &Version<T>) -> Option<Piece> { own.version_tree(&version.retype(own)) }
    fn profile(version: &Version<T>) -> Option<Profile> { own.profile(&version.retype(own)) }
    fn deciding_part(a: &Version<T>, b: &Version<T>) -> String {
        own.deciding_part(&a.retype(own), &b.retype(own))
    }
    fn first(from: Bound<&Version<T>>, lane: Lane) -> Option<Version<T>> {
        Some(own.first(from.map(|version| version.retype(own)).as_ref(), lane)?.retype(outer))
    }
    fn edge(edge: Edge<'_>) -> Option<Bound<Version<T>>> {
        Some(own.edge(edge)?.map(|version| version.retype(outer)))
    }
    fn without_platform(version: &Version<T>) -> Option<Version<T>> {
        Some(own.without_platform(&version.retype(own))?.retype(outer))
    }
}
