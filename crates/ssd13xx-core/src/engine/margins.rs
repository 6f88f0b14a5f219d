//! Clears the RAM beside narrow glass, which a hardware scroll brings into view.

use super::outbox::{Outbox, To};
use crate::{
    RamWindow,
    chip::{Chip, Geometry, View},
    format::{line_height, line_len},
};

/// Posts the next bytes, and counts them in `done`. `None` if there are no more.
pub(crate) type ClearMargins = fn(&mut View, done: &mut u32, &mut Outbox) -> Option<()>;

/// The [`ClearMargins`] of chip `C`. It has nothing to do if `done` already counts all of RAM.
pub(crate) fn clear_margins<C: Chip>(
    view: &mut View,
    done: &mut u32,
    outbox: &mut Outbox,
) -> Option<()> {
    // The scroll that is about to start will move pixels there.
    core::mem::replace(&mut view.margins_are_used, true).then_some(())?;

    let first = usize::from(view.first_column[0]);
    let end = first + Geometry::<C>::columns(view.glass.width.into());
    let all = usize::from(Geometry::<C>::COLUMNS);
    let lines = usize::from(view.glass.height) / line_height::<C::Format>();
    let mut before = 0;
    for columns in [0..first, end..all]
        .into_iter()
        .filter(|columns| !columns.is_empty())
    {
        // Whole groups of pixels. What is too much wraps round in the window.
        let width = columns.len() * (Geometry::<C>::RAM_WIDTH / all);
        let width = width.next_multiple_of(Geometry::<C>::GRID.width as usize);
        // The window counts as one byte.
        let after = before + 1 + line_len::<C::Format>(width) as u32 * lines as u32;
        if *done == before {
            let columns = columns.start as u8..=(columns.end - 1) as u8;
            outbox.post_window::<C>(&RamWindow::new(columns, 0..=(lines - 1) as u8), To::Both);
            *done += 1;
            return Some(());
        } else if *done < after {
            *done += outbox.post_black::<C>(after - *done);
            return Some(());
        }
        before = after;
    }
    None
}
