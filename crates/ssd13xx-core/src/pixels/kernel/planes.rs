//! Copies pixels between two planes of one layout, a byte at a time.

use super::{Kernel, Plane, pages::rows_mask, runs::copy_run};
use crate::pixels::area::Area;

/// The bytes of a frame, and the first pixel to take from them.
pub(crate) struct SourcePlane<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) stride: usize,
    pub(crate) left: usize,
    pub(crate) top: usize,
}

pub(crate) const fn is_same_layout<K: Kernel, L: Kernel>() -> bool {
    K::BITS == L::BITS && K::LINE_HEIGHT == L::LINE_HEIGHT && K::LOW_FIRST == L::LOW_FIRST
}

/// Fills `area` from `source`.
pub(crate) fn copy_plane<L: Kernel>(
    plane: &mut Plane<'_>,
    area: &Area,
    source: &SourcePlane<'_>,
) -> Option<()> {
    if L::LINE_HEIGHT == 8 {
        return copy_pages(plane, area, source);
    }
    // The pixels between `first` and `end` fill whole bytes.
    let in_byte = (8 / L::BITS).max(1);
    let first = area.left.next_multiple_of(in_byte).min(area.right);
    let end = (area.right / in_byte * in_byte).max(first);
    let first_bit = (source.left + first - area.left) * L::BITS;
    for (y, row) in (area.top..area.bottom).zip(source.top..) {
        let line = source.bytes.get(row * source.stride..)?;
        for x in (area.left..first).chain(end..area.right) {
            L::set(
                plane,
                x,
                y,
                L::get(line, 0, source.left + x - area.left, 0)?,
            )?;
        }
        let target = plane.run(y, first * L::BITS / 8..end * L::BITS / 8)?;
        let (line, shift) = (line.get(first_bit / 8..)?, first_bit % 8);
        if shift == 0 {
            copy_run(target, line)?;
            continue;
        }
        for ((byte, &left), &right) in target.iter_mut().zip(line).zip(line.get(1..)?) {
            *byte = match L::LOW_FIRST {
                true => left >> shift | right << (8 - shift),
                false => left << shift | right >> (8 - shift),
            };
        }
    }
    Some(())
}

/// Takes the rows that share a page in both planes at once.
fn copy_pages(plane: &mut Plane<'_>, area: &Area, source: &SourcePlane<'_>) -> Option<()> {
    let (mut y, mut row) = (area.top, source.top);
    while y < area.bottom {
        let count = (8 - (y % 8).max(row % 8)).min(area.bottom - y);
        let rows = rows_mask(y, y + count);
        let columns = source.bytes.get(row / 8 * source.stride + source.left..)?;
        for (byte, column) in plane
            .run(y / 8, area.left..area.right)?
            .iter_mut()
            .zip(columns)
        {
            *byte = *byte & !rows | column >> (row % 8) << (y % 8) & rows;
        }
        (y, row) = (y + count, row + count);
    }
    Some(())
}
