//! The profiles' data, a file for each standard.

pub(super) mod q1912_5;
pub(super) mod rfc3398;
pub(super) mod ts29163;
pub(super) mod ts29292;
