//! What comes next in a Reason header: the questions that the grammar and its recovery both ask.

use super::protocol::protocol;
use crate::deviation::Silent;
use crate::sip::syntax::tokens::{equal, skip_space};

/// What stands after a separator.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Next {
    Param,
    Value,
    End,
}

/// Whether a token and `=` come next, which makes a parameter of it and not a protocol.
#[inline]
pub(super) fn is_assignment(input: &[u8]) -> bool {
    protocol(input).is_ok_and(|(rest, _)| !rest.starts_with(b";") && equal(rest, Silent).is_ok())
}

/// Whether a separator or the end comes next.
#[inline]
pub(super) fn ends_item(input: &[u8]) -> bool {
    matches!(skip_space(input, Silent), [] | [b';' | b',', ..])
}
