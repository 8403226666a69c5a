//! A call control message, received or built.

use super::Transaction;
use crate::cause::{CauseIndicators, Ccbs, CodingStandard};
use crate::q931::{Element, ElementId, raw_element};
use crate::show::{List, Shown};
use crate::wire::EXTENSION;

named_code! {
    /// Bits 6-1 of the message type octet (TS 24.008 clause 10.4). The clearing messages have names.
    MessageType, 63 {
        DISCONNECT = 0x25 "DISCONNECT",
        RELEASE_COMPLETE = 0x2a "RELEASE COMPLETE",
        RELEASE = 0x2d "RELEASE",
    }
}

impl MessageType {
    /// How many Cause elements the type has room for. It is 0 for all that do not clear a call.
    pub(crate) const fn cause_capacity(self) -> usize {
        match self {
            Self::DISCONNECT | Self::RELEASE_COMPLETE => 1,
            Self::RELEASE => 2,
            _ => 0,
        }
    }
}

/// A TS 24.008 call control message (clause 9.3): a borrowed view, or one built to be written.
///
/// The three clearing messages are decoded. Any other type is recognised and its contents kept.
///
/// ```
/// use clearcause::cc::{Message, MessageType, cause_name};
///
/// let message = Message::parse(&[0x03, 0x25, 0x02, 0xe0, 0x88])?;
/// assert_eq!(message.message_type(), MessageType::DISCONNECT);
/// assert_eq!(message.cause().and_then(|cause| cause_name(cause.value())), Some("Operator determined barring"));
/// # Ok::<(), clearcause::ParseError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Message<'a> {
    pub(super) transaction: Transaction,
    pub(super) sequence: u8,
    pub(super) message_type: MessageType,
    pub(super) causes: [Option<CauseIndicators<'a>>; 2],
    /// The received elements that have identifiers, or all contents of a type that is not decoded.
    pub(super) contents: &'a [u8],
    pub(super) built_elements: Option<&'a [Element<'a>]>,
    pub(super) received: &'a [u8],
}

impl<'a> Message<'a> {
    pub(super) fn bare(
        message_type: MessageType,
        causes: [Option<CauseIndicators<'a>>; 2],
    ) -> Self {
        Self {
            transaction: Transaction::default(),
            sequence: 0,
            message_type,
            causes,
            contents: &[],
            built_elements: None,
            received: &[],
        }
    }

    /// A DISCONNECT of the default transaction. Give the cause [`CodingStandard::GSM`].
    pub fn disconnect(cause: CauseIndicators<'a>) -> Self {
        Self::bare(MessageType::DISCONNECT, [Some(cause), None])
    }

    /// A RELEASE of the default transaction, with up to two causes.
    pub fn release(
        cause: Option<CauseIndicators<'a>>,
        second: Option<CauseIndicators<'a>>,
    ) -> Self {
        Self::bare(MessageType::RELEASE, [cause, second])
    }

    /// A RELEASE COMPLETE of the default transaction.
    pub fn release_complete(cause: Option<CauseIndicators<'a>>) -> Self {
        Self::bare(MessageType::RELEASE_COMPLETE, [cause, None])
    }

    /// The same message in another transaction.
    #[must_use]
    pub const fn with_transaction(self, transaction: Transaction) -> Self {
        Self { transaction, ..self }
    }

    /// The same message with this send sequence number, modulo 4. Only a mobile uses it.
    #[must_use]
    pub const fn with_sequence(self, sequence: u8) -> Self {
        Self { sequence: sequence % 4, ..self }
    }

    /// The same message with these elements after its causes. Writing fails if one is a Cause or
    /// is not of codeset 0.
    #[must_use]
    pub const fn with_elements(self, elements: &'a [Element<'a>]) -> Self {
        Self { built_elements: Some(elements), ..self }
    }

    /// The transaction identifier.
    pub const fn transaction(&self) -> Transaction {
        self.transaction
    }

    /// The send sequence number: bits 8-7 of the message type octet.
    pub const fn sequence(&self) -> u8 {
        self.sequence
    }

    /// The message type.
    pub const fn message_type(&self) -> MessageType {
        self.message_type
    }

    /// The first readable cause.
    pub fn cause(&self) -> Option<CauseIndicators<'a>> {
        self.causes().next()
    }

    /// The readable causes in order: at most two in a RELEASE, otherwise at most one.
    pub fn causes(&self) -> impl Iterator<Item = CauseIndicators<'a>> + Clone + use<'a> {
        self.causes.into_iter().flatten()
    }

    /// What the first cause says of CCBS, in TS 24.008's coding, which is not ISUP's.
    pub fn ccbs(&self) -> Option<Ccbs> {
        let cause = self.cause().filter(|cause| cause.coding() == CodingStandard::GSM)?;
        let may_tell = matches!(cause.value().get(), 17 | 29 | 34 | 50 | 55 | 69 | 87);
        match cause.diagnostics().first().filter(|_| may_tell)? & !EXTENSION {
            7 => Some(Ccbs::Possible),
            8 => Some(Ccbs::NotPossible),
            _ => None,
        }
    }

    /// The elements of a clearing message other than its causes, in order, known or not.
    pub fn elements(&self) -> impl Iterator<Item = Element<'a>> + Clone + use<'a> {
        let is_decoded = self.built_elements.is_none() && self.message_type.cause_capacity() > 0;
        let mut rest = if is_decoded { self.contents } else { &[] };
        let received = core::iter::from_fn(move || {
            let element;
            (rest, element) = raw_element(rest).ok()?;
            Some(element)
        });
        let built = self.built_elements.unwrap_or_default().iter().copied();
        received.filter(|element| !element.is(ElementId::CAUSE)).chain(built)
    }

    pub(super) fn opaque_contents(&self) -> Option<&'a [u8]> {
        (self.message_type.cause_capacity() == 0).then_some(self.contents)
    }
}

compare_by!(
    Message<'_>,
    |message| (
        (message.transaction, message.sequence, message.message_type),
        (message.cause(), message.causes().nth(1), message.opaque_contents())
    ),
    message.elements()
);

debug_and_serialize!(Message, |message| {
    "message": Shown(message.message_type),
    "transaction": message.transaction,
    "causes": List(message.causes()),
    "elements": List(message.elements()),
    "deviations": List(message.deviations()),
});
