#![no_std]
#![forbid(unsafe_code)]
#![warn(unreachable_pub, clippy::exhaustive_enums, clippy::exhaustive_structs)]
#![deny(
    clippy::cast_possible_truncation,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::string_slice,
    clippy::todo,
    clippy::unimplemented,
    clippy::unreachable,
    clippy::unwrap_used
)]
//! Codecs and mappings for the release of a call.

#[cfg(feature = "alloc")]
extern crate alloc;

#[macro_use]
mod macros;

mod deviation;
mod encode;
mod error;
#[cfg(feature = "serde")]
mod record;
mod show;
mod wire;

pub mod cause;
pub mod cc;
#[cfg(feature = "arbitrary")]
pub mod generate;
pub mod isup;
pub mod limits;
pub mod mapping;
pub mod pstn_xml;
pub mod q931;
pub mod sip;

pub use deviation::Deviations;
pub use encode::Encode;
pub use error::{Fault, Field, ParseError, ValueError, WriteError};
