//! The list of a Reason value's other parameters, read on request.

use core::fmt;

use super::grammar::{self, Known};
use super::lookahead::Next;
use super::param::Param;
use super::param_name::{Name, Names};
use crate::deviation::Silent;
use crate::encode::Sink;
use crate::show::List;

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    /// The header from the end of the protocol on.
    Received(&'a [u8]),
    /// The same, less any repeated or unreadable `text`.
    ReceivedWithoutText(&'a [u8]),
    Built(&'a [Param<'a>]),
}

/// The parameters of a [`ReasonValue`](super::ReasonValue) beside its cause, text and location, in order.
///
/// A `cause`, `text` or `location` that is repeated or unreadable, such as `cause=abc`, is here too.
#[derive(Clone)]
pub struct Params<'a> {
    source: Source<'a>,
    /// Takes what the value itself took on the first pass.
    absorbed: Known<'a>,
}

impl<'a> Params<'a> {
    pub(super) const fn new(source: Source<'a>) -> Self {
        Self { source, absorbed: Known::NONE }
    }

    fn next_named(&mut self) -> Option<(Name, Param<'a>)> {
        let drops_text = matches!(self.source, Source::ReceivedWithoutText(_));
        match &mut self.source {
            Source::Built(list) => {
                list.split_off_first().map(|param| (Name::of(param.name), *param))
            }
            Source::Received(rest) | Source::ReceivedWithoutText(rest) => loop {
                let (at, Next::Param) = grammar::separator(rest, Silent) else { return None };
                let (after, (name, other)) = grammar::param(at, &mut self.absorbed, Silent).ok()?;
                *rest = after;
                if let Some(param) = other
                    && !(drops_text && name == Name::Text)
                {
                    return Some((name, param));
                }
            },
        }
    }

    /// Writes all but those that would be illegal: a quoted cause, and a name already `written`.
    pub(super) fn emit(mut self, mut written: Names, sink: &mut impl Sink) {
        while let Some((name, param)) = self.next_named() {
            if name == Name::Cause && param.quoted || !written.insert(name) {
                continue;
            }
            sink.put(b";");
            sink.put(param.name);
            if let Some(value) = param.value {
                let quote: &[u8] = if param.quoted { b"\"" } else { b"" };
                sink.put(b"=");
                sink.put(quote);
                value.emit_escaped(None, sink);
                sink.put(quote);
            }
        }
    }
}

impl<'a> Iterator for Params<'a> {
    type Item = Param<'a>;

    fn next(&mut self) -> Option<Param<'a>> {
        self.next_named().map(|(_, param)| param)
    }
}

impl fmt::Debug for Params<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(self.clone()).fmt(f)
    }
}
