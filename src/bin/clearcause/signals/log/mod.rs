//! The one reader of logs. It finds a start line, learns how the log has dressed it, and takes
//! the same off the lines that follow. It knows no product, but for the wording of ISUP and Q.931.
//!
//! What runs for every line is inlined, which saves a twentieth of a run.

mod address;
mod circuit;
mod context;
mod dates;
mod entry;
mod escapes;
mod files;
mod form;
pub mod header;
mod json;
mod members;
mod messages;
mod one_line;
mod order;
mod parties;
mod pattern;
mod prefix;
mod reader;
mod records;
mod rotation;
mod sip;
pub mod start_line;
pub mod timeline;
mod written;

pub use entry::{Entry, Remnant, SipEntry};
pub use files::Logs;
pub use reader::Reader;
pub use written::Written;
