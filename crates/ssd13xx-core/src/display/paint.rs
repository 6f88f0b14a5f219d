//! What the blocking and the async calls with no framebuffer do before and after their I/O.

use core::iter;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    primitives::Rectangle,
};

use super::Display;
use crate::{
    chip::Chip,
    engine::{Scope, Source},
    error::Error,
    mode::{Changes, Shown, Tiles, Unbuffered},
    pixels::{
        area::Area,
        format::{Format, line_height},
        frame::{Band, Frame},
        image::PackedImage,
    },
};

impl<C: Chip, DI, P> Display<C, DI, Unbuffered, P> {
    pub(super) fn begin_changes<'a>(
        &mut self,
        next: &'a Frame<C::Format, impl AsRef<[u8]>>,
        shown: &'a Frame<C::Format, impl AsRef<[u8]>>,
    ) -> Result<(Scope, Changes<'a, C>), Error> {
        // Even after a refusal, the user may have exchanged the frames.
        let mut known = core::mem::replace(&mut self.pixels, Shown::Unknown);
        if self.state.follows_fault() {
            known = Shown::Unknown;
        }
        let changes = Changes::new(self.state.settings(), next, shown, known)?;
        Ok((self.begin_whole_screen()?, changes))
    }

    /// All of the packed pixels for `area` have arrived.
    pub(super) fn end_block(&mut self, area: Area) {
        if area == self.state.settings().whole() {
            self.pixels = Shown::Frame;
        }
    }

    pub(super) fn begin_image<'a>(
        &mut self,
        image: &PackedImage<'a, <C::Format as Format>::Color>,
        top_left: Point,
    ) -> Result<Option<(Scope, impl Source + use<'a, C, DI, P>)>, Error> {
        let (settings, image) = (self.state.settings(), *image);
        let area = Rectangle::new(top_left, image.size());
        settings.check_grid(&area)?;
        // A tile lies in the image, so the difference cannot overflow.
        let paint = move |tile: &mut Band<'_, C::Format>, origin| {
            tile.blit(&image, top_left - origin);
        };
        let tiles = Tiles::new(settings, iter::once(area), paint);
        let scope = self.begin_area(settings.visible(&area))?;
        Ok(scope.map(|scope| (scope, tiles)))
    }

    pub(super) fn begin_repaint<A, D>(
        &mut self,
        rows: i32,
        areas: A,
        paint: D,
    ) -> Result<Tiles<C, A, D>, Error> {
        self.state.check_ram_access()?;
        self.pixels = Shown::Unknown;
        let settings = self.state.settings();
        let (whole, mut tiles) = (settings.whole(), Tiles::new(settings, areas, paint));
        tiles.knows_whole_screen = true;
        let can_scroll = settings.can_roll() && (1..whole.bottom as i32).contains(&rows);
        if can_scroll {
            self.state.move_first_row(rows);
            // A page of RAM that the picture's top edge cuts must get black in its other rows.
            let first_row = usize::from(self.state.settings().layout.first_row);
            if whole.bottom < C::ROWS.into() && first_row % line_height::<C::Format>() != 0 {
                tiles.first = Area { bottom: 1, ..whole };
            }
        } else if rows != 0 {
            tiles.cover_screen();
        }
        Ok(tiles)
    }
}
