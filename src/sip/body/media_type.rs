//! What a Content-Type says (RFC 3261 section 20.15).

use core::mem;

use nom::Parser;
use nom::sequence::{delimited, separated_pair};

use crate::Field;
use crate::deviation::Silent;
use crate::sip::Text;
use crate::sip::syntax::enclosure::skip_until;
use crate::sip::syntax::quoted_string::quoted_string;
use crate::sip::syntax::tokens::{equal, is_name, skip_space, space, token, trim, trim_end};
use crate::wire::{Parsed, consumed, literal};

pub(crate) const ISUP_ITU: &str = "application/ISUP;version=itu-t92+";
pub(crate) const ISUP_ANSI: &str = "application/ISUP;version=ansi00;base=ansi00";

/// What a body holds, by its Content-Type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BodyKind {
    /// `application/ISUP` (RFC 3204) in any version that is not ANSI.
    Isup,
    /// `application/ISUP` whose `version` or `base` is an ANSI one or `gr317`.
    AnsiIsup,
    /// `application/vnd.etsi.pstn+xml` (TS 29.163 annex F).
    PstnXml,
    /// `multipart/*`. Every subtype reads as `mixed` (RFC 5621 section 4.2).
    Multipart,
    /// Anything else.
    Other,
}

impl BodyKind {
    pub(super) fn of(content_type: &[u8]) -> Self {
        match Self::with_parameters(content_type) {
            (Self::Isup, list) if !is_usual_itu(list) && names_ansi(list) => Self::AnsiIsup,
            (kind, _) => kind,
        }
    }

    /// The kind by type and subtype alone, and what follows them.
    #[inline]
    fn with_parameters(content_type: &[u8]) -> (Self, &[u8]) {
        // The two types of SIP-I in their usual spelling need no loop.
        if let Some(list @ [b';', ..]) = content_type.strip_prefix(b"multipart/mixed") {
            return (Self::Multipart, list);
        }
        if let Some(list @ [b';', ..]) = content_type.strip_prefix(b"application/ISUP") {
            return (Self::Isup, list);
        }
        let Ok((list, (main, sub))) = media_type(content_type) else { return (Self::Other, &[]) };
        let kind = match is_name(main, b"application") {
            true if is_name(sub, b"isup") => Self::Isup,
            true if is_name(sub, b"vnd.etsi.pstn+xml") => Self::PstnXml,
            false if is_name(main, b"multipart") => Self::Multipart,
            _ => Self::Other,
        };
        (kind, list)
    }
}

/// Whether the parameters are those of nearly every ITU body, which then need no reading.
#[inline]
fn is_usual_itu(list: &[u8]) -> bool {
    let list = list.strip_suffix(b";base=itu-t92+").unwrap_or(list);
    list.strip_suffix(b"version=itu-t92+").is_some_and(|separator| separator.len() <= 2)
}

/// Whether the first `version` or the first `base` is an ANSI one.
fn names_ansi(list: &[u8]) -> bool {
    let (mut has_version, mut has_base) = (false, false);
    Parameters(list).any(|(name, value)| {
        let is_first = is_name(name, b"version") && !mem::replace(&mut has_version, true)
            || is_name(name, b"base") && !mem::replace(&mut has_base, true);
        let lower = || value.octets().map(|byte| byte.to_ascii_lowercase());
        is_first && (lower().take(4).eq(*b"ansi") || lower().eq(*b"gr317"))
    })
}

/// `m-type SLASH m-subtype`
pub(super) fn media_type(input: &[u8]) -> Parsed<'_, (&[u8], &[u8])> {
    let slash = delimited(space(Silent), literal::<b'/'>, space(Silent));
    separated_pair(token, slash, token).parse_complete(trim(input))
}

/// The value of the first `boundary` parameter.
#[inline]
pub(super) fn boundary(content_type: &[u8]) -> Option<Text<'_>> {
    let (_, list) = BodyKind::with_parameters(content_type);
    Parameters(list).find(|(name, _)| is_name(name, b"boundary")).map(|(_, value)| value)
}

/// Name and value of each parameter that follows a `;`. Senders leave out the quotes that a
/// boundary with `=` or `/` needs, so a bare value runs to the next `;`.
struct Parameters<'a>(&'a [u8]);

impl<'a> Iterator for Parameters<'a> {
    type Item = (&'a [u8], Text<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let next_semicolon = |input| skip_until(input, |byte| byte == b';');
        loop {
            self.0 = match self.0 {
                [] => return None,
                [b';', item @ ..] => item,
                junk => next_semicolon(junk).get(1..)?,
            };
            let Ok((rest, name)) = token(skip_space(self.0, Silent)) else { continue };
            let Ok((at, ())) = equal(rest, Silent) else { continue };
            let value;
            (self.0, value) = quoted_string(at, Field::ContentType, Silent).unwrap_or_else(|_| {
                let rest = next_semicolon(at);
                (rest, Text::literal(trim_end(consumed(at, rest))))
            });
            return Some((name, value));
        }
    }
}
