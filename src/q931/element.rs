//! One information element.

use crate::encode::{Emit, Sink, length_octet};
use crate::show::Hex;
use crate::wire::{EXTENSION, Parsed, cut, length_value, octet};
use crate::{Encode, Field, ValueError, WriteError};

named_code! {
    /// An element's identifier. With bit 8 set it is the whole element. Names hold in codeset 0.
    ElementId, 255 {
        BEARER_CAPABILITY = 0x04 "Bearer capability",
        CAUSE = 0x08 "Cause",
        CALL_STATE = 0x14 "Call state",
        FACILITY = 0x1c "Facility",
        PROGRESS_INDICATOR = 0x1e "Progress indicator",
        NOTIFICATION = 0x27 "Notification indicator",
        DISPLAY = 0x28 "Display",
        SIGNAL = 0x34 "Signal",
        CALLING_PARTY_SUBADDRESS = 0x6d "Calling party subaddress",
        CALLED_PARTY_NUMBER = 0x70 "Called party number",
        CALLED_PARTY_SUBADDRESS = 0x71 "Called party subaddress",
        LOW_LAYER_COMPATIBILITY = 0x7c "Low layer compatibility",
        HIGH_LAYER_COMPATIBILITY = 0x7d "High layer compatibility",
        USER_USER = 0x7e "User-user",
        MORE_DATA = 0xa0 "More data",
        SENDING_COMPLETE = 0xa1 "Sending complete",
    }
}

named_code! {
    /// The list that an identifier is taken from (Q.931 clause 4.5.2).
    Codeset, 7 {
        Q931 = 0 "Q.931",
        ISO_IEC = 4 "ISO/IEC",
        NATIONAL = 5 "national",
        LOCAL_NETWORK = 6 "local network",
        USER_SPECIFIC = 7 "user specific",
    }
}

pub(super) const LOCKING_SHIFT: u8 = 0x90;
pub(super) const NON_LOCKING_SHIFT: u8 = 0x98;

impl ElementId {
    pub(super) const fn is_single_octet(self) -> bool {
        self.0 & EXTENSION != 0
    }
}

/// An identifier and the contents, if it is not a single-octet element (Q.931 clause 4.5.1).
#[inline]
pub(crate) fn raw_element(input: &[u8]) -> Parsed<'_, Element<'_>> {
    let (rest, id) = octet(input).map(|(rest, id)| (rest, ElementId(id)))?;
    let (rest, contents) = if id.is_single_octet() { cut(rest, 0) } else { length_value(rest)? };
    Ok((rest, Element::unchecked(id, contents)))
}

/// A value that is written as one information element. The trait is sealed.
pub trait InformationElement: Encode {}

/// An information element with its raw contents (Q.931 clause 4.5.1).
///
/// Outside codeset 0 it is written behind a non-locking shift.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Element<'a> {
    id: ElementId,
    codeset: Codeset,
    contents: &'a [u8],
}

impl<'a> Element<'a> {
    /// An element of codeset 0.
    ///
    /// # Errors
    /// If the identifier is a shift, or the contents do not fit: a single-octet element has none,
    /// any other at most 255 octets.
    pub fn new(id: ElementId, contents: &'a [u8]) -> Result<Self, ValueError> {
        if id.0 & 0xf0 == LOCKING_SHIFT {
            return Err(ValueError::expected("an element other than a shift"));
        }
        if contents.len() > if id.is_single_octet() { 0 } else { u8::MAX.into() } {
            return Err(ValueError::expected(
                "at most 255 octets, and none in a single-octet element",
            ));
        }
        Ok(Self::unchecked(id, contents))
    }

    #[inline]
    pub(super) const fn unchecked(id: ElementId, contents: &'a [u8]) -> Self {
        Self { id, codeset: Codeset::Q931, contents }
    }

    /// Its place in a message: by codeset, then single-octet elements, then by identifier.
    pub(super) fn rank(&self) -> (Codeset, Option<ElementId>) {
        (self.codeset, (!self.id.is_single_octet()).then_some(self.id))
    }

    /// The same element in another codeset.
    #[inline]
    #[must_use]
    pub const fn with_codeset(self, codeset: Codeset) -> Self {
        Self { codeset, ..self }
    }

    /// The identifier.
    pub const fn id(&self) -> ElementId {
        self.id
    }

    /// The codeset that the identifier belongs to.
    pub const fn codeset(&self) -> Codeset {
        self.codeset
    }

    /// The octets after the length.
    pub const fn contents(&self) -> &'a [u8] {
        self.contents
    }

    /// Whether this is the element `id` of codeset 0.
    #[inline]
    pub fn is(&self, id: ElementId) -> bool {
        self.id == id && self.codeset == Codeset::Q931
    }
}

impl Emit for Element<'_> {
    fn emit(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        if self.codeset != Codeset::Q931 {
            sink.put(&[NON_LOCKING_SHIFT | self.codeset.0]);
        }
        sink.put(&[self.id.0]);
        if !self.id.is_single_octet() {
            sink.put(&[length_octet(self.contents.len(), Field::Element)?]);
            sink.put(self.contents);
        }
        Ok(())
    }
}

impl Encode for Element<'_> {}
impl InformationElement for Element<'_> {}

debug_and_serialize!(Element, |element| {
    "id": element.id,
    "codeset": element.codeset,
    "contents": Hex(element.contents),
});
