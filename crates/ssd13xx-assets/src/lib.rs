#![doc = include_str!("../README.md")]
#![no_std]

/// Turns a PNG, JPEG, GIF, WebP, BMP, XBM or SVG file into a
/// [`PackedImage`](ssd13xx_core::PackedImage) in flash.
///
/// The arguments are the file's path, a colour type, and any of the options below. The path starts at
/// the folder of your `Cargo.toml`. The colour type is one of `BinaryColor`, `Gray2`, `Gray4`, `Gray8`,
/// `Rgb565`, `Rgb666`, `Rgb888` and the `Rgb332` of `ssd1357`.
///
/// | Option | Effect |
/// |---|---|
/// | `fit = (WIDTH, HEIGHT)` | Scales the picture up or down to the largest size that fits, and keeps its proportions |
/// | `pixelated` | Makes `fit` scale with no blur, for pixel art. A picture then grows only by a whole factor |
/// | `dither` | Keeps the shades of a photo, by a fine pattern of the colours that the type has |
/// | `invert` | Turns dark colours bright, and bright ones dark. What is transparent stays so |
/// | `mask` | Keeps only the shape, in white. That is what is opaque or, if all is opaque, what is bright. Use `Gray4` for [`blit_smooth_mask`](ssd13xx_graphics::Canvas::blit_smooth_mask), and `BinaryColor` for `blit_mask` |
/// | `transparent` | Keeps the transparency, and gives a [`TransparentImage`](ssd13xx_core::TransparentImage) |
///
/// With no options, each pixel gets the nearest colour, and transparent pixels become black. A
/// picture that has only the type's colours comes out exact. With `BinaryColor`, dark colours such as
/// blue become black and disappear. Add `dither` to keep them as a pattern.
///
/// A photo is turned upright by its Exif data. An animated file gives its first picture. The ones of
/// an XBM are lit, as in u8g2. SVG needs the feature `svg`, and may hold shapes only: no text and no
/// other picture.
///
/// ```
/// use embedded_graphics::{pixelcolor::{Gray4, Rgb565}, prelude::*};
/// use ssd1357::{PackedImage, TransparentImage};
/// use ssd13xx_assets::include_image;
///
/// const RAMP: PackedImage<Gray4> = include_image!("tests/files/grays.png", Gray4);
/// const PHOTO: PackedImage<Rgb565> =
///     include_image!("tests/files/halves.jpg", Rgb565, fit = (64, 64), dither);
/// const LOGO: TransparentImage<Gray4> = include_image!("tests/files/fade.png", Gray4, transparent);
/// const ICON: PackedImage<Gray4> = include_image!("tests/files/black-fade.png", Gray4, mask);
///
/// assert_eq!(PHOTO.size(), Size::new(64, 32));
/// ```
///
/// # Errors
///
/// These are compile errors that name the file and the cause:
///
/// - The file is missing, broken or of another format.
/// - The file has more than 250 million pixels. The limit is 64 million for GIF and WebP, and from
///   125 million for a colour PNG with 16 bits a channel.
/// - The file takes more than 400 MB, or 8 MiB as SVG or XBM. An SVG has more than 50000 nodes.
/// - The result has more than 4096 pixels a side, or its colours take more than 1 MiB.
///
/// A picture that comes out all black gets a warning. The compiler shows it as the use of something
/// deprecated, so `#[allow(deprecated)]` turns it off.
#[macro_export]
macro_rules! include_image {
    ($($arguments:tt)*) => {
        $crate::__private::include_image!($crate $($arguments)*)
    };
}

/// Turns a GIF, an animated PNG or an animated WebP into an
/// [`Animation`](ssd13xx_graphics::Animation) in flash.
///
/// It takes the arguments and the options of [`include_image!`]. It stores what changes from one
/// frame to the next, compressed. With `dither`, the pattern stands still where the picture does.
/// With `transparent` it stores each frame whole, and you draw the background before each.
///
/// Each frame keeps its delay. As in a browser, a GIF's delay of 10 ms or less counts as 100 ms. How
/// often the animation repeats is up to your program.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// use ssd13xx_assets::include_animation;
/// use ssd13xx_graphics::Animation;
///
/// static DOT: Animation<Gray4> = include_animation!("tests/files/dot.gif", Gray4);
///
/// assert_eq!(DOT.size(), Size::new(20, 12));
/// assert!(DOT.frames().map(|frame| frame.delay_ms()).eq([20, 50, 300, 40]));
/// ```
///
/// # Errors
///
/// Those of [`include_image!`], and these:
///
/// - The file has more than 10000 frames, 16 million pixels in a frame, or 250 million in all.
/// - The result takes more than 1 MiB.
#[macro_export]
macro_rules! include_animation {
    ($($arguments:tt)*) => {
        $crate::__private::include_animation!($crate $($arguments)*)
    };
}

/// Turns a font file into a [`Font`](ssd13xx_graphics::Font) in flash.
///
/// It reads TrueType, OpenType, their collections, WOFF, WOFF2, OTB, BDF and PCF, also gzipped.
///
/// The first argument is the file's path, which starts at the folder of your `Cargo.toml`. It can also
/// be the name of one of embedded-graphics' fonts, such as `FONT_9X15` or `iso_8859_5::FONT_6X10`.
/// That font then draws the same pixels several times as fast. Options follow:
///
/// | Option | Effect |
/// |---|---|
/// | `size = PIXELS` | The size of an em, as in CSS, from 4 to 160. A font of outlines needs it, and so does an OTB file with several sizes |
/// | `smooth` | Anti-aliases outlines, at four bits a pixel in place of one |
/// | `chars = ...` | The characters to keep: a string, a character, a range such as `'0'..='9'`, `file("de.txt")` for those of a text, or a list of these in brackets |
/// | `replacement = 'C'` | The glyph for all other characters. The default is `?`, or a box if the font has none |
/// | `tabular` | Gives the digits one width, and the font's own `tnum` forms if it has them. They are not kerned. If `chars` has no space, a space has that width too |
/// | `kerning` | Moves pairs such as `AV` closer together, as the font says |
/// | `weight = N` | The weight of a variable font, such as 700 for bold |
/// | `face = N` | The font in a collection, from 0 |
/// | `fallback = ...` | A font, or a list of them in brackets, for the characters that the first one lacks. One that needs its own `size`, `weight` or `face` goes in parentheses with them |
///
/// With no `chars`, a file gives the printable ASCII characters that it has, and a font of
/// embedded-graphics gives all of its own. A range gives what the font has in it.
///
/// A `smooth` font also works with `BinaryColor`, but each pixel is then only on or off. Leave the
/// option out there, and the font takes less flash.
///
/// Outlines are hinted, which puts their stems on whole pixels, unless they lie on the pixels already.
/// A font that is not `smooth` takes the bitmaps that its file stores for the size, if there are any.
/// Characters that have the same width in the file have the same width on the screen.
///
/// ```
/// use ssd13xx_assets::include_font;
/// use ssd13xx_graphics::Font;
///
/// static TEXT: Font =
///     include_font!("tests/files/Inter.otf", size = 14, smooth, chars = [' '..='~', "°µ"]);
/// static DIGITS: Font =
///     include_font!("tests/files/Inter.otf", size = 40, tabular, chars = "0123456789:");
/// static MIXED: Font = include_font!(
///     "tests/files/tiny.bdf",
///     chars = [' '..='~', "→€"],
///     fallback = [FONT_4X6, ("tests/files/Inter.otf", size = 7)],
/// );
/// static CYRILLIC: Font = include_font!(iso_8859_5::FONT_6X10);
///
/// assert_eq!(CYRILLIC.cell_size().height, 10);
/// ```
///
/// # Errors
///
/// These are compile errors that name the file and the cause:
///
/// - The file is missing, broken or of another format.
/// - The font lacks a character that is named, all those of a range, or the `replacement`. Spaces and
///   characters of no width need no glyph.
/// - No glyph has ink.
/// - A glyph or a line measures more than 255 pixels.
/// - The result has more than 32000 characters, or takes more than 4 MiB.
/// - A BDF or PCF file, or what any file unpacks to, has more than 64 MiB.
/// - More than 1,048,576 pairs are kerned.
#[macro_export]
macro_rules! include_font {
    ($($arguments:tt)*) => {
        $crate::__private::include_font!($crate $($arguments)*)
    };
}

/// What the macros' output names, so that the user has to import none of it.
#[doc(hidden)]
pub mod __private {
    pub use embedded_graphics_core::pixelcolor::{
        BinaryColor, Gray2, Gray4, Gray8, Rgb565, Rgb666, Rgb888,
    };
    pub use ssd13xx_assets_macros::{include_animation, include_font, include_image};
    pub use ssd13xx_core::{PackedImage, checked};
    pub use ssd13xx_graphics::{Animation, Font};
}
