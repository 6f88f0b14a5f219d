//! Turns one row of a 1-bit page into coloured pixels, for the mono mode.

use bytemuck::{Pod, try_cast_slice, try_cast_slice_mut};

/// Fills `line` with what `color` makes of every four `columns`, and returns how many it took.
///
/// `color` gets the bit `row` of each column in the lowest bit of a byte, the first column's lowest.
/// One multiplication or table entry then colours several pixels, at a third of the cost.
#[inline(always)]
pub(super) fn by_fours<T: Pod>(
    line: &mut [u8],
    columns: &[u8],
    row: usize,
    color: impl Fn(u32) -> T,
) -> Option<usize> {
    let groups = columns.len() / 4;
    let line = try_cast_slice_mut::<u8, T>(line.get_mut(..groups * size_of::<T>())?).ok()?;
    let columns = columns.get(..groups * 4)?;
    let pixels = |word: u32| color((word >> row) & 0x0101_0101);
    if let Ok(words) = try_cast_slice::<u8, u32>(columns) {
        for (to, &word) in line.iter_mut().zip(words) {
            *to = pixels(u32::from_le(word));
        }
    } else {
        for (to, &bytes) in line.iter_mut().zip(try_cast_slice(columns).ok()?) {
            *to = pixels(u32::from_le_bytes(bytes));
        }
    }
    Some(groups * 4)
}
