//! Drawing on a [`TinyDisplay`].

use core::{convert::Infallible, marker::PhantomData};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use super::{TinyDisplay, plan::FixedPanel};
use crate::{
    chip::Chip,
    pixels::{
        area::{Area, transpose_point},
        damage::Tracker,
        format::{Format, line_len},
        frame::Frame,
        kernel::{Kernel, Plane},
        surface::Surface,
    },
};

type FormatOf<F> = <<F as FixedPanel>::Chip as Chip>::Format;
type LayoutOf<F> = <FormatOf<F> as Format>::Layout;
type Color<F> = <FormatOf<F> as Format>::Color;

pub(super) type TinyFrame<'a, F> = Frame<FormatOf<F>, &'a mut <F as FixedPanel>::Buffer, DirtyBox>;

/// The figures of a panel, as constants. Code that uses them is smaller than code that asks the frame.
pub(super) struct Fixed<F>(PhantomData<F>);

impl<F: FixedPanel> Fixed<F> {
    pub(super) const WHOLE: Area = F::PLAN.settings.whole();
    pub(super) const IS_TRANSPOSED: bool = F::PLAN.settings.is_transposed();
    pub(super) const STRIDE: usize = line_len::<FormatOf<F>>(Self::WHOLE.right);
    pub(super) const FIRST_COLUMN: u8 =
        (F::PLAN.settings.placement).first_column(F::PLAN.settings.layout.flips);
}

/// The smallest area that holds all that has yet to be sent.
#[derive(Clone, Copy, Debug)]
pub struct DirtyBox(pub(super) Area);

impl DirtyBox {
    /// Its edges are the wrong way round, so that any area replaces them.
    pub(super) const CLEAN: Self = Self(Area {
        left: usize::MAX,
        top: usize::MAX,
        ..Area::EMPTY
    });

    pub(super) const fn is_clean(&self) -> bool {
        self.0.top >= self.0.bottom
    }
}

impl Tracker for DirtyBox {
    #[inline]
    fn mark(&mut self, area: &Area) {
        let Self(dirty) = self;
        // Most pixels lie within the box, and then nothing is stored.
        if area.left < dirty.left {
            dirty.left = area.left;
        }
        if area.top < dirty.top {
            dirty.top = area.top;
        }
        if area.right > dirty.right {
            dirty.right = area.right;
        }
        if area.bottom > dirty.bottom {
            dirty.bottom = area.bottom;
        }
    }

    #[inline]
    fn mark_pixel(&mut self, x: usize, y: usize) {
        self.mark(&Area {
            left: x,
            top: y,
            right: x + 1,
            bottom: y + 1,
        });
    }

    fn mark_cleared(&mut self, whole: &Area, _: u32) {
        self.0 = *whole;
    }
}

impl<F: FixedPanel, DI, P> TinyDisplay<'_, F, DI, P> {
    /// All drawing comes through here, which takes 500 bytes less than the kernels that fill by words.
    #[inline(never)]
    fn put(&mut self, x: u32, y: u32, value: u32) {
        if x < Fixed::<F>::WHOLE.right as u32 && y < Fixed::<F>::WHOLE.bottom as u32 {
            let (x, y) = (x as usize, y as usize);
            self.frame.tracker.mark_pixel(x, y);
            let (bytes, stride) = (self.frame.buffer.as_mut(), Fixed::<F>::STRIDE);
            LayoutOf::<F>::set(&mut Plane { bytes, stride }, x, y, value);
        }
    }
}

impl<F: FixedPanel, DI, P> DrawTarget for TinyDisplay<'_, F, DI, P> {
    type Color = Color<F>;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Self::Color>>,
    {
        for Pixel(point, color) in pixels {
            // As unsigned numbers, negative ones are too large.
            let Point { x, y } = transpose_point(point, Fixed::<F>::IS_TRANSPOSED);
            self.put(x as u32, y as u32, FormatOf::<F>::encode(color));
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Self::Color>,
    {
        self.frame.fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Self::Color) -> Result<(), Infallible> {
        let area = Fixed::<F>::WHOLE.clip(area, Fixed::<F>::IS_TRANSPOSED);
        for y in area.top..area.bottom {
            for x in area.left..area.right {
                self.put(x as u32, y as u32, FormatOf::<F>::encode(color));
            }
        }
        Ok(())
    }

    fn clear(&mut self, color: Self::Color) -> Result<(), Infallible> {
        // In every format, this square fills the first pixel's bytes. All other bytes repeat those.
        self.fill_solid(&Rectangle::new(Point::zero(), Size::new_equal(8)), color)?;
        let (bytes, period) = (self.frame.buffer.as_mut(), line_len::<FormatOf<F>>(1));
        for index in period..bytes.len() {
            bytes[index] = bytes[index - period];
        }
        self.frame.tracker = DirtyBox(Fixed::<F>::WHOLE);
        Ok(())
    }
}

impl<F: FixedPanel, DI, P> OriginDimensions for TinyDisplay<'_, F, DI, P> {
    fn size(&self) -> Size {
        (Fixed::<F>::WHOLE.to_rectangle(Fixed::<F>::IS_TRANSPOSED)).size
    }
}

impl<F: FixedPanel, DI, P> GetPixel for TinyDisplay<'_, F, DI, P> {
    type Color = Color<F>;

    fn pixel(&self, point: Point) -> Option<Self::Color> {
        self.frame.pixel(point)
    }
}

impl<'a, F: FixedPanel, DI, P> Surface for TinyDisplay<'a, F, DI, P> {
    type FrameFormat = FormatOf<F>;
    type FrameBytes = &'a mut F::Buffer;
    type FrameTracker = DirtyBox;

    fn backing(&self) -> &TinyFrame<'a, F> {
        &self.frame
    }

    fn backing_mut(&mut self) -> &mut TinyFrame<'a, F> {
        &mut self.frame
    }
}
