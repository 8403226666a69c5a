//! The protocol that a Reason value speaks of.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::hint::select_unpredictable;

use nom::Parser;

use crate::ValueError;
use crate::encode::Sink;
use crate::sip::syntax::tokens::{is_token, token};
use crate::wire::Parsed;

/// The protocol of a Reason value: one of IANA's "Reason Protocols" or any other token.
///
/// Comparison ignores case. A registered protocol is written as the registry spells it.
#[derive(Clone, Copy)]
pub struct Protocol<'a>(Token<'a>);

/// The two protocols of nearly every header are told apart once, when they are read.
#[derive(Clone, Copy)]
enum Token<'a> {
    Usual(Usual),
    Other(&'a [u8]),
}

#[derive(Clone, Copy, PartialEq)]
enum Usual {
    Sip,
    Q850,
}

macro_rules! registry {
    ($($constant:ident = $name:literal $meaning:literal,)*) => {
        impl Protocol<'static> {
            $(
                #[doc = concat!("`", $name, "`: ", $meaning, ".")]
                pub const $constant: Self = Self::from_token($name.as_bytes());
            )*

            /// Every protocol in a transcription of the registry of 2026-01-07.
            pub const REGISTERED: &'static [Self] = &[$(Self::$constant),*];
        }

        const NAMES: &[&str] = &[$($name),*];

        /// The name that is spelled exactly so, by comparisons of a fixed size.
        fn as_registered(token: &[u8]) -> Option<&'static str> {
            $(if token == $name.as_bytes() {
                return Some($name);
            })*
            None
        }
    };
}

registry! {
    SIP = "SIP" "a status code (RFC 3261)",
    Q850 = "Q.850" "a cause value (ITU-T Q.850)",
    PREEMPTION = "Preemption" "a preemption event (RFC 4411)",
    EMM = "EMM" "an EPS mobility management cause (TS 24.301)",
    ESM = "ESM" "an EPS session management cause (TS 24.301)",
    S1AP_RNL = "S1AP-RNL" "an S1AP radio network cause (TS 36.413)",
    S1AP_TL = "S1AP-TL" "an S1AP transport cause (TS 36.413)",
    S1AP_NAS = "S1AP-NAS" "an S1AP NAS cause (TS 36.413)",
    S1AP_MISC = "S1AP-MISC" "a miscellaneous S1AP cause (TS 36.413)",
    S1AP_PROT = "S1AP-PROT" "an S1AP protocol cause (TS 36.413)",
    DIAMETER = "DIAMETER" "a WLAN access failure in Diameter (TS 29.274)",
    IKEV2 = "IKEV2" "a WLAN access failure in IKEv2 (TS 29.274)",
    RELEASE_CAUSE = "RELEASE_CAUSE" "why a terminal released (TS 24.229)",
    FAILURE_CAUSE = "FAILURE_CAUSE" "why a bearer failed (TS 24.229)",
    STIR = "STIR" "a verification error, which is no release cause (RFC 9410)",
    FIVE_GMM = "5GMM" "a 5GS mobility management cause (TS 24.501)",
    FIVE_GSM = "5GSM" "a 5GS session management cause (TS 24.501)",
    NGAP_RNL = "NGAP-RNL" "an NGAP radio network cause (TS 38.413)",
    NGAP_TL = "NGAP-TL" "an NGAP transport cause (TS 38.413)",
    NGAP_NAS = "NGAP-NAS" "an NGAP NAS cause (TS 38.413)",
    NGAP_MISC = "NGAP-MISC" "a miscellaneous NGAP cause (TS 38.413)",
    NGAP_PROT = "NGAP-PROT" "an NGAP protocol cause (TS 38.413)",
}

impl<'a> Protocol<'a> {
    /// The protocol of this name.
    ///
    /// # Errors
    /// If the name is not a SIP token.
    pub fn new(name: &'a str) -> Result<Self, ValueError> {
        let name = name.as_bytes();
        is_token(name).then_some(Self::from_token(name)).ok_or(ValueError::expected("a SIP token"))
    }

    #[inline]
    pub(super) const fn from_token(token: &'a [u8]) -> Self {
        Self(match token {
            [b'S' | b's', b'I' | b'i', b'P' | b'p'] => Token::Usual(Usual::Sip),
            [b'Q' | b'q', b'.', b'8', b'5', b'0'] => Token::Usual(Usual::Q850),
            other => Token::Other(other),
        })
    }

    /// The name: as registered, or as given for any other.
    #[inline]
    pub fn as_str(&self) -> &'a str {
        match self.0 {
            Token::Usual(usual) => select_unpredictable(usual == Usual::Sip, "SIP", "Q.850"),
            Token::Other(token) => spelling(token),
        }
    }

    /// Whether the protocol is in [`REGISTERED`](Protocol::REGISTERED).
    pub fn is_registered(&self) -> bool {
        Protocol::REGISTERED.contains(self)
    }

    #[inline]
    pub(super) fn emit(self, sink: &mut impl Sink) {
        // An arm of its own gives each constant a copy of a fixed size.
        match self.0 {
            Token::Usual(Usual::Q850) => sink.put(b"Q.850"),
            _ => sink.put(self.as_str().as_bytes()),
        }
    }
}

/// `protocol = "SIP" / "Q.850" / token`
#[inline]
pub(super) fn protocol(input: &[u8]) -> Parsed<'_, Protocol<'_>> {
    token.map(Protocol::from_token).parse_complete(input)
}

fn spelling(token: &[u8]) -> &str {
    as_registered(token).unwrap_or_else(|| {
        let registered = NAMES.iter().find(|name| name.as_bytes().eq_ignore_ascii_case(token));
        registered.copied().unwrap_or_else(|| str::from_utf8(token).unwrap_or_default())
    })
}

impl<'a> TryFrom<&'a str> for Protocol<'a> {
    type Error = ValueError;

    fn try_from(name: &'a str) -> Result<Self, ValueError> {
        Self::new(name)
    }
}

impl PartialEq for Protocol<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        match (self.0, other.0) {
            (Token::Usual(one), Token::Usual(other)) => one == other,
            (Token::Other(one), Token::Other(other)) => one.eq_ignore_ascii_case(other),
            _ => false,
        }
    }
}

impl Eq for Protocol<'_> {}

impl Hash for Protocol<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().bytes().for_each(|byte| byte.to_ascii_lowercase().hash(state));
    }
}

serialize_as_text!(Protocol<'_>);

impl fmt::Display for Protocol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Protocol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Protocol({self})")
    }
}
