//! Drawing that bypasses the pixel iterator.

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    pixelcolor::{BinaryColor, Gray4, PixelColor, raw::RawData},
    primitives::Rectangle,
};

use super::{Frame, blend::blend_pixel};
use crate::pixels::{
    area::{Area, transpose_point},
    damage::Tracker,
    format::Format,
    image::{Crop, PackedImage},
    kernel::{Kernel, Plane},
    levels::ColorLevels,
};

type Raw<F> = <<F as Format>::Color as PixelColor>::Raw;

impl<F: Format, B: AsMut<[u8]>, T: Tracker> Frame<F, B, T> {
    /// Copies `image` to the frame, with its top left corner at `top_left`.
    ///
    /// It gives the picture of drawing an `ImageRaw`, many times faster. In formats that convert each
    /// colour, it works a pixel at a time.
    pub fn blit(&mut self, image: &PackedImage<'_, F::Color>, top_left: Point) {
        self.blit_within(&self.held(), image, top_left);
    }

    pub(super) fn blit_within(
        &mut self,
        bounds: &Area,
        image: &PackedImage<'_, F::Color>,
        top_left: Point,
    ) {
        let Some((area, crop)) = self.place(bounds, image, top_left) else {
            return;
        };
        if F::KEEPS_RAW {
            if let Some(area) = self.touch(area) {
                match self.transposed {
                    false => F::Layout::copy_image(&mut self.plane(), &area, &crop),
                    true => F::Layout::copy_turned_image(&mut self.plane(), &area, &crop),
                };
            }
        } else {
            self.put_each(area, &crop, Raw::<F>::BITS_PER_PIXEL, |raw| {
                Some(F::encode(Raw::<F>::from_u32(raw).into()))
            });
        }
    }

    /// Copies the pixels of `image` that do not have the colour `key`.
    pub(super) fn blit_keyed_within(
        &mut self,
        bounds: &Area,
        image: &PackedImage<'_, F::Color>,
        top_left: Point,
        key: F::Color,
    ) -> Option<()> {
        let (area, crop) = self.place(bounds, image, top_left)?;
        self.put_each(area, &crop, Raw::<F>::BITS_PER_PIXEL, |raw| {
            let color = F::Color::from(Raw::<F>::from_u32(raw));
            (color != key).then(|| F::encode(color))
        })
    }

    /// Draws a 1-bit `image` at `top_left`, with its ones in `ink` and its zeros in `paper`.
    ///
    /// With no `paper` the background stays as it is.
    pub fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: F::Color,
        paper: Option<F::Color>,
    ) {
        self.blit_mask_within(&self.held(), image, top_left, ink, paper);
    }

    pub(super) fn blit_mask_within(
        &mut self,
        bounds: &Area,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: F::Color,
        paper: Option<F::Color>,
    ) {
        let Some((area, crop)) = self.place(bounds, image, top_left) else {
            return;
        };
        let (ink, paper) = (F::encode(ink), paper.map(F::encode));
        if self.transposed {
            let value = |bit| if bit == 0 { paper } else { Some(ink) };
            self.put_each(area, &crop, 1, value);
        } else if let Some(area) = self.touch(area) {
            F::Layout::stamp(&mut self.plane(), &area, &crop, ink, paper);
        }
    }

    /// Blends `ink` with each pixel, by the level that `mask` has there.
    pub(super) fn blit_smooth_mask_within(
        &mut self,
        bounds: &Area,
        mask: &PackedImage<'_, Gray4>,
        top_left: Point,
        ink: F::Color,
    ) -> Option<()>
    where
        F::Color: ColorLevels,
    {
        let (area, crop) = self.place(bounds, mask, top_left)?;
        self.for_each_pixel(area, &crop, 4, |plane, x, y, alpha| match alpha {
            0 => Some(()),
            _ => blend_pixel::<F>(plane, x, y, ink, alpha as u8),
        })
    }

    /// Moves the pixels of `area` within it `by` some distance, and paints `fill` where they left.
    ///
    /// Pixels that leave the area or the frame are lost. A band can move only what it holds.
    pub fn shift(&mut self, area: &Rectangle, by: Point, fill: F::Color) {
        let area = self.held().clip(area, self.transposed);
        self.shift_area(area, transpose_point(by, self.transposed), F::encode(fill));
    }

    pub(crate) fn shift_area(&mut self, area: Area, by: Point, fill: u32) {
        let mut moved = Area::EMPTY;
        if let Some(inside) = self.touch(area) {
            shift_plane::<F>(&mut self.plane(), inside, by);
            moved = area.moved(by, area);
        }
        for freed in area.without(moved) {
            self.fill(&freed, fill);
        }
    }

    /// The area of an image within `bounds`, and the part of the image that shows there.
    fn place<'a, C: PixelColor>(
        &self,
        bounds: &Area,
        image: &PackedImage<'a, C>,
        top_left: Point,
    ) -> Option<(Area, Crop<'a>)> {
        let area = bounds.clip(&Rectangle::new(top_left, image.size()), self.transposed);
        if area.is_empty() {
            return None;
        }
        let corner = area.to_rectangle(self.transposed).top_left;
        let (left, top) = (corner.x.abs_diff(top_left.x), corner.y.abs_diff(top_left.y));
        Some((area, image.crop(left as usize, top as usize)?))
    }

    /// Draws the `value` of each of the image's pixels, which have `bits` each.
    #[inline(always)]
    fn put_each(
        &mut self,
        area: Area,
        image: &Crop<'_>,
        bits: usize,
        value: impl Fn(u32) -> Option<u32>,
    ) -> Option<()> {
        self.for_each_pixel(area, image, bits, |plane, x, y, raw| match value(raw) {
            Some(value) => F::Layout::set(plane, x, y, value),
            None => Some(()),
        })
    }

    /// Calls `draw` with the place in the plane and the raw value of each of the image's pixels.
    #[inline(always)]
    fn for_each_pixel(
        &mut self,
        area: Area,
        image: &Crop<'_>,
        bits: usize,
        draw: impl Fn(&mut Plane<'_>, usize, usize, u32) -> Option<()>,
    ) -> Option<()> {
        let (area, transposed) = (self.touch(area)?, self.transposed);
        let (mut rows, mut columns) = (area.top..area.bottom, area.left..area.right);
        if transposed {
            (rows, columns) = (columns, rows);
        }
        let mut plane = self.plane();
        for (index, row) in rows.enumerate() {
            let mut raws = image.values(index, bits)?;
            for column in columns.clone() {
                let (x, y) = if transposed {
                    (row, column)
                } else {
                    (column, row)
                };
                draw(&mut plane, x, y, raws.next()?)?;
            }
        }
        Some(())
    }
}

/// Moves the pixels of `area` within it. Those that nothing moves onto stay as they are.
pub(crate) fn shift_plane<F: Format>(plane: &mut Plane<'_>, area: Area, by: Point) {
    let to = area.moved(by, area);
    if !to.is_empty() {
        // As something stays inside, `by` is small.
        F::Layout::copy_area(plane, &to.moved(-by, area), &to);
    }
}
