//! What was odd about the input of a decision.

use core::fmt;

use crate::ParseError;
use crate::cause::{Cause, CodingStandard};
use crate::isup::MessageType;
use crate::q931::ElementId;
use crate::sip::Status;

/// Something odd that did not stop a decision. It displays and serializes as a sentence for a log,
/// whose wording may change: match on the variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Warning {
    /// The message was read leniently.
    Deviation(ParseError),
    /// The release has no readable cause.
    NoCause,
    /// The release has cause 0.
    CauseZero,
    /// The cause is not in the protocol's own coding standard.
    OtherCoding(CodingStandard),
    /// The cause is ANSI's, and its number would say something else in Q.850.
    AnsiCause(Cause),
    /// A Reason line was read leniently, or not at all. This is the first such fault.
    ReasonDeviation(ParseError),
    /// A `Q.850` value has a cause outside 1 to 127.
    #[non_exhaustive]
    CauseOutOfRange {
        /// The number as sent.
        number: u32,
    },
    /// A `Q.850` value has no cause, or one that is no number.
    ReasonWithoutCause,
    /// A later `Q.850` value has another cause.
    #[non_exhaustive]
    SecondCause {
        /// The later value's cause.
        cause: Cause,
    },
    /// The tables pair the status with other causes, and the cause with another status.
    #[non_exhaustive]
    StatusDisagrees {
        /// The status line's.
        status: Status,
        /// That of Reason or the body.
        cause: Cause,
    },
    /// The REL in the body and Reason have different causes.
    #[non_exhaustive]
    BodyDisagrees {
        /// The REL's cause.
        body: Cause,
        /// Reason's cause.
        reason: Cause,
    },
    /// A body or part was read leniently, or passed over as unreadable.
    BodyDeviation(ParseError),
    /// The ISUP body is another message.
    BodyNotRel(MessageType),
    /// The REL in the body has no usable cause.
    BodyWithoutCause,
    /// A hop treated the ISUP body as text and changed its octets.
    BodyReencoded,
    /// PSTN XML came, and the crate was built without its `xml` feature.
    XmlNotRead,
    /// An element of the Access Transport is not, or not wholly, in the PSTN XML.
    NotInXml(ElementId),
    /// The older form of PSTN XML cannot hold the elements, so the default form is written.
    OlderFormUnfit,
}

serialize_as_text!(Warning);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Deviation(deviation) => deviation.fmt(f),
            Self::NoCause => f.write_str("no readable cause: taken as 31"),
            Self::CauseZero => f.write_str("cause 0 is unassigned: taken as 31"),
            Self::OtherCoding(coding) => {
                write!(f, "the cause's coding standard is {coding}: its number is read as usual")
            }
            Self::AnsiCause(cause) => {
                let (name, default) =
                    (cause.ansi_name().unwrap_or_default(), cause.class_default());
                write!(f, "ANSI cause {cause} ({name}) is no Q.850 cause: {default} stands in")
            }
            Self::ReasonDeviation(deviation) => write!(f, "in Reason, {deviation}"),
            Self::CauseOutOfRange { number } => {
                write!(f, "Q.850 cause {number} in Reason is not 1 to 127: passed over")
            }
            Self::ReasonWithoutCause => {
                f.write_str("a Q.850 value in Reason has no readable cause: passed over")
            }
            Self::SecondCause { cause } => {
                write!(f, "a later Q.850 value in Reason has cause {cause}: passed over")
            }
            Self::StatusDisagrees { status, cause } => {
                write!(f, "status {status} and cause {cause} say different things")
            }
            Self::BodyDisagrees { body, reason } => {
                write!(f, "the REL in the body has cause {body} and Reason has {reason}")
            }
            Self::BodyDeviation(deviation) => write!(f, "in the body, {deviation}"),
            Self::BodyNotRel(message_type) => {
                write!(f, "the ISUP body is {message_type}, not REL: passed over")
            }
            Self::BodyWithoutCause => {
                f.write_str("the REL in the body has no usable cause: passed over")
            }
            Self::BodyReencoded => {
                f.write_str("the ISUP body was re-encoded as text on its way: passed over")
            }
            Self::XmlNotRead => {
                f.write_str("PSTN XML is not read without the `xml` feature: passed over")
            }
            Self::NotInXml(id) => {
                write!(f, "PSTN XML does not carry all of element {:#04x}", id.get())
            }
            Self::OlderFormUnfit => f.write_str(
                "the older form of PSTN XML cannot hold these elements: root PSTN is written",
            ),
        }
    }
}
