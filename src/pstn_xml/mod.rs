//! Q.931 elements as the PSTN XML body of TS 29.163 annex F.
//!
//! Annex F's own schema was not read. Element names follow ETSI's older `PSTN-transit` schema, and
//! the root `PSTN` that is written by default is unconfirmed.

#[cfg(feature = "xml")]
mod read;
mod write;

#[cfg(feature = "xml")]
pub use read::parse;
pub(crate) use write::Selection;
pub use write::{Document, Form};

/// The Content-Type of the body.
pub const CONTENT_TYPE: &str = "application/vnd.etsi.pstn+xml";

/// Its Content-Disposition (TS 29.163 clause F.2).
pub const CONTENT_DISPOSITION: &str = "signal;handling=optional";

const NAMESPACE: &str = "http://uri.etsi.org/ngn/params/xml/simservs/pstn";

/// The Bearer capability in the older form, as that schema spells it.
const OLDER_BEARER: &str = "BearerInfomationElement";
