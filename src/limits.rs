//! The largest inputs that are read. Past a limit the answer is an immediate error that names it.

use core::fmt;

/// One limit: a figure and its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// A Reason header value: 64 KiB.
    Reason,
    /// An ISUP, Q.931 or TS 24.008 message: 4 KiB.
    CircuitMessage,
    /// The MTP signalling information field, routing label included: 272 octets.
    MtpField,
    /// A value behind a one-octet length: 255 octets.
    LengthOctet,
    /// A SIP message or body: 1 MiB.
    SipMessage,
    /// Multipart bodies inside each other: 8.
    MultipartDepth,
    /// A PSTN XML document: 64 KiB.
    PstnXml,
    /// Attributes in a PSTN XML document, whose schema has none beside `xmlns`: 256.
    XmlAttributes,
    /// A policy file that the command or the C library reads: 1 MiB. `OwnedPolicy::from_toml`
    /// leaves this one to whoever reads the file.
    PolicyFile,
}

impl Limit {
    /// The largest size or count that is still accepted.
    #[inline]
    pub const fn get(self) -> usize {
        match self {
            Self::Reason | Self::PstnXml => 64 << 10,
            Self::CircuitMessage => 4 << 10,
            Self::MtpField => 272,
            Self::LengthOctet => 255,
            Self::SipMessage | Self::PolicyFile => 1 << 20,
            Self::MultipartDepth => 8,
            Self::XmlAttributes => 256,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let figure = self.get();
        match self {
            Self::Reason | Self::PstnXml | Self::CircuitMessage => {
                write!(f, "the limit of {} KiB ({figure} bytes)", figure >> 10)
            }
            Self::SipMessage | Self::PolicyFile => {
                write!(f, "the limit of {} MiB ({figure} bytes)", figure >> 20)
            }
            Self::MtpField => write!(f, "the MTP limit of {figure} octets"),
            Self::LengthOctet => write!(f, "the limit of {figure} octets"),
            Self::MultipartDepth => write!(f, "the limit of {figure} nested multiparts"),
            Self::XmlAttributes => write!(f, "the limit of {figure} attributes"),
        }
    }
}
