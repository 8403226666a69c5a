//! The SIP side: status codes, the Reason header, MIME bodies and a minimal view of a raw message.

mod body;
mod header;
mod history_info;
mod ipv6;
mod lex;
mod message;
mod reason;
mod status;
mod text;

pub use body::{Body, BodyKind, ContentType, Multipart, Parts};
pub(crate) use body::{Boundary, ISUP_ANSI, ISUP_ITU};
pub use header::Headers;
pub(crate) use header::{HeaderName, bracketed_uri, is_uri, warning_codes};
pub use history_info::{EscapedReason, UriReason, reasons_in_uri};
pub use message::{Message, StartLine};
pub use reason::{Param, Params, Protocol, Reason, ReasonValue, ReasonWriter, Values};
pub use status::{Remedy, Status};
pub use text::Text;
