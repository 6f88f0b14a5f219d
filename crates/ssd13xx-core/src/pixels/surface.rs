//! What `ssd13xx-graphics` needs from anything that it draws on.

use core::convert::Infallible;

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use super::{
    damage::Tracker,
    format::Format,
    frame::{Frame, View},
    glyph::Glyph,
    levels::ColorLevels,
};

/// A `DrawTarget` whose pixels are in a [`Frame`]. That makes it a `Canvas` and a `DrawText`.
///
/// Whatever holds a frame gives the three types and the two accessors. The frame's tracker is
/// told of every change. The other methods work on the whole frame, and a [`View`] replaces them.
pub trait Surface: DrawTarget<Error = Infallible> {
    /// The format of the frame.
    #[doc(hidden)]
    type FrameFormat: Format<Color = Self::Color>;
    /// The buffer of the frame.
    #[doc(hidden)]
    type FrameBytes: AsMut<[u8]>;
    /// The tracker of the frame.
    #[doc(hidden)]
    type FrameTracker: Tracker;

    /// The frame that holds the pixels.
    #[doc(hidden)]
    fn backing(&self) -> &FrameOf<Self>;

    /// The frame that holds the pixels, to draw on.
    #[doc(hidden)]
    fn backing_mut(&mut self) -> &mut FrameOf<Self>;

    /// A view with the same coordinates and limits.
    #[doc(hidden)]
    #[inline(always)]
    fn as_view(&mut self) -> ViewOf<'_, Self> {
        View::whole(self.backing_mut())
    }

    /// The pixels that it stores. Drawing anywhere else has no effect.
    #[doc(hidden)]
    #[inline(always)]
    fn stored_area(&self) -> Rectangle {
        self.backing().held_area()
    }

    /// The colour at `point`, if that is stored.
    #[doc(hidden)]
    fn stored_color(&self, point: Point) -> Option<Self::Color>
    where
        Self::FrameBytes: AsRef<[u8]>,
    {
        self.backing().pixel(point)
    }

    /// Whether what was drawn earlier is still there. A band starts black each time.
    #[doc(hidden)]
    fn keeps_picture(&self) -> bool {
        self.backing().tracker.keeps_picture()
    }

    /// Paints the ones of a one-bit `glyph` in `ink`.
    #[doc(hidden)]
    #[inline(always)]
    fn stamp_glyph(&mut self, glyph: &Glyph<'_>, ink: Self::Color) {
        (self.backing_mut()).stamp(glyph, Self::FrameFormat::encode(ink));
    }

    /// Blends `ink` with the pixels under an anti-aliased `glyph`.
    #[doc(hidden)]
    #[inline(always)]
    fn blend_glyph(&mut self, glyph: &Glyph<'_>, ink: Self::Color)
    where
        Self::Color: ColorLevels,
    {
        let frame = self.backing_mut();
        frame.blend_glyph_within(&frame.held(), glyph, ink);
    }

    /// Moves all that lies right of and below the point (0, 0) up by `rows`, and paints `fill` on
    /// the rows that are freed. A display may have a way that sends less.
    #[doc(hidden)]
    fn roll_up(&mut self, rows: i32, fill: Self::Color) {
        if rows != 0 {
            let all = Rectangle::new(Point::zero(), Size::new_equal(i32::MAX as u32));
            (self.as_view()).shift(&all, Point::new(0, rows.saturating_neg()), fill);
        }
    }
}

/// The frame of the surface `S`.
pub type FrameOf<S> =
    Frame<<S as Surface>::FrameFormat, <S as Surface>::FrameBytes, <S as Surface>::FrameTracker>;

/// The [`View`] of the canvas `S`. A view of a view has the type of the first.
pub type ViewOf<'a, S> =
    View<'a, <S as Surface>::FrameFormat, <S as Surface>::FrameBytes, <S as Surface>::FrameTracker>;

impl<F: Format, B: AsMut<[u8]>, T: Tracker> Surface for Frame<F, B, T> {
    type FrameFormat = F;
    type FrameBytes = B;
    type FrameTracker = T;

    #[inline(always)]
    fn backing(&self) -> &Self {
        self
    }

    #[inline(always)]
    fn backing_mut(&mut self) -> &mut Self {
        self
    }
}
