//! Compares two frames, a word at a time at any address.

use core::ops::Range;

use bytemuck::pod_align_to;

/// A frame and the copy of what the chip holds.
pub(super) struct Comparison<'a> {
    bytes: [&'a [u8]; 2],
    /// The aligned words among the bytes. There are none if the two frames are aligned differently.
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

    /// The index of the first of `bytes` that differs.
    #[inline]
    pub(super) fn first_difference(&self, bytes: Range<usize>) -> Option<usize> {
        let mut index = bytes.start;
        while index < bytes.end {
            // Whole words may reach past both ends. That is cheaper than taking the ends apart.
            let mut word_end = bytes.end;
            if let Some(offset) = index.checked_sub(self.head) {
                let words = offset / 4..(bytes.end - self.head).div_ceil(4);
                let [drawn, copy] = self.words.map(|all| all.get(words.clone()));
                if let (Some(drawn), Some(copy)) = (drawn, copy) {
                    let start = self.head + 4 * (words.start + first_different_word(drawn, copy)?);
                    (index, word_end) = (index.max(start), word_end.min(start + 4));
                } else if !self.words[0].is_empty() {
                    word_end = word_end.min(index + 1);
                }
            } else {
                word_end = word_end.min(self.head);
            }
            while index < word_end {
                if self.differs_at(index) {
                    return Some(index);
                }
                index += 1;
            }
        }
        None
    }

    #[inline(always)]
    pub(super) fn differs_at(&self, index: usize) -> bool {
        self.bytes[0].get(index) != self.bytes[1].get(index)
    }
}

#[inline(never)]
fn first_different_word(drawn: &[u32], copy: &[u32]) -> Option<usize> {
    drawn.iter().zip(copy).position(|(a, b)| a != b)
}
