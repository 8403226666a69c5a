//! Each case through the Rust peers. None has a mapping, so they get plain lookup arrays.

use std::ops::Deref;

use clearcause::cause::{Cause, Location};
use clearcause::mapping::Policy;
use itu_isup::{CauseIndicators, Message};
use sip_header::{HeaderParse, SipReason, SipReasonList};
use sipx_sip::TypedHeader;
use sipx_sip::headers::{Reason, ReasonValue};

pub fn sipx_parse(header: &str, mut visit: impl FnMut(&[u8], Option<u32>, Option<&[u8]>)) {
    for value in Reason::decode(header.as_bytes()).unwrap().0 {
        visit(value.protocol(), Some(value.cause().into()), value.text());
    }
}

pub fn sip_header_parse(header: &str, mut visit: impl FnMut(&str, Option<u32>, Option<&str>)) {
    for value in SipReasonList::parse(header).unwrap().entries() {
        visit(
            value.protocol(),
            value.cause().and_then(|cause| cause.as_u16()).map(u32::from),
            value.text(),
        );
    }
}

/// sipx-sip cannot add a location.
pub fn sipx_write(cause: u8, text: &str) -> impl Deref<Target = [u8]> + use<> {
    ReasonValue::q850(cause, Some(text.into())).to_bytes()
}

pub fn sip_header_write((cause, text, location): (Cause, &str, Location)) -> String {
    let reason = SipReason::new("Q.850")
        .unwrap()
        .with_cause(u16::from(cause.get()))
        .with_text(text)
        .unwrap();
    reason.with_param("location", Some(location.token())).unwrap().to_string()
}

fn cause_of(octets: &[u8]) -> CauseIndicators {
    Message::decode(octets).unwrap().mandatory_variable[0].as_cause_indicators().unwrap()
}

pub fn rel_decode(octets: &[u8]) -> (u8, u8) {
    let cause = cause_of(octets);
    (cause.cause_value, cause.location)
}

pub fn rel_encode(cic: u16, cause: u8, location: u8) -> Vec<u8> {
    Message::release(cic, &CauseIndicators::new(location, cause)).encode().unwrap()
}

/// TS 29.163 tables 9 and 18.
pub struct Tables {
    status: [u16; 128],
    name: [&'static str; 128],
    cause: [u8; 700],
}

impl Tables {
    pub fn new() -> Self {
        let mut tables = Self { status: [0; 128], name: [""; 128], cause: [0; 700] };
        let row = |cause| {
            Policy::default()
                .cause_table()
                .find(|row| row.cause == cause && row.condition.is_none())
        };
        for cause in (1..=127).filter_map(Cause::new) {
            let status = row(cause).or(row(cause.class_default())).unwrap().status.unwrap();
            tables.status[usize::from(cause.get())] = status.get();
            tables.name[usize::from(cause.get())] = cause.name().unwrap_or_default();
        }
        for row in Policy::default().status_table() {
            tables.cause[usize::from(row.status.get())] = row.cause.unwrap().get();
        }
        tables
    }

    pub fn rel_to_sip(&self, octets: &[u8]) -> (u16, impl Deref<Target = [u8]> + use<>) {
        let cause = cause_of(octets);
        let status = match (cause.cause_value, cause.location, &cause.diagnostics[..]) {
            (21, 0, _) => 603,
            (34, _, [1, ..]) => 486,
            (value, ..) => self.status[usize::from(value)],
        };
        (status, sipx_write(cause.cause_value, self.name[usize::from(cause.cause_value)]))
    }

    pub fn sip_to_rel(&self, status: u16, reason: &str) -> Vec<u8> {
        let values = Reason::decode(reason.as_bytes()).unwrap().0;
        let q850 = values.iter().find(|value| value.protocol().eq_ignore_ascii_case(b"Q.850"));
        rel_encode(1, q850.map_or(self.cause[usize::from(status)], |value| value.cause() as u8), 10)
    }
}
