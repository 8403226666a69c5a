//! The shapes that many small types share.

/// A field of an octet as a newtype: any number fits, and the known ones have constants and names.
macro_rules! code {
    ($(#[$meta:meta])* $type:ident, $max:tt { $($constant:ident = $value:literal $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $type(u8);

        impl $type {
            $(
                #[doc = concat!("`", stringify!($value), "`: ", $name, ".")]
                pub const $constant: Self = Self($value);
            )*

            /// The number on the wire.
            #[inline]
            pub const fn get(self) -> u8 {
                self.0
            }

            /// The name of the value, if it has one.
            #[inline]
            #[expect(clippy::indexing_slicing, reason = "the mask keeps the index in range")]
            pub const fn name(self) -> Option<&'static str> {
                // A `match` would become a jump, whose target mixed traffic hides from the processor.
                static NAMES: [Option<&str>; $max + 1] = {
                    let mut names = [None; $max + 1];
                    $(names[$value] = Some($name);)*
                    names
                };
                NAMES[self.0 as usize & $max]
            }
        }

        impl $crate::wire::Bits for $type {
            #[inline]
            fn from_bits(bits: u8) -> Self {
                Self(bits & $max)
            }

            #[inline]
            fn bits(self) -> u8 {
                self.0
            }

            fn meaning(bits: u8) -> Option<&'static str> {
                Self(bits).name()
            }
        }

        impl From<$type> for u8 {
            #[inline]
            fn from(code: $type) -> u8 {
                code.0
            }
        }

        impl core::fmt::Debug for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                match self.name() {
                    Some(name) => write!(f, "{}({}: {name})", stringify!($type), self.0),
                    None => write!(f, "{}({})", stringify!($type), self.0),
                }
            }
        }

        code!(@new $type, $max);
    };
    (@new $type:ident, 255) => {
        impl $type {
            /// The value with this number.
            #[inline]
            pub const fn new(number: u8) -> Self {
                Self(number)
            }
        }

        impl From<u8> for $type {
            #[inline]
            fn from(number: u8) -> Self {
                Self(number)
            }
        }
    };
    (@new $type:ident, $max:literal) => {
        impl $type {
            #[doc = concat!("The value with this number, or `None` above ", stringify!($max), ".")]
            #[inline]
            pub const fn new(number: u8) -> Option<Self> {
                if number <= $max { Some(Self(number)) } else { None }
            }
        }

        impl TryFrom<u8> for $type {
            type Error = $crate::ValueError;

            #[inline]
            fn try_from(number: u8) -> Result<Self, Self::Error> {
                Self::new(number).ok_or($crate::ValueError::expected(concat!("0 to ", stringify!($max))))
            }
        }
    };
}

/// A [`code!`] that displays as its name, or in hex when it has none, and serializes as its number.
macro_rules! named_code {
    ($(#[$meta:meta])* $type:ident, $max:tt $values:tt) => {
        code! {
            $(#[$meta])*
            #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
            #[cfg_attr(feature = "serde", serde(into = "u8", try_from = "u8"))]
            $type, $max $values
        }

        impl core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                match self.name() {
                    Some(name) => f.pad(name),
                    None => write!(f, "{:#04x}", self.0),
                }
            }
        }
    };
}

/// An enum whose variants are documented and displayed by the same words.
macro_rules! worded {
    ($(#[$meta:meta])* pub enum $type:ident {
        $($(#[$variant_meta:meta])* $variant:ident = $words:literal,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_meta])* #[doc = concat!("Spelled `", $words, "`.")] $variant,)*
        }

        impl core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad(match self { $(Self::$variant => $words,)* })
            }
        }
    };
}

/// A [`worded!`] enum that is read too, from policy files, call records and the command line.
macro_rules! keywords {
    ($(#[$meta:meta])* pub enum $type:ident {
        $($(#[$variant_meta:meta])* $variant:ident = $keyword:literal,)*
    }) => {
        worded! {
            $(#[$meta])*
            pub enum $type { $($(#[$variant_meta])* $variant = $keyword,)* }
        }

        impl core::str::FromStr for $type {
            type Err = $crate::ValueError;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                $(if word.eq_ignore_ascii_case($keyword) { return Ok(Self::$variant); })*
                Err($crate::ValueError::expected(concat!("one of:" $(, " ", $keyword)*)))
            }
        }

        #[cfg(feature = "arbitrary")]
        impl arbitrary::Arbitrary<'_> for $type {
            fn arbitrary(u: &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<Self> {
                u.choose(&[$(Self::$variant),*]).copied()
            }
        }

        serde_as_word!($type);
    };
}

/// `Eq` and `Hash` by what a view means, not by how it was spelled: a key, then a sequence.
macro_rules! compare_by {
    ($type:ty, |$this:ident| $key:expr) => {
        compare_by!($type, |$this| $key, core::iter::empty::<()>());
    };
    ($type:ty, |$this:ident| $key:expr, $items:expr) => {
        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                let (key, items) = {
                    let $this = self;
                    ($key, $items)
                };
                let $this = other;
                key == $key && Iterator::eq(items, $items)
            }
        }

        impl Eq for $type {}

        impl core::hash::Hash for $type {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                let $this = self;
                $key.hash(state);
                $items.for_each(|item| item.hash(state));
            }
        }
    };
}

/// `Serialize` through `Display`.
macro_rules! serialize_as_text {
    ($type:ty) => {
        #[cfg(feature = "serde")]
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    };
}

/// Serde through `Display` and `FromStr`.
macro_rules! serde_as_word {
    ($type:ty) => {
        serialize_as_text!($type);

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                from.deserialize_str($crate::serde_support::WordVisitor(core::marker::PhantomData))
            }
        }
    };
}

/// `Serialize` as a struct of values computed from the view.
macro_rules! serialize_fields {
    ($type:ident, |$this:ident| { $($key:literal: $value:expr,)* }) => {
        #[cfg(feature = "serde")]
        impl serde::Serialize for $type<'_> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;
                let $this = self;
                let mut record = serializer.serialize_struct(stringify!($type), [$($key),*].len())?;
                $(record.serialize_field($key, &$value)?;)*
                record.end()
            }
        }
    };
}

/// `Debug`, and with the feature `Serialize`, from one list of a view's values.
macro_rules! debug_and_serialize {
    ($type:ident, |$this:ident| { $($key:literal: $value:expr,)* }) => {
        serialize_fields!($type, |$this| { $($key: $value,)* });

        impl core::fmt::Debug for $type<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let $this = self;
                f.debug_struct(stringify!($type))$(.field($key, &$value))*.finish()
            }
        }
    };
}
