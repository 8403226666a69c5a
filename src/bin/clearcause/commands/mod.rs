//! A module for each command: read one input, print one answer.

pub mod cc;
pub mod from_sip;
pub mod isup;
pub mod lookup;
pub mod reason;
pub mod table;
pub mod to_sip;
