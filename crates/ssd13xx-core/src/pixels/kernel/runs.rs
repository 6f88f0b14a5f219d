//! Loops over runs of bytes, which the layouts share.

use bytemuck::{Pod, try_cast_slice, try_cast_slice_mut};

/// Fills `bytes` with the four bytes of `pattern` over and over, lowest first.
#[inline(never)]
pub(super) fn fill_run(bytes: &mut [u8], mut pattern: u32) {
    let mut rest = bytes;
    loop {
        if let (true, whole @ 4..) = (rest.as_ptr().addr() % 4 == 0, rest.len() & !3) {
            let (words, tail) = rest.split_at_mut(whole);
            if let Ok(words) = try_cast_slice_mut(words) {
                fill_words(words, pattern.to_le());
            }
            rest = tail;
        }
        let [byte, after @ ..] = rest else { return };
        *byte = pattern as u8;
        (rest, pattern) = (after, pattern.rotate_right(8));
    }
}

#[inline(always)]
fn fill_words(mut words: &mut [u32], word: u32) {
    // Unrolled by hand, as a build for size leaves loops alone.
    while let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, rest @ ..] = words {
        (*a, *b, *c, *d) = (word, word, word, word);
        (*e, *f, *g, *h) = (word, word, word, word);
        (*i, *j, *k, *l) = (word, word, word, word);
        (*m, *n, *o, *p) = (word, word, word, word);
        words = rest;
    }
    for place in words {
        *place = word;
    }
}

/// Gives the bits `mask` of every `step`-th byte from `index` on the value that they have in `bits`.
#[inline(never)]
pub(super) fn fill_masked(bytes: &mut [u8], mut index: usize, step: usize, mask: u8, bits: u8) {
    let bits = bits & mask;
    if index < bytes.len() {
        // With the test at the end of the loop, each byte takes one jump less.
        while let Some(byte) = bytes.get_mut(index) {
            *byte = *byte & !mask | bits;
            index += step;
            if index >= bytes.len() {
                break;
            }
        }
    }
}

/// Fills `target` with what `change` makes of each element of `source`, four at a time.
#[inline(always)]
pub(super) fn convert<T: Pod>(
    target: &mut [T],
    source: &[T],
    mut change: impl FnMut(T) -> T,
) -> Option<()> {
    let source = source.get(..target.len())?;
    let whole = target.len() / 4 * 4;
    let (target, target_rest) = target.split_at_mut_checked(whole)?;
    let (source, source_rest) = source.split_at_checked(whole)?;
    let target = try_cast_slice_mut::<T, [T; 4]>(target).ok()?;
    for (to, from) in target
        .iter_mut()
        .zip(try_cast_slice::<T, [T; 4]>(source).ok()?)
    {
        to[0] = change(from[0]);
        to[1] = change(from[1]);
        to[2] = change(from[2]);
        to[3] = change(from[3]);
    }
    for (to, from) in target_rest.iter_mut().zip(source_rest) {
        *to = change(*from);
    }
    Some(())
}

/// Fills `target` from `source`.
#[inline]
pub(super) fn copy_run(target: &mut [u8], source: &[u8]) -> Option<()> {
    let source = source.get(..target.len())?;
    // `memcpy` is four times slower between runs that are half a word apart.
    if (target.as_ptr().addr() ^ source.as_ptr().addr()) % 4 == 2 {
        if let (Ok(target), Ok(source)) = (try_cast_slice_mut(target), try_cast_slice(source)) {
            return convert::<u16>(target, source, |half| half);
        }
    }
    target.copy_from_slice(source);
    Some(())
}
