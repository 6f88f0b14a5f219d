//! Loops over runs of bytes, which the layouts share.

use bytemuck::{pod_align_to, pod_align_to_mut};

/// Fills `bytes` with the four bytes of `pattern` over and over, lowest first.
#[inline(always)]
fn fill_run(bytes: &mut [u8], mut pattern: u32) {
    let (head, words, tail) = pod_align_to_mut::<u8, u32>(bytes);
    for byte in head {
        *byte = pattern as u8;
        pattern = pattern.rotate_right(8);
    }
    let word = pattern.to_le();
    let mut words = words;
    // Unrolled by hand, as a build for size leaves loops alone.
    while let [a, b, c, d, rest @ ..] = words {
        (*a, *b, *c, *d) = (word, word, word, word);
        words = rest;
    }
    if let [a, b, ..] = words {
        (*a, *b) = (word, word);
    }
    if let [.., last] = words {
        *last = word;
    }
    for byte in tail {
        *byte = pattern as u8;
        pattern >>= 8;
    }
}

/// Repeats `pattern`, lowest byte first, over the first `len` bytes of each `stride` in `block`.
#[inline(never)]
pub(crate) fn fill_pattern(block: &mut [u8], stride: usize, len: usize, pattern: u32) {
    // Whole lines make a single run.
    let len = if len == stride { block.len() } else { len };
    let gap = stride.saturating_sub(len);
    let mut rest = block;
    while let Some((run, after)) = rest.split_at_mut_checked(len) {
        fill_run(run, pattern);
        match after.get_mut(gap..) {
            Some(next) if !next.is_empty() => rest = next,
            _ => break,
        }
    }
}

/// Gives the bits `mask` of every `step`-th byte the value that they have in `bits`.
#[inline(always)]
pub(super) fn fill_masked(bytes: &mut [u8], step: usize, mask: u8, bits: u8) {
    let bits = bits & mask;
    let mut index = 0;
    while let Some(byte) = bytes.get_mut(index) {
        *byte = *byte & !mask | bits;
        index += step;
    }
}

/// Whether two runs of one length differ, a word at a time where their alignment allows.
pub(crate) fn differs(a: &[u8], b: &[u8]) -> bool {
    fn any<T: PartialEq>(a: &[T], b: &[T]) -> bool {
        a.iter().zip(b).any(|(a, b)| a != b)
    }
    match (pod_align_to::<u8, u32>(a), pod_align_to::<u8, u32>(b)) {
        (([], a, []), ([], b, [])) => any(a, b),
        _ => any(a, b),
    }
}
