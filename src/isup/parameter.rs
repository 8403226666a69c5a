//! Optional parameters.

use core::fmt;

use nom::Parser;
use nom::combinator::verify;

use super::{ParameterCode, UserProtocol};
use crate::ValueError;
use crate::cause::CauseIndicators;
use crate::deviation::{Notes, Recorder, Silent};
use crate::limits::Limit;
use crate::q931::AccessTransport;
use crate::show::{Hex, List};
use crate::wire::{Parsed, length_value, octet};

/// An optional parameter with its raw value (Q.763 clause 1.8).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Parameter<'a> {
    code: ParameterCode,
    value: &'a [u8],
}

impl<'a> Parameter<'a> {
    /// The parameter with this code and value.
    ///
    /// # Errors
    /// On code 0, which ends the optional part; on more than 255 octets; and on a cause or Access
    /// Transport that strict reading would refuse.
    pub fn new(code: ParameterCode, value: &'a [u8]) -> Result<Self, ValueError> {
        if code.get() == 0 || value.len() > Limit::LengthOctet.get() {
            return Err(ValueError::expected("a parameter code above 0 and at most 255 octets"));
        }
        let (parameter, faults) = (Self { code, value }, Recorder::<1>::new(value));
        parameter.check(&faults);
        faults
            .first()
            .map_or(Ok(parameter), |_| Err(ValueError::expected("a well-formed parameter value")))
    }

    /// The code.
    #[inline]
    pub const fn code(&self) -> ParameterCode {
        self.code
    }

    /// The octets after the length.
    #[inline]
    pub const fn value(&self) -> &'a [u8] {
        self.value
    }

    pub(super) fn check(&self, notes: impl Notes) {
        match self.code {
            ParameterCode::CAUSE_INDICATORS => _ = CauseIndicators::read(self.value, notes),
            ParameterCode::ACCESS_TRANSPORT => {
                _ = AccessTransport::whole_elements(self.value, notes)
            }
            _ => {}
        }
    }
}

impl<'a> From<AccessTransport<'a>> for Parameter<'a> {
    fn from(run: AccessTransport<'a>) -> Self {
        Self { code: ParameterCode::ACCESS_TRANSPORT, value: run.as_bytes() }
    }
}

debug_and_serialize!(Parameter, |parameter| {
    "code": parameter.code,
    "value": Hex(parameter.value),
});

/// Code, length and value. It fails on the end octet.
#[inline]
pub(super) fn optional_parameter(input: &[u8]) -> Parsed<'_, Parameter<'_>> {
    (verify(octet, |&code| code != 0), length_value)
        .map(|(code, value)| Parameter { code: ParameterCode::new(code), value })
        .parse_complete(input)
}

/// Where a message has its optional parameters.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    /// The message from the first code on.
    Received(&'a [u8]),
    Built(&'a [Parameter<'a>]),
    /// That one parameter, for the mapping, which has nowhere to keep a list.
    AccessTransport(&'a [u8]),
}

impl<'a> Source<'a> {
    /// True if there is certainly no parameter.
    #[inline]
    pub(super) const fn is_empty(&self) -> bool {
        matches!(self, Self::Received([]) | Self::Built([]))
    }

    pub(super) fn first_cause(self) -> Option<CauseIndicators<'a>> {
        Parameters(self)
            .filter(|parameter| parameter.code == ParameterCode::CAUSE_INDICATORS)
            .find_map(|parameter| CauseIndicators::read(parameter.value, Silent))
    }
}

/// The optional parameters of a [`Message`](super::Message), up to the end octet or the first one
/// that is cut short.
#[derive(Clone)]
pub struct Parameters<'a>(pub(super) Source<'a>);

impl<'a> Iterator for Parameters<'a> {
    type Item = Parameter<'a>;

    #[inline]
    fn next(&mut self) -> Option<Parameter<'a>> {
        match &mut self.0 {
            Source::Received(rest) => {
                let parameter;
                (*rest, parameter) = optional_parameter(rest).ok()?;
                Some(parameter)
            }
            Source::Built(list) => list.split_off_first().copied(),
            &mut Source::AccessTransport(value) => {
                self.0 = Source::Built(&[]);
                Some(Parameter { code: ParameterCode::ACCESS_TRANSPORT, value })
            }
        }
    }
}

impl fmt::Debug for Parameters<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(self.clone()).fmt(f)
    }
}

/// User-to-user information (Q.763): the contents of Q.931's User-user element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UserToUser<'a> {
    /// How the information is coded.
    pub protocol: UserProtocol,
    /// The user's octets.
    pub information: &'a [u8],
}

impl<'a> UserToUser<'a> {
    pub(super) fn parse(value: &'a [u8]) -> Option<Self> {
        let (information, first) = octet(value).ok()?;
        Some(Self { protocol: UserProtocol::new(first), information })
    }
}
