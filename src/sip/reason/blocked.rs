//! "603+": the notice that a US carrier's analytics blocked a call (ATIS-1000099).

use core::fmt;

use super::ReasonValue;
use crate::cause::Cause;
use crate::encode::{Emit, Sink, display};
use crate::sip::syntax::tokens::trim;
use crate::sip::{Status, Text, is_uri};
use crate::wire::span;
use crate::{Encode, Field, ValueError, WriteError};

const VERSION: &str = "analytics1";

/// The attributes of a "603+", which tell a blocked caller where to appeal. They are the text of
/// `SIP;cause=603` or `Q.850;cause=21`, in a 603 with the phrase `Network Blocked`.
///
/// The form is second-hand: it follows vendors' accounts of ATIS-1000099, whose own grammar was not
/// seen. Received attributes are the peer's words, so check a URL before you fetch or show it.
/// `Display` and [`Encode`] give the text alone.
///
/// ```
/// use clearcause::sip::{Blocked, ReasonValue, Status};
///
/// let (notice, mut buffer) = (Blocked::default().with_tel("+12155550100")?.with_id("a-1")?, [0; 256]);
/// let value = ReasonValue::sip(Status::DECLINE).with_blocked(notice, &mut buffer)?;
/// assert_eq!(value.to_string(), r#"SIP;cause=603;text="v=analytics1;tel=+12155550100;id=a-1""#);
/// assert_eq!(value.blocked().and_then(|notice| notice.id()), Some("a-1".into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Blocked<'a> {
    url: Option<Text<'a>>,
    tel: Option<Text<'a>>,
    email: Option<Text<'a>>,
    id: Option<Text<'a>>,
}

impl<'a> Blocked<'a> {
    /// `v=analytics1` first, then at least one contact. Names are read in any case, white space
    /// and unknown attributes are passed over, and of a repeated one the first counts.
    fn read(text: Text<'a>) -> Option<Self> {
        let is = |spelled: &[u8], word: &str| spelled.eq_ignore_ascii_case(word.as_bytes());
        let mut attributes = text.raw().split(|&byte| byte == b';').map(|attribute| {
            let (rest, name) = span(attribute, |byte| byte != b'=');
            (trim(name), trim(rest.get(1..).unwrap_or_default()))
        });
        attributes.next().filter(|(name, value)| is(name, "v") && is(value, VERSION))?;
        let first = |wanted| {
            let found =
                attributes.clone().find(|(name, value)| is(name, wanted) && !value.is_empty());
            found.map(|(_, value)| text.part(value))
        };
        Some(Self { url: first("url"), tel: first("tel"), email: first("email"), id: first("id") })
            .filter(Self::has_contact)
    }

    fn has_contact(&self) -> bool {
        self.url.or(self.tel).or(self.email).is_some()
    }

    /// The same notice with this page to appeal on.
    ///
    /// # Errors
    /// If it is no `https` URL, or holds a `;`, which must be spelled `%3B`.
    pub fn with_url(self, url: &'a str) -> Result<Self, ValueError> {
        Ok(Self { url: checked(url, is_url, "an https URL without a semicolon")?, ..self })
    }

    /// The same notice with this number to call.
    ///
    /// # Errors
    /// If it is not `+` and 1 to 15 digits.
    pub fn with_tel(self, tel: &'a str) -> Result<Self, ValueError> {
        Ok(Self { tel: checked(tel, is_tel, "a global number: + and up to 15 digits")?, ..self })
    }

    /// The same notice with this address to write to.
    ///
    /// # Errors
    /// If it is not `name@domain` in ASCII, without quotes or comments.
    pub fn with_email(self, email: &'a str) -> Result<Self, ValueError> {
        Ok(Self { email: checked(email, is_email, "a plain email address")?, ..self })
    }

    /// The same notice with the blocker's own reference.
    ///
    /// # Errors
    /// If it is not 1 to 64 letters, digits, `_` and `-`.
    pub fn with_id(self, id: &'a str) -> Result<Self, ValueError> {
        Ok(Self { id: checked(id, is_id, "1 to 64 letters, digits, _ and -")?, ..self })
    }

    /// The page to appeal on.
    pub const fn url(&self) -> Option<Text<'a>> {
        self.url
    }

    /// The number to call.
    pub const fn tel(&self) -> Option<Text<'a>> {
        self.tel
    }

    /// The address to write to.
    pub const fn email(&self) -> Option<Text<'a>> {
        self.email
    }

    /// The blocker's own reference.
    pub const fn id(&self) -> Option<Text<'a>> {
        self.id
    }
}

impl<'a> ReasonValue<'a> {
    /// The attributes of a "603+": `SIP;cause=603` or `Q.850;cause=21` with such a text.
    #[inline]
    pub fn blocked(&self) -> Option<Blocked<'a>> {
        let is_refusal = self.sip_status() == Some(Status::DECLINE)
            || self.q850_cause() == Some(Cause::CALL_REJECTED);
        Blocked::read(self.text.filter(|_| is_refusal)?)
    }

    /// The same value with a "603+" notice as its text, which is put together in `buffer`. See
    /// [`Blocked`] for the causes that it goes with.
    ///
    /// # Errors
    /// If the notice has no contact, was received with an attribute that its setter would refuse,
    /// or does not fit the buffer.
    pub fn with_blocked(
        self,
        notice: Blocked<'_>,
        buffer: &'a mut [u8],
    ) -> Result<Self, WriteError> {
        Ok(self.with_text(Text::plain(notice.write(buffer)?)))
    }
}

/// Whether an attribute is well formed. None that is holds `;`, `"`, `\` or a control character.
type Check = fn(&[u8]) -> bool;

fn checked<'a>(
    value: &'a str,
    check: Check,
    expected: &'static str,
) -> Result<Option<Text<'a>>, ValueError> {
    check(value.as_bytes()).then_some(Some(Text::new(value))).ok_or(ValueError::expected(expected))
}

fn is_url(url: &[u8]) -> bool {
    let Some((scheme, [host, ..])) = url.split_first_chunk::<8>() else { return false };
    let has_host = host.is_ascii_alphanumeric() || *host == b'[';
    scheme.eq_ignore_ascii_case(b"https://")
        && has_host
        && is_uri(url)
        && url.iter().all(|&byte| byte != b';')
}

fn is_tel(tel: &[u8]) -> bool {
    let [b'+', digits @ ..] = tel else { return false };
    (1..=15).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit)
}

fn is_email(email: &[u8]) -> bool {
    let ([_, domain @ ..], name) = span(email, |byte| byte != b'@') else { return false };
    is_made_of(name, b".!#$%&'*+-/=?^_`{|}~") && is_made_of(domain, b".-")
}

fn is_id(id: &[u8]) -> bool {
    id.len() <= 64 && is_made_of(id, b"_-")
}

/// One or more letters, digits and `marks`.
fn is_made_of(word: &[u8], marks: &[u8]) -> bool {
    let is_legal =
        |byte: &u8| byte.is_ascii_alphanumeric() || memchr::memchr(*byte, marks).is_some();
    !word.is_empty() && word.iter().all(is_legal)
}

impl Emit for Blocked<'_> {
    fn emit(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        let attributes: [(&str, _, Check); 4] = [
            (";url=", self.url, is_url),
            (";tel=", self.tel, is_tel),
            (";email=", self.email, is_email),
            (";id=", self.id, is_id),
        ];
        if !self.has_contact() {
            return Err(WriteError::Missing(Field::Text));
        }
        // Those of a received notice have passed no setter.
        if !attributes.iter().all(|(_, value, check)| value.is_none_or(|value| check(value.raw())))
        {
            return Err(WriteError::Illegal(Field::Text));
        }
        sink.put(b"v=");
        sink.put(VERSION.as_bytes());
        for (name, value, _) in attributes {
            if let Some(value) = value {
                sink.put(name.as_bytes());
                sink.put(value.raw());
            }
        }
        Ok(())
    }
}

impl Encode for Blocked<'_> {}

debug_and_serialize!(Blocked, |notice| {
    "url": notice.url,
    "tel": notice.tel,
    "email": notice.email,
    "id": notice.id,
});

impl fmt::Display for Blocked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}
