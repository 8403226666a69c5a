//! The Cause Indicators octets.

use nom::Parser;

use super::{Cause, Location};
use crate::deviation::{Notes, Silent};
use crate::encode::{Emit, Sink, length_octet};
use crate::limits::Limit;
use crate::show::Hex;
use crate::wire::{Bits, EXTENSION, cut, end_of, octet};
use crate::{Deviations, Encode, Fault, Field, ParseError, WriteError};

named_code! {
    /// Whose list a value is taken from (Q.850, Q.931).
    CodingStandard, 3 {
        ITU_T = 0 "ITU-T",
        ISO_IEC = 1 "ISO/IEC",
        NATIONAL = 2 "national",
        NETWORK_SPECIFIC = 3 "specific to the network",
    }
}

impl CodingStandard {
    /// What `3` means in TS 24.008: the standard defined for the GSM PLMNs. It shares its number,
    /// and so its name and `Display`, with Q.850's [`NETWORK_SPECIFIC`](Self::NETWORK_SPECIFIC).
    pub const GSM: Self = Self::NETWORK_SPECIFIC;
}

named_code! {
    /// Octet 1a of a cause: the recommendation that defines its value (Q.850).
    Recommendation, 127 {
        Q931 = 0 "Q.931",
        X21 = 3 "X.21",
        X25 = 4 "X.25",
        MOBILE = 5 "Q.1031/Q.1051",
    }
}

worded! {
    /// Whether a busy call can be completed later (completion of calls to busy subscriber).
    pub enum Ccbs {
        Possible = "CCBS possible",
        NotPossible = "CCBS not possible",
    }
}

/// A cause with its location, coding and diagnostics: the value of ISUP's Cause Indicators and the
/// contents of a Q.931 or TS 24.008 Cause element (Q.850).
///
/// ```
/// use clearcause::cause::{Cause, CauseIndicators, Ccbs, Location};
///
/// let cause = CauseIndicators::parse(&[0x83, 0xa2, 0x01])?;
/// assert_eq!((cause.value(), cause.location()), (Cause::NO_CIRCUIT_AVAILABLE, Location::TRANSIT));
/// assert_eq!(cause.ccbs(), Some(Ccbs::Possible));
/// # Ok::<(), clearcause::ParseError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CauseIndicators<'a> {
    value: Cause,
    location: Location,
    coding: CodingStandard,
    recommendation: Option<Recommendation>,
    diagnostics: &'a [u8],
}

impl<'a> CauseIndicators<'a> {
    /// An ITU-T cause without diagnostics.
    #[inline]
    pub const fn new(value: Cause, location: Location) -> Self {
        Self {
            value,
            location,
            coding: CodingStandard::ITU_T,
            recommendation: None,
            diagnostics: &[],
        }
    }

    /// Reads the octets after the length, forgiving extension bits that are not set.
    ///
    /// # Errors
    /// If there are fewer than two octets, or more than a length octet counts.
    pub fn parse(octets: &'a [u8]) -> Result<Self, ParseError> {
        ParseError::check_limit(octets, Field::CauseIndicators, Limit::LengthOctet)?;
        Self::read(octets, Silent).ok_or(ParseError::new(
            Field::CauseIndicators,
            Fault::Truncated,
            octets.len(),
        ))
    }

    /// Reads the octets after the length, as the standard has them.
    ///
    /// # Errors
    /// As [`parse`](Self::parse), and on an extension bit that is not set.
    pub fn parse_strict(octets: &'a [u8]) -> Result<Self, ParseError> {
        Deviations::of(octets, |notes| _ = Self::read(octets, notes)).forbid(Self::parse(octets)?)
    }

    #[inline(always)]
    pub(crate) fn read(octets: &'a [u8], notes: impl Notes) -> Option<Self> {
        let note = |fault, offset| notes.note(Field::CauseIndicators, fault, cut(octets, offset).0);
        let Ok((rest, (first, second))) = (octet, octet).parse_complete(octets) else {
            notes.note(Field::CauseIndicators, Fault::Truncated, end_of(octets));
            return None;
        };
        let mut cause = Self {
            value: Cause::from_bits(second),
            location: Location::from_bits(first),
            coding: CodingStandard::from_bits(first >> 5),
            recommendation: None,
            diagnostics: rest,
        };
        if first & EXTENSION == 0 {
            // Some senders clear the bit without sending octet 1a. Believe it if the second octet
            // names a recommendation, or if the extension bits after it are in order.
            let recommendation = Recommendation::from_bits(second);
            match octet(rest) {
                Ok((diagnostics, third))
                    if second & third & EXTENSION != 0 || recommendation.name().is_some() =>
                {
                    let (value, recommendation) = (Cause::from_bits(third), Some(recommendation));
                    cause = Self { value, recommendation, diagnostics, ..cause };
                    if third & EXTENSION == 0 {
                        note(Fault::ExtensionBit, 2);
                    }
                }
                _ => note(Fault::ExtensionBit, 0),
            }
        }
        if second & EXTENSION == 0 {
            note(Fault::ExtensionBit, 1);
        }
        Some(cause)
    }

    /// The same cause in another coding standard.
    #[inline]
    #[must_use]
    pub const fn with_coding(self, coding: CodingStandard) -> Self {
        Self { coding, ..self }
    }

    /// The same cause with or without octet 1a. An ISUP message never sends that octet.
    #[inline]
    #[must_use]
    pub const fn with_recommendation(self, recommendation: Option<Recommendation>) -> Self {
        Self { recommendation, ..self }
    }

    /// The same cause with these diagnostic octets.
    #[inline]
    #[must_use]
    pub const fn with_diagnostics(self, diagnostics: &'a [u8]) -> Self {
        Self { diagnostics, ..self }
    }

    /// The cause value.
    #[inline]
    pub const fn value(&self) -> Cause {
        self.value
    }

    /// Where the cause arose.
    #[inline]
    pub const fn location(&self) -> Location {
        self.location
    }

    /// Whose list the value is from.
    #[inline]
    pub const fn coding(&self) -> CodingStandard {
        self.coding
    }

    /// Octet 1a, if present.
    #[inline]
    pub const fn recommendation(&self) -> Option<Recommendation> {
        self.recommendation
    }

    /// The raw diagnostics. Their meaning depends on the cause and the carrying protocol.
    #[inline]
    pub const fn diagnostics(&self) -> &'a [u8] {
        self.diagnostics
    }

    /// The CCBS indicator of an ITU-T coded cause 17 or 34. Its coding rests on a single source.
    #[inline]
    pub const fn ccbs(&self) -> Option<Ccbs> {
        let (CodingStandard::ITU_T, Cause::USER_BUSY | Cause::NO_CIRCUIT_AVAILABLE) =
            (self.coding, self.value)
        else {
            return None;
        };
        match self.diagnostics {
            [1, ..] => Some(Ccbs::Possible),
            [2, ..] => Some(Ccbs::NotPossible),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn length(&self) -> Result<u8, WriteError> {
        let head = 2 + usize::from(self.recommendation.is_some());
        length_octet(head + self.diagnostics.len(), Field::CauseIndicators)
    }

    /// The length octet, then the value.
    #[inline(always)]
    pub(crate) fn emit_with_length(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        sink.put(&[self.length()?]);
        self.emit(sink)
    }
}

impl Emit for CauseIndicators<'_> {
    const LIMIT: Option<(Field, Limit)> = Some((Field::CauseIndicators, Limit::LengthOctet));

    #[inline]
    fn emit(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        let (first, value) =
            (self.coding.get() << 5 | self.location.get(), EXTENSION | self.value.get());
        match self.recommendation {
            None => sink.put(&[EXTENSION | first, value]),
            Some(recommendation) => sink.put(&[first, EXTENSION | recommendation.get(), value]),
        }
        if !self.diagnostics.is_empty() {
            sink.put(self.diagnostics);
        }
        Ok(())
    }
}

impl Encode for CauseIndicators<'_> {}

debug_and_serialize!(CauseIndicators, |cause| {
    "value": cause.value,
    "location": cause.location,
    "coding": cause.coding,
    "recommendation": cause.recommendation,
    "diagnostics": Hex(cause.diagnostics),
});
