//! Drawing straight on the chip, with no frame.

use core::{iter, marker::PhantomData};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::Display;
use crate::{
    chip::{Pointer, WholePixels, ram::Increment},
    error::Error,
    io::{bus::Bus, pins::ControlPins},
    mode::{Raw, Stream, Unbuffered},
    pixels::{
        area::Area,
        format::Format,
        frame::{skip, visible_rows},
    },
};

/// Each call goes to the bus at once, and can fail.
impl<C: WholePixels, DI: Bus, P: ControlPins> DrawTarget for Display<C, DI, Unbuffered, P> {
    type Color = <C::Format as Format>::Color;
    type Error = Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Error>
    where
        I: IntoIterator<Item = Pixel<Self::Color>>,
    {
        // Neighbours in a row share a window, which costs more than three pixels.
        let mut pixels = pixels.into_iter().peekable();
        while let Some(Pixel(start, color)) = pixels.next() {
            let mut run = [color; 16];
            let mut len = 1;
            for place in run.iter_mut().skip(1) {
                let wanted = start.x.checked_add(len).map(|x| Point::new(x, start.y));
                let Some(Pixel(_, color)) = pixels.next_if(|pixel| Some(pixel.0) == wanted) else {
                    break;
                };
                (*place, len) = (color, len + 1);
            }
            self.fill_contiguous(&Rectangle::new(start, Size::new(len as u32, 1)), run)?;
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Error>
    where
        I: IntoIterator<Item = Self::Color>,
    {
        let transposed = self.state.settings().is_transposed();
        let visible = self.state.settings().visible(area);
        let shown = visible.to_rectangle(transposed);
        if visible.is_empty() {
            return Ok(());
        }
        let (mut hidden, between) = visible_rows(area, &shown);
        let mut colors = colors.into_iter();
        let mut left_in_row = shown.size.width;
        let mut values = iter::from_fn(|| {
            if left_in_row == 0 {
                (hidden, left_in_row) = (between.into(), shown.size.width);
            }
            skip(&mut colors, core::mem::take(&mut hidden))?;
            left_in_row -= 1;
            colors.next().map(C::Format::encode)
        });
        // After a quarter turn, the picture's rows run down the columns of RAM.
        if !transposed || visible.width() == 1 || visible.height() == 1 {
            return self.stream(visible, Increment::Horizontal, &mut values);
        }
        match self.state.settings().pointer() {
            Pointer::Window => self.stream(visible, Increment::Vertical, &mut values),
            Pointer::Page => (visible.left..visible.right).try_for_each(|left| {
                let right = left + 1;
                let column = Area {
                    left,
                    right,
                    ..visible
                };
                self.stream(column, Increment::Horizontal, &mut values)
            }),
        }
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Self::Color) -> Result<(), Error> {
        let mut values = iter::repeat(C::Format::encode(color));
        let visible = self.state.settings().visible(area);
        self.stream(visible, Increment::Horizontal, &mut values)
    }

    fn clear(&mut self, color: Self::Color) -> Result<(), Error> {
        self.fill_solid(&self.state.settings().screen(), color)
    }
}

impl<C: WholePixels, DI: Bus, P: ControlPins> Display<C, DI, Unbuffered, P> {
    fn stream(
        &mut self,
        area: Area,
        increment: Increment,
        values: &mut dyn Iterator<Item = u32>,
    ) -> Result<(), Error> {
        let Some(scope) = self.begin_area(area)? else {
            return Ok(());
        };
        // The prelude repeats the register that holds the flips.
        self.adopt_layout_if_unbuffered();
        let mut prelude = Raw::default();
        if increment == Increment::Vertical {
            let settings = self.state.settings();
            (prelude.commands).push_changed(settings, C::VERTICAL_INCREMENT, 0xFF)?;
        }
        let mut stream = Stream::<C::Format> {
            prelude,
            area,
            pointer: self.state.settings().pointer(),
            values: &mut values.take(area.width() * area.height()),
            format: PhantomData,
        };
        self.run(scope, Some(&mut stream))?;
        stream.prelude.undo(&mut self.state);
        Ok(())
    }
}
