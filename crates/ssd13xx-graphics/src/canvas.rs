//! The one bound for the code of a screen.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, Styled},
};
use ssd13xx_core::{
    ColorLevels, Frame, PackedImage, TransparentImage,
    canvas::{Surface, ViewOf},
    format::Format,
};

use crate::{
    direct::DrawText,
    smooth::{self, SUBPIXELS, SmoothShape},
};

/// Anything that holds its pixels in memory: a display with a framebuffer, a `Frame`, a `Band`, and
/// what [`clip`](Self::clip) and [`offset`](Self::offset) return. This trait is sealed.
///
/// A canvas is a `DrawTarget` that cannot fail, and it has [`draw_text`](DrawText::draw_text). No
/// call uses the bus, and what lies outside the canvas is left out.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle, text::Text};
/// use ssd13xx_graphics::{Canvas, DEFAULT_FONT, DrawText, FontStyle};
///
/// /// Text that runs through `window` from right to left.
/// fn marquee(canvas: &mut impl Canvas<Color = Gray4>, window: &Rectangle, step: i32) {
///     let style = FontStyle::new(&DEFAULT_FONT, Gray4::WHITE);
///     let text = Text::new("Hold the button to pair", Point::new(-step, 7), style);
///     canvas.clip(window).offset(window.top_left).draw_text(&text);
/// }
/// # let mut frame = ssd1322::Frame::<ssd1322::GrayHighFirst, _>::new([0; 512], Size::new(64, 16))?;
/// # marquee(&mut frame, &Rectangle::new(Point::new(8, 2), Size::new(40, 10)), 0);
/// # assert_eq!(frame.color_at(Point::new(8, 9)), Some(Gray4::WHITE));
/// # Ok::<(), ssd1322::Error>(())
/// ```
///
/// A `BlockingDisplay<Color: ColorLevels>` or `AsyncDisplay<Color: ColorLevels>` is a canvas
/// already. Do not add `+ Canvas` to such a bound, because both traits have the blits.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a canvas",
    note = "a display with no framebuffer draws in bands: `display.draw_bands(&mut buffer, |band| ...)`",
    note = "in place of `clipped` and `translated`, use `clip` and `offset`, which give a canvas",
    note = "in generic code, ask for `BlockingDisplay<Color: ColorLevels>` or for `Canvas`"
)]
pub trait Canvas: DrawText + Surface<Color: ColorLevels, FrameBytes: AsRef<[u8]>> {
    /// Returns a canvas that draws only within `area`. The coordinates stay the same.
    fn clip(&mut self, area: &Rectangle) -> ViewOf<'_, Self> {
        self.as_view().into_clipped(area)
    }

    /// Returns a canvas on which everything is moved `by` this distance.
    fn offset(&mut self, by: Point) -> ViewOf<'_, Self> {
        self.as_view().into_offset(by)
    }

    /// Returns the colour of a pixel, or `None` if it lies outside the screen, a clip or a band.
    fn color_at(&self, point: Point) -> Option<Self::Color> {
        self.stored_color(point)
    }

    /// Draws a styled [shape](SmoothShape) with anti-aliased edges, which blend with what is there.
    ///
    /// The shape lies where `shape.draw(canvas)` puts it. The points of lines and triangles are the
    /// centres of pixels, and a line reaches half a pixel past its ends. On a one-bit canvas the
    /// edges are sharp. It uses no floating-point arithmetic, and takes any coordinates and widths.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::{Circle, PrimitiveStyle}};
    /// use ssd13xx_graphics::Canvas;
    /// # let mut canvas = ssd1322::Frame::<ssd1322::GrayHighFirst, _>::new([0; 512], Size::new(64, 16))?;
    ///
    /// let dot = Circle::new(Point::zero(), 2).into_styled(PrimitiveStyle::with_fill(Gray4::WHITE));
    /// canvas.draw_smooth(&dot);
    /// // The dot covers about three quarters of each of its four pixels.
    /// assert_eq!(canvas.color_at(Point::zero()), Some(Gray4::new(11)));
    /// # Ok::<(), ssd1322::Error>(())
    /// ```
    fn draw_smooth(&mut self, shape: &Styled<impl SmoothShape, PrimitiveStyle<Self::Color>>) {
        smooth::draw::<1, _>(self, shape);
    }

    /// Like [`draw_smooth`](Self::draw_smooth), for a shape that lies between pixels.
    ///
    /// Its coordinates, its sizes and the width of its stroke count [`SUBPIXELS`] to a pixel. So a
    /// line from `(16, 0)` to `(40, 0)` with a width of 24 runs from x = 1 to 2.5, and is 1.5 wide.
    ///
    /// Multiplying all numbers of a shape by 16 leaves it in place. So the points of lines count
    /// from the centre of the first pixel, and the boxes of circles from its top left corner.
    fn draw_subpixel(&mut self, shape: &Styled<impl SmoothShape, PrimitiveStyle<Self::Color>>) {
        smooth::draw::<SUBPIXELS, _>(self, shape);
    }

    /// Copies `image`, with its top left corner at `top_left`.
    ///
    /// The picture is the same as with an `ImageRaw`, but this is many times faster.
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point) {
        self.as_view().blit(image, top_left);
    }

    /// Draws a 1-bit `image` with its ones in `ink` and its zeros in `paper`.
    ///
    /// With no `paper`, the background shows through the zeros.
    fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: Self::Color,
        paper: Option<Self::Color>,
    ) {
        self.as_view().blit_mask(image, top_left, ink, paper);
    }

    /// Draws a shape in `ink`, and blends its edges with the picture.
    ///
    /// Each pixel of `mask` says how much of it the shape covers, from 0 to 15.
    /// `include_image!("icon.png", Gray4, mask)` makes such an image, for a canvas of any colour type.
    fn blit_smooth_mask(
        &mut self,
        mask: &PackedImage<'_, Gray4>,
        top_left: Point,
        ink: Self::Color,
    ) {
        self.as_view().blit_smooth_mask(mask, top_left, ink);
    }

    /// Draws `image` over the picture. Its partly transparent pixels blend with what is there.
    fn blit_transparent(&mut self, image: &TransparentImage<'_, Self::Color>, top_left: Point) {
        self.as_view().blit_transparent(image, top_left);
    }

    /// Draws `image`, and takes its pixels of the colour `key` as transparent.
    fn blit_keyed(
        &mut self,
        image: &PackedImage<'_, Self::Color>,
        top_left: Point,
        key: Self::Color,
    ) {
        self.as_view().blit_keyed(image, top_left, key);
    }

    /// Copies the picture of `frame`, with its top left corner at `top_left`.
    ///
    /// It is fastest if the frame has the format and the rotation of the canvas. Otherwise it goes
    /// a pixel at a time.
    fn blit_frame<F: Format<Color = Self::Color>>(
        &mut self,
        frame: &Frame<F, impl AsRef<[u8]>>,
        top_left: Point,
    ) {
        self.as_view().blit_frame(frame, top_left);
    }

    /// Moves the pixels of `area` within it `by` some distance, and paints `fill` where they left.
    ///
    /// Nothing comes in from outside a clip or a band.
    fn shift(&mut self, area: &Rectangle, by: Point, fill: Self::Color) {
        self.as_view().shift(area, by, fill);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Surface<Color: ColorLevels, FrameBytes: AsRef<[u8]>>> Canvas for T {}
