//! A Q.931 message, received or built.

use super::run::Run;
use super::{CallReference, CallState, Element, ElementId, Framing, MessageType};
use crate::cause::CauseIndicators;
use crate::deviation::Silent;
use crate::show::{List, Shown};
use crate::wire::Bits;

/// A message of DSS1, QSIG or H.225.0 (Q.931 clause 3): a borrowed view, or one built to be written.
///
/// DISCONNECT, RELEASE, RELEASE COMPLETE, PROGRESS and STATUS are checked against their rules. Any
/// other type is recognised, gives its elements, and is written as it came.
///
/// ```
/// use clearcause::Encode;
/// use clearcause::q931::{Framing, Message, MessageType};
///
/// let disconnect = Message::parse(&[0x08, 0x02, 0x80, 0x01, 0x45, 0x08, 0x02, 0x82, 0x91], Framing::Isdn)?;
/// assert_eq!(disconnect.message_type(), MessageType::DISCONNECT);
/// assert_eq!(disconnect.cause().map(|cause| cause.value().get()), Some(17));
///
/// let release = Message::release(None, None).with_call_reference(disconnect.call_reference().reversed());
/// assert_eq!(release.write(&mut [0; 260])?, [0x08, 0x02, 0x00, 0x01, 0x4d]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Message<'a> {
    pub(super) framing: Framing,
    /// The framing of `received`.
    pub(super) read_as: Framing,
    pub(super) call_reference: CallReference,
    pub(super) message_type: MessageType,
    pub(super) received: &'a [u8],
    /// What was received after the message type.
    pub(super) contents: &'a [u8],
    pub(super) built_causes: [Option<CauseIndicators<'a>>; 2],
    /// The Progress indicator or Call state of a built message.
    pub(super) mandatory: Option<Element<'a>>,
    /// The other elements, unless they are those that were received.
    pub(super) built_elements: Option<&'a [Element<'a>]>,
}

impl<'a> Message<'a> {
    pub(super) fn bare(
        message_type: MessageType,
        built_causes: [Option<CauseIndicators<'a>>; 2],
    ) -> Self {
        Self {
            framing: Framing::Isdn,
            read_as: Framing::Isdn,
            call_reference: CallReference::default(),
            message_type,
            received: &[],
            contents: &[],
            built_causes,
            mandatory: None,
            built_elements: Some(&[]),
        }
    }

    /// The call reference.
    pub const fn call_reference(&self) -> CallReference {
        self.call_reference
    }

    /// The message type.
    pub const fn message_type(&self) -> MessageType {
        self.message_type
    }

    /// The first readable cause. That of a STATUS is no reason for a release.
    pub fn cause(&self) -> Option<CauseIndicators<'a>> {
        self.causes().next()
    }

    /// The readable causes in order.
    pub fn causes(&self) -> impl Iterator<Item = CauseIndicators<'a>> + Clone + use<'a> {
        Run::new(self.contents, self.read_as, Silent)
            .filter(|found| found.element.is(ElementId::CAUSE))
            .filter_map(|found| CauseIndicators::read(found.element.contents(), Silent))
            .chain(self.built_causes.into_iter().flatten())
    }

    /// The state that a STATUS reports.
    pub fn call_state(&self) -> Option<CallState> {
        let element = self.elements().find(|element| element.is(ElementId::CALL_STATE))?;
        element.contents().first().copied().map(CallState::from_bits)
    }

    /// The elements other than its causes, in order, known or not. Shifts are applied and left out.
    pub fn elements(&self) -> impl Iterator<Item = Element<'a>> + Clone + use<'a> {
        let run = if self.built_elements.is_none() { self.contents } else { &[] };
        let read = Run::new(run, self.read_as, Silent)
            .filter(|found| found.is_whole && !found.element.is(ElementId::CAUSE))
            .map(|found| found.element);
        self.mandatory
            .into_iter()
            .chain(read)
            .chain(self.built_elements.unwrap_or_default().iter().copied())
    }

    /// The elements in the order of the standard. Those of one rank keep theirs.
    pub(super) fn ordered_elements(&self) -> impl Iterator<Item = Element<'a>> + use<'a> {
        let elements = self.elements();
        let ranks = elements.clone().map(|element| element.rank());
        core::iter::successors(ranks.clone().min(), move |&last| {
            ranks.clone().filter(|&rank| rank > last).min()
        })
        .flat_map(move |rank| elements.clone().filter(move |element| element.rank() == rank))
    }

    /// The contents of a received type whose rules are not known here.
    pub(super) fn unchecked_contents(&self) -> Option<&'a [u8]> {
        (self.built_elements.is_none() && !self.message_type.is_checked()).then_some(self.contents)
    }
}

/// The causes and then the other elements, as one sequence to compare.
fn parts<'a>(
    message: &Message<'a>,
) -> impl Iterator<Item = (Option<CauseIndicators<'a>>, Option<Element<'a>>)> + use<'a> {
    let causes = message.causes().map(|cause| (Some(cause), None));
    causes.chain(message.ordered_elements().map(|element| (None, Some(element))))
}

compare_by!(
    Message<'_>,
    |message| (message.call_reference, message.message_type, message.unchecked_contents()),
    parts(message)
);

debug_and_serialize!(Message, |message| {
    "message": Shown(message.message_type),
    "call_reference": message.call_reference,
    "causes": List(message.causes()),
    "elements": List(message.elements()),
    "deviations": List(message.deviations()),
});
