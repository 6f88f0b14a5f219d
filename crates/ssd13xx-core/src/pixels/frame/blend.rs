//! Drawing that lets the pixels under it show through.

use bytemuck::try_cast_slice_mut;
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    image::GetPixel,
    primitives::Rectangle,
};

use super::Frame;
use crate::pixels::{
    area::{Area, transpose_point},
    damage::Tracker,
    format::Format,
    kernel::{Kernel, Plane},
    levels::{ColorLevels, blend},
    transparent::TransparentImage,
};

impl<F: Format, B: AsMut<[u8]>, T: Tracker> Frame<F, B, T> {
    /// Draws `image` over the picture, with its top left corner at `top_left`.
    ///
    /// Its transparent pixels leave the picture as it is, and partly transparent ones blend with it.
    pub fn blit_transparent(&mut self, image: &TransparentImage<'_, F::Color>, top_left: Point)
    where
        F::Color: ColorLevels,
    {
        self.blit_transparent_within(&self.held(), image, top_left);
    }

    pub(super) fn blit_transparent_within(
        &mut self,
        bounds: &Area,
        image: &TransparentImage<'_, F::Color>,
        top_left: Point,
    ) where
        F::Color: ColorLevels,
    {
        let transposed = self.transposed;
        let visible = bounds.clip(&Rectangle::new(top_left, image.size()), transposed);
        let Some(area) = self.touch(visible) else {
            return;
        };
        let first = visible.to_rectangle(transposed).top_left - top_left;
        let mut plane = self.plane();
        for (y, down) in (area.top..area.bottom).zip(0..) {
            for (x, right) in (area.left..area.right).zip(0..) {
                let point = first + transpose_point(Point::new(right, down), transposed);
                let alpha = image.alpha(point);
                if let Some(color) = (alpha != 0).then(|| image.colors.pixel(point)).flatten() {
                    blend_pixel::<F>(&mut plane, x, y, color, alpha);
                }
            }
        }
    }
}

#[inline(always)]
pub(super) fn blend_pixel<F: Format<Color: ColorLevels>>(
    plane: &mut Plane<'_>,
    x: usize,
    y: usize,
    color: F::Color,
    alpha: u8,
) -> Option<()> {
    let over = |under| F::encode(blend(F::decode(under), color, alpha));
    if F::Layout::BITS == 16 {
        // Finding the pixel only once saves a sixth of the time of smooth text in colour.
        let whole = plane.bytes.len() & !1;
        let pixels = try_cast_slice_mut::<u8, [u8; 2]>(plane.bytes.get_mut(..whole)?).ok()?;
        let [high, low] = pixels.get_mut(y * (plane.stride / 2) + x)?;
        let value = over(u32::from(*high) << 8 | u32::from(*low));
        (*high, *low) = ((value >> 8) as u8, value as u8);
        return Some(());
    }
    let under = F::Layout::get(plane.bytes, plane.stride, x, y)?;
    F::Layout::set(plane, x, y, over(under))
}
