//! Short ways to spell inputs and results.

use clearcause::cause::Cause;
use clearcause::isup::{Cic, Framing, Message};
use clearcause::mapping::{Call, CircuitAction, Event, Policy, ToSip};
use clearcause::sip::{Body, Status};
use clearcause::{Encode, ParseError};

/// Octets from spaced hex. They are leaked, so that views of them can be returned.
pub fn hex(text: &str) -> &'static [u8] {
    text.split_whitespace()
        .map(|pair| u8::from_str_radix(pair, 16).unwrap())
        .collect::<Vec<_>>()
        .leak()
}

pub fn bytes(value: &impl Encode) -> Vec<u8> {
    value.to_vec().unwrap()
}

pub fn to_hex(value: &impl Encode) -> String {
    bytes(value).iter().map(|octet| format!("{octet:02x}")).collect::<Vec<_>>().join(" ")
}

pub fn cause(number: u8) -> Cause {
    Cause::new(number).unwrap()
}

pub fn status(code: u16) -> Status {
    Status::new(code).unwrap()
}

pub fn response(code: u16) -> Event<'static> {
    Event::response(status(code))
}

/// A message in body framing, which starts at its type.
pub fn body(text: &str) -> Message<'static> {
    Message::parse(hex(text), Framing::Body).unwrap()
}

/// A REL with these cause octets.
pub fn rel(cause_octets: &str) -> Message<'static> {
    body(&format!("0c 02 00 {:02x} {cause_octets}", hex(cause_octets).len()))
}

pub fn incoming<'a>(policy: impl Into<Policy<'a>>, message: Message<'a>) -> ToSip<'a> {
    policy.into().isup_to_sip(message, Call::incoming())
}

pub fn reason_of(decision: &ToSip<'_>) -> String {
    decision.reason().map(|reason| reason.to_string()).unwrap_or_default()
}

/// The items as they display, with ` | ` between them.
pub fn listed(items: impl IntoIterator<Item: ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" | ")
}

pub fn error_of<T: std::fmt::Debug>(result: Result<T, ParseError>) -> String {
    result.unwrap_err().to_string()
}

/// The rows of a file in `tests/data/tables`.
pub fn table(name: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(format!(
        "{}/tests/data/tables/{name}.tsv",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    let rows = text.lines().filter(|line| line.starts_with(|first: char| first.is_ascii_digit()));
    rows.map(|line| line.split('\t').map(String::from).collect()).collect()
}

/// A BYE with this Reason.
pub fn bye(line: &str) -> Event<'static> {
    Event::bye().with_reasons([line])
}

/// A SIP body with these octets of ITU ISUP.
pub fn isup(octets: &str) -> Body<'static> {
    Body::new("application/ISUP;version=itu-t92+", hex(octets))
}

pub fn ansi_isup(octets: &str) -> Body<'static> {
    Body::new("application/ISUP;version=ansi00", hex(octets))
}

/// The cause and location that go to the ISUP side, or `none`.
pub fn outcome<'a>(policy: impl Into<Policy<'a>>, event: Event<'a>, call: Call) -> String {
    let decision = policy.into().sip_to_isup(event, call);
    assert_eq!(
        decision.action() == CircuitAction::None,
        decision.message(Framing::Itu, Cic::new(1)).is_none()
    );
    decision
        .cause()
        .zip(decision.location())
        .map_or("none".into(), |(cause, location)| format!("{cause} {location}"))
}

/// The ISUP message from its type on, and the warnings.
pub fn sent<'a>(policy: impl Into<Policy<'a>>, event: Event<'a>, call: Call) -> (String, String) {
    let decision = policy.into().sip_to_isup(event, call);
    let octets = decision
        .message(Framing::Bicc, Cic::new(7))
        .map(|message| to_hex(&message).strip_prefix("07 00 00 00 ").unwrap().to_owned());
    (octets.unwrap_or_default(), listed(decision.warnings()))
}

/// The warnings for an outgoing call.
pub fn warnings<'a>(policy: impl Into<Policy<'a>>, event: Event<'a>) -> String {
    sent(policy, event, Call::outgoing()).1
}
