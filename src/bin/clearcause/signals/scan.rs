//! Looking for bytes that are near, where a call into `memchr` costs more than the search.
//!
//! A test for several bytes joins them with `|`, since `||` and `matches!` may be compiled to branches.

use std::num::NonZero;

use wide::u8x16;

const BLOCK: usize = 16;
const STRIDE: usize = 4 * BLOCK;

/// A bit for each wanted byte. Without a branch for each, this is a few vector instructions.
#[inline(always)]
fn marks(block: &[u8; BLOCK], is_wanted: impl Fn(u8) -> bool) -> u32 {
    let mut marks = [0; BLOCK];
    for (mark, &byte) in marks.iter_mut().zip(block) {
        *mark = if is_wanted(byte) { u8::MAX } else { 0 };
    }
    u8x16::new(marks).move_mask() as u32
}

/// Where the first wanted byte is.
#[inline(always)]
pub fn find(text: &[u8], is_wanted: impl Fn(u8) -> bool + Copy) -> Option<usize> {
    let Some(last) = text.last_chunk() else {
        return text.iter().position(|&byte| is_wanted(byte));
    };
    let first =
        |block| NonZero::new(marks(block, is_wanted)).map(|bits| bits.trailing_zeros() as usize);
    for (index, block) in text.as_chunks().0.iter().enumerate() {
        if let Some(at) = first(block) {
            return Some(index * BLOCK + at);
        }
    }
    Some(text.len() - BLOCK + first(last)?)
}

#[inline(always)]
pub fn has(text: &[u8], is_wanted: impl Fn(u8) -> bool + Copy) -> bool {
    find(text, is_wanted).is_some()
}

/// Where each wanted byte is. Each search starts anew, which suits a few places or only the first.
#[inline(always)]
pub fn places_of(
    text: &[u8],
    is_wanted: impl Fn(u8) -> bool + Copy,
) -> impl Iterator<Item = usize> {
    let mut next = 0;
    std::iter::from_fn(
        #[inline(always)]
        move || {
            next += find(&text[next..], is_wanted)? + 1;
            Some(next - 1)
        },
    )
}

pub fn places(text: &[u8], wanted: u8) -> impl Iterator<Item = usize> {
    places_of(text, move |byte| byte == wanted)
}

/// The same as [`places_of`], in half the time where a long text has many of them.
#[inline(always)]
pub fn dense_places(
    text: &[u8],
    is_wanted: impl Fn(u8) -> bool + Copy,
) -> impl Iterator<Item = usize> {
    let in_stride = move |stride: &[u8; STRIDE]| {
        let blocks = stride.as_chunks().0.iter();
        blocks.rfold(0, |bits, block| bits << BLOCK | u64::from(marks(block, is_wanted)))
    };
    let (mut end, mut bits) = (0, 0);
    std::iter::from_fn(
        #[inline(always)]
        move || {
            while bits == 0 {
                let rest = text.get(end..).filter(|rest| !rest.is_empty())?;
                bits = match (rest.first_chunk(), text.last_chunk()) {
                    (Some(stride), _) => in_stride(stride),
                    (None, Some(last)) => in_stride(last) >> (STRIDE - rest.len()),
                    (None, None) => places_of(rest, is_wanted).map(|at| 1 << at).sum(),
                };
                end += STRIDE;
            }
            let place = end - STRIDE + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(place)
        },
    )
}

/// Each line with its end, which the last may lack.
#[inline(always)]
pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let (mut start, mut ends) = (0, dense_places(text, |byte| byte == b'\n'));
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let end = ends.next().map_or(text.len(), |end| end + 1);
            Some(&text[std::mem::replace(&mut start, end)..end]).filter(|line| !line.is_empty())
        },
    )
}

/// A set of bytes, which takes one step to ask.
pub struct Set([bool; 256]);

impl Set {
    /// The letters, and these.
    pub const fn letters_and(others: &[u8]) -> Self {
        let (mut set, mut index) = ([false; 256], 0);
        while index < 256 {
            set[index] |= (index as u8).is_ascii_alphabetic();
            if index < others.len() {
                set[others[index] as usize] = true;
            }
            index += 1;
        }
        Self(set)
    }

    pub fn has(&self, byte: &u8) -> bool {
        self.0[usize::from(*byte)]
    }
}
