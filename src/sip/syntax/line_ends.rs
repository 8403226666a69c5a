//! Where lines end. A bare LF ends one too.

use crate::deviation::Notes;
use crate::wire::{consumed, cut, end_of, rarely};
use crate::{Fault, Field};

/// What follows the next line end.
#[inline]
pub(crate) fn next_line(input: &[u8]) -> &[u8] {
    cut(input, memchr::memchr(b'\n', input).map_or(input.len(), |end| end + 1)).0
}

/// Notes a bare LF at the end of the line that starts `input` and that `rest` follows.
#[inline]
pub(crate) fn check_line_end<N: Notes>(input: &[u8], rest: &[u8], notes: N) {
    if N::LISTENING
        && let [line @ .., b'\n'] = consumed(input, rest)
        && !line.ends_with(b"\r")
    {
        notes.note(Field::Header, Fault::LineBreak, cut(input, line.len()).0);
    }
}

const BLOCK: usize = 64;
const BATCH: usize = 32 * BLOCK;

/// [`next_line`] again and again, in half the time. A search for each line waits for the one before
/// and branches on the line's length, so this one lists many line ends at once, without a branch.
pub(crate) struct Lines<'a> {
    /// The input from the start of the batch on.
    batch: &'a [u8],
    searched: usize,
    /// Where LF stands in the batch. There is always room for a block of nothing else.
    ends: [u16; 2 * BLOCK],
    count: usize,
    taken: usize,
}

impl<'a> Lines<'a> {
    #[inline]
    pub(crate) fn new(input: &'a [u8]) -> Self {
        Self { batch: input, searched: 0, ends: [0; 2 * BLOCK], count: 0, taken: 0 }
    }

    /// What follows the next line end.
    #[inline]
    pub(crate) fn advance(&mut self) -> &'a [u8] {
        while self.taken == self.count {
            if self.searched >= self.batch.len() {
                return end_of(self.batch);
            }
            self.search();
        }
        let end = self.ends.get(self.taken % (2 * BLOCK)).copied().unwrap_or_default();
        self.taken += 1;
        match self.batch.get(usize::from(end)..) {
            Some([_, rest @ ..]) => rest,
            _ => {
                rarely();
                end_of(self.batch)
            }
        }
    }

    fn search(&mut self) {
        let batch = cut(self.batch, self.searched).0;
        let (mut searched, mut count) = (0, 0);
        let is_done = cut(batch, BATCH).1.as_chunks().0.iter().any(|block| {
            let ends = line_feeds(block);
            count = self.list(ends, searched, count);
            searched += BLOCK;
            // An empty line ends the headers, and what follows is not wanted.
            count >= BLOCK / 2 || ends & ends >> 2 != 0
        });
        if !is_done && let Some(tail) = batch.get(searched..).filter(|tail| tail.len() < BLOCK) {
            count = self.list(last_line_feeds(batch, tail.len()), searched, count);
            searched = batch.len();
        }
        (self.batch, self.searched, self.count, self.taken) = (batch, searched, count, 0);
    }

    /// Adds the line ends of the block at `start` to `count` others, and returns the sum.
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "a batch has 2 KiB")]
    fn list(&mut self, mut ends: u64, start: usize, mut count: usize) -> usize {
        // Few blocks have more than three, and a slot that is not counted is written over.
        while let Some(slots) = self.ends.get_mut(count..).and_then(<[u16]>::first_chunk_mut::<3>) {
            for slot in slots {
                *slot = start as u16 + ends.trailing_zeros() as u16;
                count += usize::from(ends != 0);
                ends &= ends.wrapping_sub(1);
            }
            if ends == 0 {
                break;
            }
        }
        count
    }
}

/// A bit for each LF in the last `length` bytes, which are fewer than a block.
#[inline]
fn last_line_feeds(input: &[u8], length: usize) -> u64 {
    match input.last_chunk() {
        Some(block) => line_feeds(block) >> 1 >> ((BLOCK - 1 - length) % BLOCK),
        None => input.iter().rev().fold(0, |ends, &byte| ends << 1 | u64::from(byte == b'\n')),
    }
}

/// A bit for each LF.
#[inline]
fn line_feeds(block: &[u8; BLOCK]) -> u64 {
    // As a matrix of 8 by 8 bits, vector instructions give the result transposed.
    let mut flags = [0; BLOCK];
    for (place, (flag, &byte)) in flags.iter_mut().zip(block).enumerate() {
        *flag = u8::from(byte == b'\n').wrapping_neg() & 1 << (place / 8);
    }
    let transposed = flags.as_chunks().0.iter().fold(0, |all, &row| all | u64::from_le_bytes(row));
    let swaps = [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0xf0f0_f0f0)];
    swaps.iter().fold(transposed, |bits, &(distance, mask)| {
        let differing = (bits ^ bits >> distance) & mask;
        bits ^ differing ^ differing << distance
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_find_the_same_lines_as_single_searches() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (mut bytes, rarity) = ([b'a'; 5000], 1 << rng.u8(..13));
            let input = bytes.get_mut(..rng.usize(..5000) >> rng.u8(..7)).unwrap_or_default();
            input.iter_mut().filter(|_| rng.u16(..rarity) == 0).for_each(|byte| *byte = b'\n');
            let (mut rest, mut lines) = (&*input, Lines::new(input));
            while !rest.is_empty() {
                rest = next_line(rest);
                assert_eq!(lines.advance().as_ptr_range(), rest.as_ptr_range());
            }
            assert!(lines.advance().is_empty());
        }
    }
}
