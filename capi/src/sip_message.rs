//! A SIP message as input: raw, or in the pieces that a SIP stack has.

use std::ffi::c_int;
use std::mem::offset_of;

use clearcause::mapping::Event;
use clearcause::sip::{Body, BodyKind, Message};

use self::clearcause_message_kind::*;
use crate::call::clearcause_link;
use crate::growable::Growable;
use crate::memory::clearcause_span;
use crate::numbers;
use crate::outputs::{Extent, Outputs};
use crate::result::{Result, clearcause_result, guard};

/// How a clearcause_sip_message is given.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub enum clearcause_message_kind {
    /// Any request or response, whole, in `raw`. No other field is read.
    CLEARCAUSE_MESSAGE_RAW = 1,
    /// A response, in `status` and the fields after `raw`. It answers an INVITE or re-INVITE, unless
    /// a CSeq among the `headers` says otherwise.
    CLEARCAUSE_MESSAGE_RESPONSE = 2,
    /// A BYE, in the fields after `raw`.
    CLEARCAUSE_MESSAGE_BYE = 3,
    /// A CANCEL, in the fields after `raw`.
    CLEARCAUSE_MESSAGE_CANCEL = 4,
    /// An ACK.
    CLEARCAUSE_MESSAGE_ACK = 5,
    /// No message: a timer of either side ran out, and the gateway gives the call up.
    CLEARCAUSE_MESSAGE_TIMEOUT = 6,
}

/// One header line.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct clearcause_header {
    /// Its name, long or compact, in any case.
    pub name: clearcause_span,
    /// Its value as it came.
    pub value: clearcause_span,
}

/// Input: a SIP message. A header is given as it came, without its name and colon. Leave empty what
/// the message does not have.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct clearcause_sip_message {
    /// Set by CLEARCAUSE_INIT.
    pub size: u32,
    /// A clearcause_message_kind. It has no default.
    pub kind: c_int,
    /// The status of a response, 100 to 699.
    pub status: c_int,
    /// The number of `reasons`.
    pub reason_count: u32,
    /// The whole message, from its first line to the end of its body.
    pub raw: clearcause_span,
    /// Each Reason line, in order.
    pub reasons: *const clearcause_span,
    /// The Content-Type header. Without it the body is not read.
    pub content_type: clearcause_span,
    /// The octets of the body, which may be a multipart.
    pub body: clearcause_span,
    /// The Warning header, several lines joined with commas. Some profiles read it for 488 and 606.
    pub warning: clearcause_span,
    /// The Error-Info header, for the policy's `play-error-info`.
    pub error_info: clearcause_span,
    /// The X-Asterisk-HangupCauseCode header, for the policy's `asterisk-header`.
    pub asterisk_cause: clearcause_span,
    /// Header lines by name. Use them in place of the header fields above, or as well: those are
    /// read first. You can hand over every header, since the ones that do not matter are ignored.
    pub headers: *const clearcause_header,
    /// The number of `headers`.
    pub header_count: usize,
}

// SAFETY: four integers of 32 bits, the size first, then pointers and lengths.
unsafe impl Growable for clearcause_sip_message {
    const EARLIER_SIZES: &[usize] = &[offset_of!(Self, headers)];
}

/// A `clearcause_sip_message` that has been checked and read.
pub(crate) struct Received<'a> {
    pub(crate) event: Event<'a>,
    raw: Option<Message<'a>>,
    reasons: &'a [clearcause_span],
    headers: &'a [clearcause_header],
    body: Option<Body<'a>>,
    outputs: Outputs,
}

impl<'a> Received<'a> {
    /// # Safety
    /// `message` is null, or it and all that it points to stay valid during `'a`.
    pub(crate) unsafe fn read(
        message: *const clearcause_sip_message,
        &outputs: &Outputs,
    ) -> Result<Self> {
        // SAFETY: as promised.
        let given = unsafe { outputs.read(message) }?;
        // SAFETY: every span that gets here is one of the message's.
        let bytes = |span| unsafe { outputs.span(span) };
        let event = variant!(given.kind,
            CLEARCAUSE_MESSAGE_RAW => None,
            CLEARCAUSE_MESSAGE_RESPONSE => Some(Event::response(numbers::status(given.status)?)),
            CLEARCAUSE_MESSAGE_BYE => Some(Event::bye()),
            CLEARCAUSE_MESSAGE_CANCEL => Some(Event::cancel()),
            CLEARCAUSE_MESSAGE_ACK => Some(Event::ack()),
            CLEARCAUSE_MESSAGE_TIMEOUT => Some(Event::timeout()),
        )?;
        let Some(mut event) = event else {
            let raw = Message::parse(bytes(given.raw)?)?;
            let (event, body) = (Event::from(&raw), raw.body());
            return Ok(Self { event, raw: Some(raw), reasons: &[], headers: &[], body, outputs });
        };
        // SAFETY: as promised.
        let reasons = unsafe { outputs.array(given.reasons, given.reason_count as usize) }?;
        // SAFETY: as promised.
        let headers = unsafe { outputs.array(given.headers, given.header_count) }?;
        for &line in reasons {
            event = event.with_reasons([bytes(line)?]);
        }
        event = (event.with_warning_headers([bytes(given.warning)?]))
            .with_error_info(bytes(given.error_info)?)
            .with_asterisk_cause(bytes(given.asterisk_cause)?);
        let (mut content_type, content) = (bytes(given.content_type)?, bytes(given.body)?);
        for header in headers {
            let (name, value) = (bytes(header.name)?, bytes(header.value)?);
            event = event.with_header(name, value);
            if content_type.is_empty() && (is_named(name, "Content-Type") || is_named(name, "c")) {
                content_type = value;
            }
        }
        let body = (!content_type.is_empty()).then(|| Body::new(content_type, content));
        Ok(Self { event: event.with_body(body), raw: None, reasons, headers, body, outputs })
    }

    /// The Reason lines, in order.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &'a [u8]> + Clone {
        // SAFETY: `read` was promised these spans.
        let bytes = |span| unsafe { self.outputs.span(span) }.unwrap_or_default();
        let named =
            self.headers.iter().filter(move |header| is_named(bytes(header.name), "Reason"));
        let given = self.reasons.iter().copied().chain(named.map(|header| header.value));
        self.raw.iter().flat_map(Message::reasons).chain(given.map(bytes))
    }
}

fn is_named(name: &[u8], wanted: &str) -> bool {
    name.trim_ascii().eq_ignore_ascii_case(wanted.as_bytes())
}

/// Says whether the message's body is ISUP or has an ISUP part. If so, `*has_isup` becomes
/// CLEARCAUSE_LINK_ISUP_BODY or CLEARCAUSE_LINK_ANSI_ISUP_BODY, for the first such part. If not, it
/// becomes 0. Give it the raw INVITE to learn whether to set CLEARCAUSE_CALL_ISUP_IN_INVITE.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clearcause_has_isup(
    message: *const clearcause_sip_message,
    has_isup: *mut c_int,
) -> clearcause_result {
    guard(|| {
        let outputs =
            Outputs::new([Extent::of(has_isup)?, Extent::NONE, Extent::NONE, Extent::NONE])?;
        // SAFETY: the header's rules for pointers.
        unsafe {
            let body = Received::read(message, &outputs)?.body;
            has_isup.write(body.and_then(isup_variant).map_or(0, |link| link as c_int));
        }
        Ok(())
    })
}

fn isup_variant(body: Body<'_>) -> Option<clearcause_link> {
    body.parts().flatten().find_map(|part| match part.kind() {
        BodyKind::Isup => Some(clearcause_link::CLEARCAUSE_LINK_ISUP_BODY),
        BodyKind::AnsiIsup => Some(clearcause_link::CLEARCAUSE_LINK_ANSI_ISUP_BODY),
        _ => None,
    })
}
