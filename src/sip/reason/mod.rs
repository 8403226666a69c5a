//! The Reason header (RFC 3326, 6432, 8606, 9366).

mod grammar;
mod header;
mod param;
mod protocol;
mod ready;
mod recovery;
mod value;
mod writer;

pub use header::{Reason, Values};
pub use param::{Param, Params};
pub use protocol::Protocol;
pub use value::ReasonValue;
pub use writer::ReasonWriter;
