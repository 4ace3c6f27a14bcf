//! Set algebra as the operators `&`, `|`, `-` and `!`.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not, Sub, SubAssign};

use crate::api::{AnyScheme, OrderMismatch, Range, Scheme, SingleOrder};

/// Implements one operator on references and on values.
macro_rules! operator {
    ($trait:ident::$function:ident = $method:ident, for [$($generics:tt)*] $scheme:ty => $output:ty) => {
        impl<$($generics)*> $trait<&Range<$scheme>> for &Range<$scheme> {
            type Output = $output;

            fn $function(self, other: &Range<$scheme>) -> $output {
                self.$method(other)
            }
        }

        impl<$($generics)*> $trait<&Range<$scheme>> for Range<$scheme> {
            type Output = $output;

            fn $function(self, other: &Range<$scheme>) -> $output {
                self.$method(other)
            }
        }

        impl<$($generics)*> $trait for Range<$scheme> {
            type Output = $output;

            fn $function(self, other: Range<$scheme>) -> $output {
                self.$method(&other)
            }
        }
    };
}

operator!(BitAnd::bitand = intersection, for [S: SingleOrder] S => Range<S>);
operator!(BitOr::bitor = union, for [S: SingleOrder] S => Range<S>);
operator!(Sub::sub = difference, for [S: SingleOrder] S => Range<S>);

/// Implements an operator such as `&=`, for a reference and for a value on its right.
macro_rules! assignment {
    ($trait:ident::$function:ident = $method:ident) => {
        impl<S: SingleOrder> $trait<&Self> for Range<S> {
            fn $function(&mut self, other: &Self) {
                *self = self.$method(other);
            }
        }

        impl<S: SingleOrder> $trait for Range<S> {
            fn $function(&mut self, other: Self) {
                *self = self.$method(&other);
            }
        }
    };
}

assignment!(BitAndAssign::bitand_assign = intersection);
assignment!(BitOrAssign::bitor_assign = union);
assignment!(SubAssign::sub_assign = difference);

// Two ranges of a scheme chosen at run time may have different orders.
operator!(BitAnd::bitand = try_intersection, for [] AnyScheme => Result<Range<AnyScheme>, OrderMismatch>);
operator!(BitOr::bitor = try_union, for [] AnyScheme => Result<Range<AnyScheme>, OrderMismatch>);
operator!(Sub::sub = try_difference, for [] AnyScheme => Result<Range<AnyScheme>, OrderMismatch>);

impl<S: Scheme> Not for &Range<S> {
    type Output = Range<S>;

    fn not(self) -> Range<S> {
        self.complement()
    }
}

impl<S: Scheme> Not for Range<S> {
    type Output = Self;

    fn not(self) -> Self {
        self.complement()
    }
}
