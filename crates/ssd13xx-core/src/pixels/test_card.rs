//! A picture that shows mistakes in a panel's description.

use core::marker::PhantomData;

use embedded_graphics_core::{
    Drawable,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::{PixelColor, Rgb888, RgbColor},
    primitives::{PointsIter, Rectangle},
};

/// A test picture that fills the screen, and shows whether a panel is described correctly.
///
/// | You should see | If not |
/// |---|---|
/// | A thin border on all four edges | The size or an offset is wrong |
/// | A wedge in the top left corner, and letters that read "RGB" | The picture is mirrored or turned |
/// | An even slope on the wedge | Neighbouring pixels or rows are swapped: nibble or pad order |
/// | Red, green and blue behind R, G and B | The colour order is wrong |
/// | A strip along the bottom that brightens to the right | The gray table or the depth is wrong |
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ssd13xx_core::{Frame, TestCard, format::Color65k};
///
/// let mut screen = Frame::<Color65k, _>::new([0; 8192], Size::new(64, 64))?;
/// TestCard::new().draw(&mut screen)?;
/// # Ok::<(), ssd13xx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct TestCard<C>(PhantomData<C>);

impl<C> TestCard<C> {
    /// The card, in the colours of whatever it is drawn on.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

/// Three by five pixels, from the top left.
const SWATCHES: [(Rgb888, u16); 3] = [
    (Rgb888::RED, 0b110_101_110_101_101),
    (Rgb888::GREEN, 0b111_100_101_101_111),
    (Rgb888::BLUE, 0b110_101_110_101_110),
];

impl<C: PixelColor + From<Rgb888>> Drawable for TestCard<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let screen = target.bounding_box();
        // No panel is larger, and the sums below then cannot overflow.
        let Size { width, height } = screen.size.component_min(Size::new_equal(4096));
        let (black, white) = (C::from(Rgb888::BLACK), C::from(Rgb888::WHITE));
        let mut fill = |x: u32, y: u32, size: Size, color: C| {
            let Point { x: left, y: top } = screen.top_left;
            let corner = Point::new(left.saturating_add(x as i32), top.saturating_add(y as i32));
            target.fill_solid(&Rectangle::new(corner, size), color)
        };
        let inset = |by: u32| Size::new(width, height).saturating_sub(Size::new_equal(2 * by));
        fill(0, 0, inset(0), white)?;
        fill(1, 1, inset(1), black)?;

        let inner = inset(2);
        let strip = inner.height / 6;
        for x in 0..inner.width {
            let level = (x * 256 / inner.width) as u8;
            let gray = Rgb888::new(level, level, level).into();
            fill(2 + x, 2 + inner.height - strip, Size::new(1, strip), gray)?;
        }

        // The wedge and the swatches take four cells along the longer side.
        let room = Size::new(inner.width, inner.height.saturating_sub(strip + 1));
        let (cell, step) = match room.width >= room.height {
            true => (Size::new(room.width / 4, room.height), Size::new(1, 0)),
            false => (Size::new(room.width, room.height / 4), Size::new(0, 1)),
        };
        let side = cell.width.min(cell.height).saturating_sub(1);
        for row in 0..side {
            fill(2, 2 + row, Size::new(side - row, 1), white)?;
        }
        let dot = (cell.width / 5).min(cell.height / 7).max(1);
        for (index, (color, letter)) in (1..).zip(SWATCHES) {
            let corner = Size::new_equal(2) + cell.component_mul(step) * index;
            fill(corner.width, corner.height, cell, color.into())?;
            // In one bit, green is white.
            let ink = if color == Rgb888::GREEN { black } else { white };
            let corner = corner + cell.saturating_sub(Size::new(3, 5) * dot) / 2;
            let dots = Rectangle::new(Point::zero(), Size::new(3, 5)).points();
            for (bit, point) in (0..15).rev().zip(dots) {
                if letter >> bit & 1 != 0 {
                    let at = corner + Size::new(point.x as u32, point.y as u32) * dot;
                    fill(at.width, at.height, Size::new_equal(dot), ink)?;
                }
            }
        }
        Ok(())
    }
}
