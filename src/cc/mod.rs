//! TS 24.008 call control: DISCONNECT, RELEASE and RELEASE COMPLETE.

mod cause_name;
mod message;
mod read;
mod transaction;
mod write;

pub use cause_name::cause_name;
pub use message::{Message, MessageType};
pub use transaction::Transaction;
