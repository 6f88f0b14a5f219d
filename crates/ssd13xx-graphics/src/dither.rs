//! Ordered dithering, as an adapter in front of any `DrawTarget`.

use core::{fmt, marker::PhantomData};

use embedded_graphics::{
    pixelcolor::{Gray8, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx_core::ColorLevels;

/// The order in which the pixels of each square of 8x8 step up to the next level.
const BAYER: [[u8; 8]; 8] = [
    [0, 32, 8, 40, 2, 34, 10, 42],
    [48, 16, 56, 24, 50, 18, 58, 26],
    [12, 44, 4, 36, 14, 46, 6, 38],
    [60, 28, 52, 20, 62, 30, 54, 22],
    [3, 35, 11, 43, 1, 33, 9, 41],
    [51, 19, 59, 27, 49, 17, 57, 25],
    [15, 47, 7, 39, 13, 45, 5, 37],
    [63, 31, 55, 23, 61, 29, 53, 21],
];

/// A `DrawTarget` that takes colours `C`, and dithers them to those of the target `D`.
///
/// A colour between two of the target's becomes a fine pattern of both, so that photos and gradients
/// keep their shades. A colour that the target has stays as it is. The pattern depends only on the
/// position, so redrawing a part of the screen changes no pixel.
///
/// ```
/// use embedded_graphics::{pixelcolor::{BinaryColor, Gray8}, prelude::*, primitives::Rectangle};
/// use ssd13xx_graphics::Dithered;
/// # let mut display = embedded_graphics::mock_display::MockDisplay::<BinaryColor>::new();
///
/// let area = Rectangle::new(Point::zero(), Size::new(4, 2));
/// Dithered::new(&mut display).fill_solid(&area, Gray8::new(128))?;
/// display.assert_pattern(&["#.#.", ".#.#"]);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
pub struct Dithered<'a, D, C> {
    target: &'a mut D,
    color: PhantomData<C>,
}

impl<'a, D, C> Dithered<'a, D, C> {
    /// Creates an adapter that draws on `target`.
    pub const fn new(target: &'a mut D) -> Self {
        Self {
            target,
            color: PhantomData,
        }
    }
}

impl<D: Dimensions, C> Dimensions for Dithered<'_, D, C> {
    fn bounding_box(&self) -> Rectangle {
        self.target.bounding_box()
    }
}

impl<D, C> DrawTarget for Dithered<'_, D, C>
where
    D: DrawTarget<Color: ColorLevels>,
    C: PixelColor + Into<Rgb888>,
{
    type Color = C;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), D::Error> {
        let convert = |Pixel(point, color): Pixel<C>| Pixel(point, dither(color.into(), point));
        self.target.draw_iter(pixels.into_iter().map(convert))
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = C>,
    {
        let colors = Pattern {
            colors: colors.into_iter(),
            area: *area,
            column: 0,
            y: area.top_left.y,
            color: PhantomData,
        };
        self.target.fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), D::Error> {
        // These two pixels are the first and the last to step up.
        let [first, last] = [0, 7].map(|y| dither(color.into(), Point::new(0, y)));
        match first == last {
            true => self.target.fill_solid(area, first),
            false => {
                self.fill_contiguous(&clip(area, &self.bounding_box()), core::iter::repeat(color))
            }
        }
    }
}

/// The part of `area` on the `screen`. `Rectangle::intersection` could overflow.
fn clip(area: &Rectangle, screen: &Rectangle) -> Rectangle {
    let end = |Rectangle { top_left, size }: &Rectangle| {
        let x = top_left.x.saturating_add_unsigned(size.width);
        Point::new(x, top_left.y.saturating_add_unsigned(size.height))
    };
    let start = area.top_left.component_max(screen.top_left);
    let end = end(area).component_min(end(screen)).component_max(start);
    Rectangle::new(
        start,
        Size::new(end.x.abs_diff(start.x), end.y.abs_diff(start.y)),
    )
}

/// The `colors` of an `area`, row by row, dithered to the colours `T`.
struct Pattern<I, T> {
    colors: I,
    area: Rectangle,
    /// The place of the next colour.
    column: u32,
    y: i32,
    color: PhantomData<T>,
}

impl<I: Iterator<Item: Into<Rgb888>>, T: ColorLevels> Iterator for Pattern<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let point = Point::new(
            self.area.top_left.x.wrapping_add_unsigned(self.column),
            self.y,
        );
        self.column += 1;
        if self.column >= self.area.size.width {
            (self.column, self.y) = (0, self.y.wrapping_add(1));
        }
        Some(dither(self.colors.next()?.into(), point))
    }

    /// A band skips most of a picture, and need not dither that.
    fn nth(&mut self, count: usize) -> Option<T> {
        if let Some(last) = count.checked_sub(1) {
            self.colors.nth(last)?;
            let place = u64::from(self.column).wrapping_add(count as u64);
            let width = u64::from(self.area.size.width);
            self.y = self.y.wrapping_add(place.checked_div(width)? as i32);
            self.column = place.checked_rem(width)? as u32;
        }
        self.next()
    }
}

fn dither<T: ColorLevels>(color: Rgb888, point: Point) -> T {
    let threshold = u16::from(BAYER[point.y as usize % 8][point.x as usize % 8]) * 4 + 2;
    let level = |value: u8, max: u8| {
        let (max, scaled) = (u16::from(max), u16::from(value) * u16::from(max));
        // This divides by 255, which a Cortex-M0 has no instruction for.
        let below = (scaled + 1 + (scaled >> 8)) >> 8;
        let rest = scaled - below * 255;
        // A level has no exact 8-bit value, so the values on both sides of it count as that level.
        let steps_up = rest >= max && (rest >= threshold || 255 - rest < max);
        below as u8 + u8::from(steps_up)
    };
    let [red, green, blue] = T::MAX_LEVELS;
    T::from_levels(match T::IS_GRAY {
        true => [level(Gray8::from(color).luma(), red); 3],
        false => [
            level(color.r(), red),
            level(color.g(), green),
            level(color.b(), blue),
        ],
    })
}

impl<D, C> fmt::Debug for Dithered<'_, D, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dithered").finish_non_exhaustive()
    }
}
