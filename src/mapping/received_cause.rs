//! A cause from the circuit side or from a body, as the tables take it.

use super::call::{Call, Fact, KeptCause, Origin};
use crate::cause::{Cause, CauseIndicators, Ccbs, CodingStandard, Location};
use crate::isup::Number;
use crate::mapping::explain::Warning;
use crate::mapping::profile::{CircuitProtocol, Condition};
use crate::{cc, isup, q931};

/// The diagnostic of that name.
const CCBS_POSSIBLE: u8 = 1;

#[derive(Clone, Copy)]
pub(super) struct ReceivedCause<'a> {
    pub(super) cause: Cause,
    pub(super) location: Option<Location>,
    /// ISUP's diagnostics. Those of TS 24.008 are coded otherwise, and no row depends on them.
    diagnostics: &'a [u8],
    pub(super) names: Names,
    pub(super) oddity: Option<Oddity>,
}

/// Whose list names a cause.
#[derive(Clone, Copy)]
pub(super) enum Names {
    Q850,
    Mobile,
}

impl Names {
    #[inline]
    pub(super) const fn of(self, cause: Cause) -> Option<&'static str> {
        match self {
            Self::Q850 => cause.name(),
            Self::Mobile => cc::cause_name(cause),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Oddity {
    Missing,
    Zero,
    Coding(CodingStandard),
    /// In ANSI's coding, with a number that means the same in Q.850.
    AnsiCoding,
    /// One of ANSI's own.
    Ansi(Cause),
}

impl From<Oddity> for Warning {
    fn from(oddity: Oddity) -> Self {
        match oddity {
            Oddity::Missing => Self::NoCause,
            Oddity::Zero => Self::CauseZero,
            Oddity::Coding(coding) => Self::OtherCoding(coding),
            Oddity::AnsiCoding => Self::OtherCoding(CodingStandard::NATIONAL),
            Oddity::Ansi(cause) => Self::AnsiCause(cause),
        }
    }
}

impl From<KeptCause> for ReceivedCause<'_> {
    fn from(KeptCause { cause, location, origin }: KeptCause) -> Self {
        let plain = CauseIndicators::new(cause, Location::USER);
        let indicators = match origin {
            Origin::Ansi => plain.with_coding(CodingStandard::NATIONAL),
            Origin::CcbsPossible => plain.with_diagnostics(&[CCBS_POSSIBLE]),
            Origin::Q850 | Origin::Mobile | Origin::Rejection => plain,
        };
        let names = if origin == Origin::Mobile { Names::Mobile } else { Names::Q850 };
        Self { location, names, ..Self::new(Some(indicators), CodingStandard::ITU_T, true) }
    }
}

impl<'a> ReceivedCause<'a> {
    #[inline(always)]
    pub(super) fn of_isup(message: &isup::Message<'a>) -> Self {
        Self::new(message.cause(), CodingStandard::ITU_T, message.framing().is_ansi())
    }

    pub(super) fn of_cc(message: &cc::Message<'a>) -> Self {
        let is_itu = message.cause().is_some_and(|cause| cause.coding() == CodingStandard::ITU_T);
        let names = if is_itu { Names::Q850 } else { Names::Mobile };
        Self { diagnostics: &[], names, ..Self::new(message.cause(), CodingStandard::GSM, false) }
    }

    pub(super) fn of_q931(message: &q931::Message<'a>) -> Self {
        Self::new(message.cause(), CodingStandard::ITU_T, false)
    }

    pub(super) fn bare(cause: Cause, location: Option<Location>, circuit: CircuitProtocol) -> Self {
        let names = if circuit == CircuitProtocol::Isup { Names::Q850 } else { Names::Mobile };
        let indicators = CauseIndicators::new(cause, Location::USER);
        Self { location, names, ..Self::new(Some(indicators), CodingStandard::ITU_T, false) }
    }

    /// Another cause from the same place, or `None` if it is the one that came. The diagnostics
    /// belong to that one.
    pub(super) fn replaced(self, cause: Cause) -> Option<Self> {
        let is_other = cause != self.cause || matches!(self.oddity, Some(Oddity::Ansi(_)));
        is_other.then_some(Self { cause, diagnostics: &[], oddity: None, ..self })
    }

    /// `usual` is the protocol's own coding standard, and `is_ansi` says whether the link is ANSI's.
    #[inline]
    fn new(received: Option<CauseIndicators<'a>>, usual: CodingStandard, is_ansi: bool) -> Self {
        let Some(received) = received else {
            let oddity = Some(Oddity::Missing);
            return Self {
                cause: Cause::NORMAL_UNSPECIFIED,
                location: None,
                diagnostics: &[],
                names: Names::Q850,
                oddity,
            };
        };
        let (value, coding) = (received.value(), received.coding());
        let (cause, oddity) = if !value.is_usable() {
            (Cause::NORMAL_UNSPECIFIED, Some(Oddity::Zero))
        } else if coding == usual {
            (value, None)
        } else if !is_ansi || coding != CodingStandard::NATIONAL {
            (value, Some(Oddity::Coding(coding)))
        } else if value.differs_in_ansi() {
            (value.class_default(), Some(Oddity::Ansi(value)))
        } else {
            (value, Some(Oddity::AnsiCoding))
        };
        Self {
            cause,
            location: Some(received.location()),
            diagnostics: received.diagnostics(),
            names: Names::Q850,
            oddity,
        }
    }

    #[inline]
    pub(super) fn meets(&self, condition: Condition, call: Call) -> bool {
        match condition {
            Condition::IcsCall => call.has(Fact::Ics),
            Condition::LocationUser => self.location == Some(Location::USER),
            Condition::CcbsPossible => self.is_ccbs_possible(),
            Condition::NewNumber => self.new_number().is_some(),
            Condition::WarningBearer => false,
        }
    }

    #[inline]
    fn is_ccbs_possible(&self) -> bool {
        let as_itu = CauseIndicators::new(self.cause, Location::USER);
        as_itu.with_diagnostics(self.diagnostics).ccbs() == Some(Ccbs::Possible)
    }

    /// The number as it came, if that was in ANSI's coding.
    pub(super) fn ansi_cause(&self) -> Option<Cause> {
        match self.oddity {
            Some(Oddity::Ansi(cause)) => Some(cause),
            Some(Oddity::AnsiCoding) => Some(self.cause),
            _ => None,
        }
    }

    /// As much of it as a call has room for.
    #[inline]
    pub(super) fn kept(&self) -> KeptCause {
        let (cause, origin) = match (self.ansi_cause(), self.names) {
            (Some(ansi), _) => (ansi, Origin::Ansi),
            (None, Names::Mobile) => (self.cause, Origin::Mobile),
            _ if self.is_ccbs_possible() => (self.cause, Origin::CcbsPossible),
            _ => (self.cause, Origin::Q850),
        };
        KeptCause { cause, location: self.location, origin }
    }

    #[inline]
    pub(super) fn new_number(&self) -> Option<Number<'a>> {
        (self.cause == Cause::NUMBER_CHANGED).then(|| Number::new_destination(self.diagnostics))?
    }
}
