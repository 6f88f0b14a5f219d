//! A scene that is drawn once for each band.

use core::convert::Infallible;

use crate::{
    chip::{Chip, Settings},
    engine::{Cursor, Pace, Packed, Request, Scratch, Source},
    error::Error,
    pixels::{
        area::Area,
        damage::Untracked,
        format::line_height,
        frame::{Band, Frame},
    },
};

pub(crate) struct Bands<'a, C: Chip, D> {
    /// The band that was drawn last. It starts with no rows.
    band: Band<'a, C::Format>,
    /// The rows that the buffer has room for.
    capacity: usize,
    draw: D,
}

impl<'a, C: Chip, D> Bands<'a, C, D> {
    pub(crate) fn new(
        settings: &Settings<C>,
        buffer: &'a mut [u8],
        draw: D,
    ) -> Result<Self, Error> {
        let (actual, tracker) = (buffer.len(), Untracked::BAND);
        let mut band =
            Frame::from_parts(buffer, settings.whole(), settings.is_transposed(), tracker);
        band.rows = 0;
        let expected = band.stride();
        match actual.checked_div(expected) {
            Some(lines @ 1..) => Ok(Self {
                capacity: lines.saturating_mul(line_height::<C::Format>()),
                band,
                draw,
            }),
            _ => Err(Error::BufferSize { expected, actual }),
        }
    }
}

impl<C: Chip, D> Source for Bands<'_, C, D>
where
    D: FnMut(&mut Band<'_, C::Format>) -> Result<(), Infallible>,
{
    fn next(&mut self, _: Pace, _: &mut Scratch) -> Option<Request> {
        let band = &mut self.band;
        band.tracker.first_row += band.rows;
        band.rows = self.capacity.min(band.height - band.tracker.first_row);
        let area = band.held();
        if area.is_empty() {
            return None;
        }
        band.fill(&area, 0);
        // The closure gets a frame of its own, so that it cannot swap ours for another.
        let whole = Area::sized(band.width, band.height);
        let mut lent = Frame::from_parts(&mut *band.buffer, whole, band.transposed, band.tracker);
        lent.rows = band.rows;
        let Ok(()) = (self.draw)(&mut lent);
        Some(Request::Area(area))
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, scratch: &'a mut Scratch) -> &'a [u8] {
        let pixels = Packed {
            bytes: self.band.buffer,
            stride: self.band.stride(),
            left: 0,
            top: self.band.tracker.first_row,
            screen_height: self.band.height,
        };
        cursor.read_in_place::<C>(&pixels, scratch)
    }
}
