//! A frame behind a clip and an offset.

use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Point, Size},
    image::GetPixel,
    pixelcolor::{BinaryColor, Gray4},
    primitives::Rectangle,
};

use super::Frame;
use crate::pixels::{
    area::{Area, transpose_point},
    damage::Tracker,
    format::Format,
    glyph::Glyph,
    image::PackedImage,
    levels::ColorLevels,
    surface::Surface,
    transparent::TransparentImage,
};

/// The canvas that `clip` and `offset` return. It draws on the canvas that it came from.
///
/// Its `bounding_box` is the part of the screen that it can reach, in its own coordinates. That is
/// the same in every band.
pub struct View<'a, F, B, T> {
    pub(super) frame: &'a mut Frame<F, B, T>,
    /// The part of `reach` that the frame holds.
    pub(super) bounds: Area,
    /// The part of the screen that the clips leave.
    reach: Area,
    /// The point of the screen that the view calls (0, 0).
    origin: Point,
}

impl<'a, F: Format, B, T: Tracker> View<'a, F, B, T> {
    #[inline(always)]
    pub(crate) fn whole(frame: &'a mut Frame<F, B, T>) -> Self {
        Self {
            bounds: frame.held(),
            reach: Area::sized(frame.width, frame.height),
            origin: Point::zero(),
            frame,
        }
    }

    /// A `point` of the view on the screen. One that saturates is far from any screen.
    #[inline(always)]
    pub(super) fn on_screen(&self, point: Point) -> Point {
        let Point { x, y } = self.origin;
        Point::new(point.x.saturating_add(x), point.y.saturating_add(y))
    }

    /// An `area` of the view on the screen, without what would lie before `i32::MIN`.
    fn area_on_screen(&self, area: &Rectangle) -> Rectangle {
        let top_left = self.on_screen(area.top_left);
        let lost = |from: i32, to: i32, by: i32| by.unsigned_abs() - from.abs_diff(to);
        let lost = Size::new(
            lost(area.top_left.x, top_left.x, self.origin.x),
            lost(area.top_left.y, top_left.y, self.origin.y),
        );
        Rectangle::new(top_left, area.size.saturating_sub(lost))
    }

    /// The part of the frame that drawing on an `area` of the view changes.
    fn visible(&self, area: &Rectangle) -> Area {
        (self.bounds).clip(&self.area_on_screen(area), self.frame.transposed)
    }

    /// An `area` of the frame in the view's coordinates.
    fn in_view(&self, area: Area) -> Rectangle {
        let Rectangle { top_left, size } = area.to_rectangle(self.frame.transposed);
        let place = |start: i32, len: u32, origin: i32| {
            // embedded-graphics overflows on a rectangle that reaches past `i32::MAX`.
            let start = start.saturating_sub(origin);
            (start, len.min(start.abs_diff(i32::MAX)))
        };
        let (x, width) = place(top_left.x, size.width, self.origin.x);
        let (y, height) = place(top_left.y, size.height, self.origin.y);
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    }

    /// Where a `point` of the view is on the screen, if the view may touch it.
    #[inline(always)]
    fn admit(&self, point: Point) -> Option<Point> {
        let point = self.on_screen(point);
        (self
            .bounds
            .contains(transpose_point(point, self.frame.transposed)))
        .then_some(point)
    }

    #[inline(always)]
    fn glyph_on_screen<'g>(&self, glyph: &Glyph<'g>) -> Glyph<'g> {
        Glyph {
            top_left: self.on_screen(glyph.top_left),
            ..*glyph
        }
    }
}

/// The work of `Canvas`, which documents it.
#[doc(hidden)]
impl<F: Format, B: AsMut<[u8]>, T: Tracker> View<'_, F, B, T> {
    #[must_use]
    pub fn into_clipped(mut self, area: &Rectangle) -> Self {
        self.bounds = self.visible(area);
        self.reach = (self.reach).clip(&self.area_on_screen(area), self.frame.transposed);
        self
    }

    #[must_use]
    pub fn into_offset(mut self, by: Point) -> Self {
        self.origin = self.on_screen(by);
        self
    }

    #[inline(always)]
    pub fn blit(&mut self, image: &PackedImage<'_, F::Color>, top_left: Point) {
        (self.frame).blit_within(&self.bounds, image, self.on_screen(top_left));
    }

    #[inline(always)]
    pub fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: F::Color,
        paper: Option<F::Color>,
    ) {
        (self.frame).blit_mask_within(&self.bounds, image, self.on_screen(top_left), ink, paper);
    }

    #[inline(always)]
    pub fn blit_smooth_mask(
        &mut self,
        mask: &PackedImage<'_, Gray4>,
        top_left: Point,
        ink: F::Color,
    ) where
        F::Color: ColorLevels,
    {
        (self.frame).blit_smooth_mask_within(&self.bounds, mask, self.on_screen(top_left), ink);
    }

    #[inline(always)]
    pub fn blit_transparent(&mut self, image: &TransparentImage<'_, F::Color>, top_left: Point)
    where
        F::Color: ColorLevels,
    {
        (self.frame).blit_transparent_within(&self.bounds, image, self.on_screen(top_left));
    }

    #[inline(always)]
    pub fn blit_keyed(
        &mut self,
        image: &PackedImage<'_, F::Color>,
        top_left: Point,
        key: F::Color,
    ) {
        (self.frame).blit_keyed_within(&self.bounds, image, self.on_screen(top_left), key);
    }

    #[inline(always)]
    pub fn blit_frame<G: Format<Color = F::Color>>(
        &mut self,
        source: &Frame<G, impl AsRef<[u8]>>,
        top_left: Point,
    ) {
        (self.frame).blit_frame_within(&self.bounds, source, self.on_screen(top_left));
    }

    pub fn shift(&mut self, area: &Rectangle, by: Point, fill: F::Color) {
        let by = transpose_point(by, self.frame.transposed);
        (self.frame).shift_area(self.visible(area), by, F::encode(fill));
    }
}

impl<F: Format, B: AsMut<[u8]>, T: Tracker> Surface for View<'_, F, B, T> {
    type FrameFormat = F;
    type FrameBytes = B;
    type FrameTracker = T;

    fn backing(&self) -> &Frame<F, B, T> {
        self.frame
    }

    fn backing_mut(&mut self) -> &mut Frame<F, B, T> {
        self.frame
    }

    #[inline(always)]
    fn as_view(&mut self) -> View<'_, F, B, T> {
        View {
            frame: self.frame,
            ..*self
        }
    }

    fn stored_area(&self) -> Rectangle {
        self.in_view(self.bounds)
    }

    fn stored_color(&self, point: Point) -> Option<F::Color>
    where
        B: AsRef<[u8]>,
    {
        self.pixel(point)
    }

    #[inline(never)]
    fn stamp_glyph(&mut self, glyph: &Glyph<'_>, ink: F::Color) {
        (self.frame).stamp_within(&self.bounds, &self.glyph_on_screen(glyph), F::encode(ink));
    }

    #[inline(always)]
    fn blend_glyph(&mut self, glyph: &Glyph<'_>, ink: F::Color)
    where
        F::Color: ColorLevels,
    {
        (self.frame).blend_glyph_within(&self.bounds, &self.glyph_on_screen(glyph), ink);
    }
}

impl<F: Format, B, T: Tracker> Dimensions for View<'_, F, B, T> {
    fn bounding_box(&self) -> Rectangle {
        self.in_view(self.reach)
    }
}

impl<F: Format, B: AsRef<[u8]>, T: Tracker> GetPixel for View<'_, F, B, T> {
    type Color = F::Color;

    fn pixel(&self, point: Point) -> Option<F::Color> {
        self.frame.pixel(self.admit(point)?)
    }
}

impl<F: Format, B: AsMut<[u8]>, T: Tracker> DrawTarget for View<'_, F, B, T> {
    type Color = F::Color;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<F::Color>>,
    {
        self.frame.tracker.expect_pixels();
        for Pixel(point, color) in pixels {
            if let Some(point) = self.admit(point) {
                self.frame.put(point, F::encode(color));
            }
        }
        Ok(())
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = F::Color>,
    {
        (self.frame).pack(self.bounds, &self.area_on_screen(area), colors.into_iter());
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: F::Color) -> Result<(), Infallible> {
        self.frame.fill_held(self.visible(area), F::encode(color));
        Ok(())
    }

    fn clear(&mut self, color: F::Color) -> Result<(), Infallible> {
        // A frame's own `clear` lets the next flush send only what it erases.
        if self.bounds == self.frame.held() {
            return self.frame.clear(color);
        }
        self.frame.fill_held(self.bounds, F::encode(color));
        Ok(())
    }
}

impl<F: Format, B, T: Tracker> fmt::Debug for View<'_, F, B, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View")
            .field("bounding_box", &self.bounding_box())
            .field("origin", &self.origin)
            .finish_non_exhaustive()
    }
}
