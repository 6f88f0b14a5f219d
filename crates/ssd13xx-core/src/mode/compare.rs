//! Compares two frames, a word at a time at any address.

use core::ops::Range;

use bytemuck::{pod_align_to, try_cast_slice};

/// A frame and the copy of what the chip holds.
pub(super) struct Comparison<'a> {
    bytes: [&'a [u8]; 2],
    /// The aligned words among the bytes. There are none if the two frames are aligned differently,
    /// which takes a frame whose length is no multiple of four.
    words: [&'a [u32]; 2],
    /// The bytes before the first word.
    head: usize,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(drawn: &'a [u8], copy: &'a [u8]) -> Self {
        let (head, drawn_words, _) = pod_align_to::<u8, u32>(drawn);
        let (copy_head, copy_words, _) = pod_align_to::<u8, u32>(copy);
        Self {
            bytes: [drawn, copy],
            words: match head.len() == copy_head.len() {
                true => [drawn_words, copy_words],
                false => [&[], &[]],
            },
            head: head.len(),
        }
    }

    /// The index of the first of `bytes` that differs, or else an index at or past their end.
    #[inline(never)]
    pub(super) fn first_difference(&self, bytes: Range<usize>) -> usize {
        let Range { mut start, end } = bytes;
        while start < end {
            // The words may reach past both ends, which is cheaper than taking the ends apart.
            let first = start.wrapping_sub(self.head) / 4;
            let words =
                first..(end.wrapping_sub(self.head).wrapping_add(3) / 4).min(self.words[0].len());
            if let (Some(drawn), Some(copy)) =
                (self.words[0].get(words.clone()), self.words[1].get(words))
            {
                start = start.max(self.head + 4 * (first + equal_words(drawn, copy)));
            }
            // Within a word, and outside the words, it goes on by bytes.
            for _ in 0..4 {
                if start >= end || self.bytes[0].get(start) != self.bytes[1].get(start) {
                    return start;
                }
                start += 1;
            }
        }
        start
    }
}

/// How many words at the start of two slices of one length are equal.
#[inline(always)]
fn equal_words(drawn: &[u32], copy: &[u32]) -> usize {
    let mut count = equal_in_blocks(blocks(drawn), blocks(copy));
    while count < drawn.len() && drawn.get(count) == copy.get(count) {
        count += 1;
    }
    count
}

fn blocks(words: &[u32]) -> &[[u32; 8]] {
    let whole = words.get(..words.len() / 8 * 8).unwrap_or_default();
    try_cast_slice(whole).unwrap_or_default()
}

/// How many words at the start are equal.
///
/// This loop is unrolled by hand and has a function to itself, which halves its time in a build for
/// size. Comparing the arrays with `==` would call `memcmp`, which goes by bytes.
#[inline(never)]
fn equal_in_blocks(drawn: &[[u32; 8]], copy: &[[u32; 8]]) -> usize {
    for (block, (a, b)) in drawn.iter().zip(copy).enumerate() {
        let equal = match () {
            () if a[0] != b[0] => 0,
            () if a[1] != b[1] => 1,
            () if a[2] != b[2] => 2,
            () if a[3] != b[3] => 3,
            () if a[4] != b[4] => 4,
            () if a[5] != b[5] => 5,
            () if a[6] != b[6] => 6,
            () if a[7] != b[7] => 7,
            () => continue,
        };
        return 8 * block + equal;
    }
    8 * drawn.len()
}

/// How many bytes at the start of two short runs of one length are equal.
#[inline(always)]
pub(super) fn equal_from_start(runs: Option<(&[u8], &[u8])>) -> usize {
    let Some((drawn, copy)) = runs else { return 0 };
    let mut count = 0;
    while count < drawn.len() && drawn.get(count) == copy.get(count) {
        count += 1;
    }
    count
}

/// How many bytes at the end of two short runs of one length are equal.
#[inline(always)]
pub(super) fn equal_from_end(runs: Option<(&[u8], &[u8])>) -> usize {
    let Some((drawn, copy)) = runs else { return 0 };
    let mut left = drawn.len();
    while left != 0 && drawn.get(left - 1) == copy.get(left - 1) {
        left -= 1;
    }
    drawn.len() - left
}
