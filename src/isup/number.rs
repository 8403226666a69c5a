//! A telephone number in a Redirection number or a diagnostic.

use core::fmt::{self, Write};

use super::{NatureOfAddress, NumberingPlan};
use crate::q931::ElementId;
use crate::wire::{Bits, EXTENSION, array, length_value, octet};
use crate::{Fault, Field, ParseError};

const CALLED_PARTY_NUMBER_ELEMENT: u8 = ElementId::CALLED_PARTY_NUMBER.get();
const CALLED_PARTY_NUMBER_PARAMETER: u8 = 0x04;
const END_OF_PULSING: char = 'f';

/// A telephone number (Q.763 Redirection number).
///
/// It displays as its digits, after a `+` if it is international.
#[derive(Clone, Copy)]
pub struct Number<'a> {
    nature: NatureOfAddress,
    plan: NumberingPlan,
    internal_barred: bool,
    digits: Digits<'a>,
}

#[derive(Clone, Copy)]
enum Digits<'a> {
    /// Two an octet, low half first.
    Packed {
        octets: &'a [u8],
        is_odd: bool,
    },
    Ia5(&'a [u8]),
}

impl<'a> Number<'a> {
    /// Reads the value of a Redirection number, or of any parameter laid out like it.
    ///
    /// # Errors
    /// If there is no digit octet.
    pub fn parse(value: &'a [u8]) -> Result<Self, ParseError> {
        let Ok((octets @ [_, ..], [first, second])) = array(value) else {
            return Err(ParseError::new(Field::Number, Fault::Truncated, value.len()));
        };
        Ok(Self {
            nature: NatureOfAddress::from_bits(first),
            plan: NumberingPlan::from_bits(second >> 4),
            internal_barred: second & 0x80 != 0,
            digits: Digits::Packed { octets, is_odd: first & 0x80 != 0 },
        })
    }

    /// The new destination of cause 22: a Q.931 Called party number element, or (unverified) the
    /// ISUP parameter with or without its code and length. Only a number of decimal digits counts,
    /// since it goes into a Contact.
    pub(crate) fn new_destination(diagnostics: &'a [u8]) -> Option<Self> {
        let number = match diagnostics {
            [CALLED_PARTY_NUMBER_ELEMENT, rest @ ..] => {
                Self::from_element(length_value(rest).ok()?.1)
            }
            // The bare form has no mark but its spare bits.
            [_, second, ..] if second & 0x0f == 0 => Self::parse(diagnostics).ok(),
            [CALLED_PARTY_NUMBER_PARAMETER, rest @ ..] => {
                Self::parse(length_value(rest).ok()?.1).ok()
            }
            _ => None,
        }?;
        (number.digits().next().is_some() && number.digits().all(|digit| digit.is_ascii_digit()))
            .then_some(number)
    }

    fn from_element(contents: &'a [u8]) -> Option<Self> {
        let (digits, first) = octet(contents).ok().filter(|(_, first)| first & EXTENSION != 0)?;
        let nature = match first >> 4 & 0x07 {
            1 => NatureOfAddress::INTERNATIONAL,
            2 => NatureOfAddress::NATIONAL,
            3 => NatureOfAddress::NETWORK_SPECIFIC,
            4 => NatureOfAddress::SUBSCRIBER,
            _ => NatureOfAddress::UNKNOWN,
        };
        // The two lists agree on the public plans. Q.931's 9 for a private one is unverified.
        let plan = match first & 0x0f {
            public @ (1 | 3 | 4) => NumberingPlan::from_bits(public),
            9 => NumberingPlan::PRIVATE,
            _ => NumberingPlan::from_bits(0),
        };
        Some(Self { nature, plan, internal_barred: false, digits: Digits::Ia5(digits) })
    }

    /// Whether the number is local, national or international.
    pub const fn nature(&self) -> NatureOfAddress {
        self.nature
    }

    /// The numbering plan.
    pub const fn plan(&self) -> NumberingPlan {
        self.plan
    }

    /// The INN indicator: routing to an internal network number is not allowed.
    pub const fn is_internal_routing_barred(&self) -> bool {
        self.internal_barred
    }

    /// The digits, with `a` to `e` for the signals above 9, up to signal 15, which
    /// is taken (unverified) for the end of pulsing.
    pub fn digits(&self) -> impl Iterator<Item = char> + Clone + use<'a> {
        let digits = self.digits;
        (0..=usize::MAX).map_while(move |index| match digits {
            Digits::Ia5(characters) => {
                characters.get(index).map(|&character| char::from(character))
            }
            Digits::Packed { octets, is_odd } => {
                let pair = octets
                    .get(index / 2)
                    .filter(|_| index + usize::from(is_odd) < octets.len() * 2)?;
                let signal = if index % 2 == 0 { pair & 0x0f } else { pair >> 4 };
                char::from_digit(signal.into(), 16).filter(|&digit| digit != END_OF_PULSING)
            }
        })
    }
}

compare_by!(
    Number<'_>,
    |number| (number.nature, number.plan, number.internal_barred),
    number.digits()
);
serialize_as_text!(Number<'_>);

impl fmt::Display for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plus = (self.nature == NatureOfAddress::INTERNATIONAL).then_some('+');
        plus.into_iter().chain(self.digits()).try_for_each(|character| f.write_char(character))
    }
}

impl fmt::Debug for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Number({self}, {}, {})", self.nature, self.plan)
    }
}
