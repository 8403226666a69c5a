//! Short ways to spell inputs and results.

use clearcause::cause::Cause;
use clearcause::isup::{Framing, Message};
use clearcause::mapping::{Call, Event, Policy, ToSip};
use clearcause::sip::Status;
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
