//! A scene that is drawn once for each band.

use core::convert::Infallible;

use crate::{
    Band, Error, Frame,
    area::Area,
    chip::{Chip, Settings},
    damage::Untracked,
    engine::{Cursor, Item, Source, Stage},
    format::{Format, line_height},
};

pub(crate) struct Bands<'a, F, D> {
    band: Band<'a, F>,
    /// The rows that the buffer has room for.
    capacity: usize,
    draw: D,
}

impl<'a, F: Format, D> Bands<'a, F, D> {
    pub(crate) fn new<C: Chip<Format = F>>(
        settings: &Settings<C>,
        buffer: &'a mut [u8],
        draw: D,
    ) -> Result<Self, Error> {
        let (actual, tracker) = (buffer.len(), Untracked { first_row: 0 });
        let band = Frame::from_parts(buffer, settings.whole(), settings.is_transposed(), tracker);
        let expected = band.stride();
        match actual.checked_div(expected) {
            Some(lines @ 1..) => Ok(Self {
                capacity: lines.saturating_mul(line_height::<F>()),
                band,
                draw,
            }),
            _ => Err(Error::BufferSize { expected, actual }),
        }
    }
}

impl<F: Format, D> Source for Bands<'_, F, D>
where
    D: FnMut(&mut Band<'_, F>) -> Result<(), Infallible>,
{
    fn next(&mut self, area: &mut Area, _: &mut Stage) -> Item {
        let band = &mut self.band;
        band.tracker.first_row = area.bottom;
        band.rows = self.capacity.min(band.height - area.bottom);
        *area = band.held();
        if area.is_empty() {
            return Item::Done;
        }
        band.fill(area, 0);
        // The closure gets a frame of its own, so that it cannot swap ours for another.
        let whole = Area::sized(band.width, band.height);
        let mut lent = Frame::from_parts(&mut *band.buffer, whole, band.transposed, band.tracker);
        lent.rows = band.rows;
        let Ok(()) = (self.draw)(&mut lent);
        Item::Area
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, _: &'a mut Stage) -> Option<&'a [u8]> {
        let corner = [0, self.band.tracker.first_row];
        cursor.take_in_place::<F>(self.band.buffer, self.band.stride(), corner)
    }
}
