//! The headers that tell which call and transaction a SIP message belongs to.

use clearcause::sip::Status;
use memchr::memchr;

use super::scan;
use crate::calls::release::Name;
use crate::signals::scan::find;

/// The messages that begin, answer or end a call, and those that confirm it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Invite,
    Provisional,
    Answer,
    Failure(Status),
    Ack,
    Bye,
    ByeResponse,
    Cancel,
}

/// A header that is missing is empty here.
#[derive(Default)]
pub struct Ids<'a> {
    pub call: &'a [u8],
    pub sequence: u32,
    pub method: &'a [u8],
    pub top_branch: &'a [u8],
    pub vias: u8,
    pub from: &'a [u8],
    pub to: &'a [u8],
    pub has_credentials: bool,
    pub may_have_isup: bool,
}

pub struct Head<'a> {
    pub kind: Kind,
    pub ids: Ids<'a>,
    pub message: &'a [u8],
}

impl Kind {
    /// By the first words of a start line.
    fn of(message: &[u8]) -> Option<Self> {
        let after = |word: &str| {
            let (start, rest) = message.split_at_checked(word.len())?;
            (start.eq_ignore_ascii_case(word.as_bytes()) && rest.first()?.is_ascii_whitespace())
                .then_some(rest)
        };
        let Some(rest) = after("SIP/2.0") else {
            let methods = [
                ("INVITE", Self::Invite),
                ("BYE", Self::Bye),
                ("ACK", Self::Ack),
                ("CANCEL", Self::Cancel),
            ];
            return methods.into_iter().find_map(|(method, kind)| after(method).map(|_| kind));
        };
        match rest.trim_ascii_start().first_chunk::<3>()? {
            [b'1', ..] => Some(Self::Provisional),
            [b'2', ..] => Some(Self::Answer),
            code => Status::new(str::from_utf8(code).ok()?.parse().ok()?).map(Self::Failure),
        }
    }
}

/// The value of the line, if it has this name.
fn value<'a>(line: &'a [u8], name: &str) -> Option<&'a [u8]> {
    scan::after(line, name, b':')
}

fn leading(text: &[u8], is_part: impl Fn(&u8) -> bool) -> &[u8] {
    &text[..text.iter().take_while(|byte| is_part(byte)).count()]
}

impl<'a> Ids<'a> {
    /// `None` if the line is none of these headers, in full or compact.
    fn add(&mut self, line: &'a [u8]) -> Option<()> {
        // With this bit a letter is in lower case, and a colon or a space is as it was.
        const LOWER_CASE: u8 = 0x20;
        match line.first_chunk()?.map(|byte| byte | LOWER_CASE) {
            [b'v', b'i'] => self.add_via(value(line, "Via")?),
            [b'f', b'r'] => self.from = value(line, "From")?,
            [b't', b'o'] => self.to = value(line, "To")?,
            [b'c', b'a'] if self.call.is_empty() => self.call = value(line, "Call-ID")?,
            [b'c', b's'] if self.method.is_empty() => self.add_cseq(value(line, "CSeq")?),
            [b'c', b'o'] => self.add_media_type(value(line, "Content-Type")?),
            [b'a', b'u'] => self.has_credentials |= value(line, "Authorization").is_some(),
            [b'p', b'r'] => self.has_credentials |= value(line, "Proxy-Authorization").is_some(),
            [letter, 0..b'a'] => self.add_compact(letter, value(&line[1..], "")?),
            _ => return None,
        }
        Some(())
    }

    fn add_compact(&mut self, letter: u8, value: &'a [u8]) {
        match letter {
            b'v' => self.add_via(value),
            b'f' => self.from = value,
            b't' => self.to = value,
            b'i' if self.call.is_empty() => self.call = value,
            b'c' => self.add_media_type(value),
            _ => {}
        }
    }

    fn add_media_type(&mut self, value: &[u8]) {
        self.may_have_isup |= value != b"application/sdp";
    }

    fn add_via(&mut self, mut value: &'a [u8]) {
        loop {
            let comma = find(value, |byte| byte == b',');
            if self.vias == 0 {
                self.top_branch = scan::parameter(&value[..comma.unwrap_or(value.len())], "branch");
            }
            self.vias = self.vias.saturating_add(1);
            let Some(comma) = comma else { return };
            value = &value[comma + 1..];
        }
    }

    fn add_cseq(&mut self, value: &'a [u8]) {
        let digits = leading(value, u8::is_ascii_digit);
        self.sequence = digits
            .iter()
            .fold(0, |sum: u32, digit| sum.wrapping_mul(10).wrapping_add((digit - b'0').into()));
        self.method = leading(value[digits.len()..].trim_ascii_start(), u8::is_ascii_alphabetic);
    }
}

impl<'a> Head<'a> {
    /// A response whose CSeq names no method is taken for one to an INVITE.
    pub fn of(message: &'a [u8]) -> Option<Self> {
        let (kind, mut ids) = (Kind::of(message)?, Ids::default());
        // Most messages need only a few headers, so they are not parsed here.
        scan::for_each_header(message, |line| _ = ids.add(line));
        let kind = match kind {
            Kind::Invite | Kind::Ack | Kind::Bye | Kind::Cancel => kind,
            _ if ids.method.is_empty() || ids.method.eq_ignore_ascii_case(b"INVITE") => kind,
            _ if ids.method.eq_ignore_ascii_case(b"BYE") => Kind::ByeResponse,
            _ => return None,
        };
        Some(Self { kind, ids, message })
    }

    /// What tells its call from the others. Without a Call-ID, only the same text is the same call.
    pub fn call(&self) -> &'a [u8] {
        if self.ids.call.is_empty() { self.message } else { self.ids.call }
    }

    pub fn is_response(&self) -> bool {
        matches!(self.kind, Kind::Provisional | Kind::Answer | Kind::Failure(_) | Kind::ByeResponse)
    }

    /// Whether it is a BYE or answers one.
    pub fn is_of_bye(&self) -> bool {
        matches!(self.kind, Kind::Bye | Kind::ByeResponse)
    }

    /// Its name, if it is a release.
    pub fn release(&self) -> Option<Name> {
        match self.kind {
            Kind::Failure(status) => Some(Name::Status(status)),
            Kind::Bye => Some(Name::Bye),
            Kind::Cancel => Some(Name::Cancel),
            _ => None,
        }
    }

    /// The start line from its Request-URI or its status on.
    pub fn after_first_word(&self) -> &'a [u8] {
        let end = memchr(b'\n', self.message).unwrap_or(self.message.len());
        let line = &self.message[..end];
        line[line.iter().position(u8::is_ascii_whitespace).unwrap_or(end)..].trim_ascii()
    }
}
