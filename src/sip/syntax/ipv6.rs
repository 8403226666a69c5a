//! An IPv6 address as a parameter's value (RFC 5954 section 4.1).
//!
//! `core::net` reads the same grammar, but leaves paths to a panic in the program.

use nom::Parser;
use nom::combinator::verify;
use nom::sequence::delimited;

use super::tokens::number;
use crate::wire::{Parsed, consumed, cut, literal, span};

/// `"[" IPv6address "]"`, brackets included.
pub(crate) fn reference(input: &[u8]) -> Parsed<'_, &[u8]> {
    let characters =
        |input| Ok(span(input, |byte| byte.is_ascii_hexdigit() || matches!(byte, b':' | b'.')));
    let (rest, _) = delimited(literal::<b'['>, verify(characters, is_address), literal::<b']'>)
        .parse_complete(input)?;
    Ok((rest, consumed(input, rest)))
}

fn is_address(address: &[u8]) -> bool {
    let Some(gap) = address.windows(2).position(|pair| pair == b"::") else {
        return groups(address) == Some(8);
    };
    let (rest, before) = cut(address, gap);
    // The gap stands for at least one group, and an IPv4 address comes only last.
    !before.contains(&b'.')
        && groups(before).zip(groups(cut(rest, 2).0)).is_some_and(|(left, right)| left + right < 8)
}

/// The number of 16-bit groups in a list without a gap.
fn groups(list: &[u8]) -> Option<usize> {
    if list.is_empty() {
        return Some(0);
    }
    list.rsplit(|&byte| byte == b':').try_fold(0, |count, group| match group.contains(&b'.') {
        true => (count == 0 && is_ipv4(group)).then_some(2),
        false => (1..=4).contains(&group.len()).then_some(count + 1),
    })
}

fn is_ipv4(address: &[u8]) -> bool {
    let is_octet = |digits: &[u8]| {
        matches!(number(digits), Ok(([], ..=255))) && !matches!(digits, [b'0', _, ..])
    };
    let octets = address.split(|&byte| byte == b'.');
    octets.clone().count() == 4 && octets.into_iter().all(is_octet)
}
