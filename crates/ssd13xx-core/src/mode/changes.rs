//! What differs between two frames that belong to the user.

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    image::GetPixel,
    primitives::PointsIter,
};

use super::{
    Block, DamageOf, Shown,
    differences::{Differences, lines},
    windows,
};
use crate::{
    chip::{Chip, Settings, geometry::Geometry},
    engine::{Cursor, Pace, Request, Rewrite, Scratch, Source},
    error::Error,
    pixels::{
        area::{Area, transpose_point},
        damage::{Damage, Tracker},
        frame::Frame,
    },
};

/// Sends a frame in the windows that diff mode would choose.
pub(crate) struct Changes<'a, C: Chip> {
    next: Block<'a, C>,
    unsent: DamageOf<C::Format>,
    /// Narrows a window. It is `None` unless RAM holds the shown frame byte for byte.
    differences: Option<Differences<'a, C::Format>>,
}

impl<'a, C: Chip> Changes<'a, C> {
    /// `known` is what the display knows of the picture, which decides whether `shown` counts.
    pub(crate) fn new<A: AsRef<[u8]>, B: AsRef<[u8]>>(
        settings: &Settings<C>,
        next: &'a Frame<C::Format, A>,
        shown: &'a Frame<C::Format, B>,
        known: Shown,
    ) -> Result<Self, Error> {
        let (screen, whole) = (settings.screen(), settings.whole());
        if next.size() != screen.size || shown.size() != screen.size || shown.rows != shown.height {
            return Err(Error::Rule("both frames must have the size of the screen"));
        }
        let mut changes = Self {
            next: Block::of_frame(settings, next, Point::zero())?,
            unsent: Damage::new(whole.right, Geometry::<C>::GRID),
            differences: None,
        };
        let is_shown = match known {
            Shown::Unknown => false,
            Shown::Black => shown.as_bytes().iter().all(|&byte| byte == 0),
            Shown::Frame => true,
        };
        let transposed = settings.is_transposed();
        if !is_shown {
            changes.unsent.mark(&whole);
        } else if next.transposed == transposed && shown.transposed == transposed {
            let differences = Differences::new(next.as_bytes(), shown.as_bytes(), next.stride());
            differences.mark(lines::<C::Format>(&whole), &mut changes.unsent);
            changes.differences = Some(differences);
        } else {
            for point in screen
                .points()
                .filter(|&it| next.pixel(it) != shown.pixel(it))
            {
                let Point { x, y } = transpose_point(point, transposed);
                changes.unsent.expect_pixels();
                changes.unsent.mark_pixel(x as usize, y as usize);
            }
        }
        Ok(changes)
    }
}

impl<C: Chip> Source for Changes<'_, C> {
    fn begin(&mut self, rewrite: Rewrite) {
        if rewrite == Rewrite::Everything {
            self.unsent.mark(&self.next.visible);
            self.differences = None;
        }
    }

    fn next(&mut self, pace: Pace, _: &mut Scratch) -> Option<Request> {
        let Area { right, bottom, .. } = self.next.visible;
        let (tiles, window) = windows::next::<C, C::Format>(&mut self.unsent, right, bottom, pace)?;
        self.unsent.mark_sent(tiles);
        Some(Request::Area(match &self.differences {
            Some(differences) => differences.trim(window).round_out(Geometry::<C>::GRID),
            None => window,
        }))
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, scratch: &'a mut Scratch) -> &'a [u8] {
        self.next.read(cursor, scratch)
    }
}
