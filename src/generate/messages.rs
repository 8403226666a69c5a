//! ISUP and TS 24.008 messages.

use alloc::vec;
use alloc::vec::Vec;

use arbitrary::{Arbitrary, Result, Unstructured};

use super::elements::{access_transport, cause};
use super::{counted, octets, one_in};
use crate::isup::Framing;
use crate::show::Hex;

/// An ISUP REL in its canonical layout, in any framing (Q.763).
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rel {
    framing: Framing,
    octets: Vec<u8>,
}

impl Rel {
    /// The octets, from the CIC on unless the framing is a body's.
    pub fn as_bytes(&self) -> &[u8] {
        &self.octets
    }

    /// The framing to read them with.
    pub const fn framing(&self) -> Framing {
        self.framing
    }
}

impl AsRef<[u8]> for Rel {
    fn as_ref(&self) -> &[u8] {
        &self.octets
    }
}

impl core::fmt::Debug for Rel {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Rel").field(&self.framing).field(&Hex(&self.octets)).finish()
    }
}

impl Arbitrary<'_> for Rel {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let framing: Framing = u.arbitrary()?;
        let mut octets = match framing.max_cic() {
            Some(max) => u.int_in_range(0..=max.get())?.to_le_bytes().to_vec(),
            None => Vec::new(),
        };
        octets.truncate(if framing == Framing::Bicc { 4 } else { 2 });
        let mut optional = Vec::new();
        while optional.len() < 2048 && one_in(u, 2)? {
            optional.extend(parameter(u)?);
        }
        // The pointer past the cause must fit an octet too.
        let cause = cause(u, 0, false, if optional.is_empty() { 255 } else { 253 })?;
        let pointer =
            if optional.is_empty() { 0 } else { u8::try_from(cause.len() + 2).unwrap_or(u8::MAX) };
        octets.extend([0x0c, 2, pointer].into_iter().chain(counted(&cause)));
        octets.extend(optional.into_iter().chain((pointer != 0).then_some(0)));
        Ok(Self { framing, octets })
    }
}

fn parameter(u: &mut Unstructured<'_>) -> Result<Vec<u8>> {
    let (code, value) = match u.int_in_range(0..=5)? {
        0 | 1 => (0x03, access_transport(u)?),
        2 => (0x0c, redirection_number(u)?),
        3 => (0x27, vec![u.int_in_range(1..=2)?]),
        4 => (0x20, [vec![*u.choose(&[0, 4])?], octets(u, 128)?].concat()),
        // Above every code whose value a receiver would check.
        _ => (u.int_in_range(0xf0..=0xff)?, octets(u, 255)?),
    };
    Ok([vec![code], counted(&value)].concat())
}

fn redirection_number(u: &mut Unstructured<'_>) -> Result<Vec<u8>> {
    let digits =
        (0..u.int_in_range(1..=15)?).map(|_| u.int_in_range(0..=9)).collect::<Result<Vec<u8>>>()?;
    let head =
        [u8::from(digits.len() % 2 == 1) << 7 | u.int_in_range(1..=4)?, *u.choose(&[0x10, 0x90])?];
    Ok(head
        .into_iter()
        .chain(
            digits
                .chunks(2)
                .map(|pair| pair.iter().rev().fold(0, |octet, digit| octet << 4 | digit)),
        )
        .collect())
}

generated! {
    /// A TS 24.008 DISCONNECT, RELEASE or RELEASE COMPLETE in its canonical layout.
    ClearingMessage, Hex, clearing_message
}

fn clearing_message(u: &mut Unstructured<'_>) -> Result<Vec<u8>> {
    let identifier: u8 = u.int_in_range(0..=15)?;
    let mut message = vec![identifier << 4 | 3];
    if identifier & 7 == 7 {
        message.push(0x80 | u.int_in_range(7..=127)?);
    }
    let (message_type, causes) = u.choose_iter([(0x25, 1..=1), (0x2d, 0..=2), (0x2a, 0..=1)])?;
    message.push(u.int_in_range(0..=3)? << 6 | message_type);
    for _ in 0..u.int_in_range(causes)? {
        message.extend((message_type != 0x25).then_some(0x08));
        message.extend(counted(&cause(u, 3, true, 30)?));
    }
    if message_type == 0x25 && one_in(u, 4)? {
        message.extend([0x1e, 0x02, 0xe2, 0x88]);
    }
    if one_in(u, 4)? {
        message.extend([vec![0x7e], counted(&[vec![0], octets(u, 128)?].concat())].concat());
    }
    Ok(message)
}
