//! The drawing work that is measured, the same for every target.

use core::{array, hint::black_box};

use bench::meter::{Label, measure};
use embedded_graphics::{
    image::{Image, ImageRaw},
    iterator::raw::RawDataSlice,
    mono_font::{MonoTextStyle, MonoTextStyleBuilder, ascii},
    pixelcolor::raw::BigEndian,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
    text::{Baseline, Text},
};

const TEXT: &str =
    "The quick brown fox j\numps over the lazy do\ng 0123456789 +-*/=<>?\nPACK MY BOX WITH FIVE";
const NARROW_TEXT: &str = "The quick \nbrown fox \njumps over\n the lazy \ndog 012345\n\
                           6789 +-*/=\n<>?PACK MY\n BOX WITH \nFIVE";

/// The same 84 characters for every screen, in lines that fit it.
pub fn text_for(screen: Size) -> &'static str {
    if screen.width < 128 {
        NARROW_TEXT
    } else {
        TEXT
    }
}

/// Measures every drawing scene on `target`. `noise` holds at least one full frame.
pub fn draw_all<T>(
    name: impl Into<Label>,
    target: &mut T,
    ink: T::Color,
    paper: T::Color,
    noise: &[u8],
) where
    T: DrawTarget,
    T::Color: From<<T::Color as PixelColor>::Raw>,
    for<'a> RawDataSlice<'a, <T::Color as PixelColor>::Raw, BigEndian>:
        IntoIterator<Item = <T::Color as PixelColor>::Raw>,
{
    let name = name.into();
    let (ink, paper) = black_box((ink, paper));
    let size = black_box(target.bounding_box().size);
    let mut scene = |scene, draw: &mut dyn FnMut(&mut T) -> Result<(), T::Error>| {
        measure(name, scene, &mut || {
            assert!(draw(black_box(target)).is_ok())
        });
    };
    let lines = text_for(size);
    let text = |target: &mut T, style| {
        Text::with_baseline(black_box(lines), Point::new(1, 1), style, Baseline::Top)
            .draw(target)
            .map(drop)
    };
    let font = MonoTextStyleBuilder::new()
        .font(&ascii::FONT_6X10)
        .text_color(ink);

    scene("clear", &mut |t| t.clear(paper));
    scene("fill", &mut |t| {
        t.fill_solid(
            &Rectangle::new(Point::new(3, 3), size - Size::new(6, 6)),
            ink,
        )
    });
    scene("disc", &mut |t| {
        Circle::new(Point::new(2, 2), black_box(60))
            .into_styled(PrimitiveStyle::with_fill(paper))
            .draw(t)
    });
    // The lines run along the longer side, so that they are as long on a rotated screen.
    let ends: [_; 16] = array::from_fn(|i| {
        let (i, last) = (i as i32, size.width.max(size.height) as i32 - 1);
        [(0, 4 * i), (last, 63 - 4 * i)].map(|(along, across)| match size.width < size.height {
            true => Point::new(across, along),
            false => Point::new(along, across),
        })
    });
    scene("lines", &mut |t| {
        ends.iter().try_for_each(|&[start, end]| {
            Line::new(start, end)
                .into_styled(PrimitiveStyle::with_stroke(paper, 1))
                .draw(t)
        })
    });
    scene("text", &mut |t| text(t, font.build()));
    scene("textbg", &mut |t| {
        text(t, font.background_color(paper).build())
    });
    scene("image", &mut |t| {
        let bits = size.width * size.height * <T::Color as PixelColor>::Raw::BITS_PER_PIXEL as u32;
        let raw = ImageRaw::<T::Color>::new(&noise[..bits as usize / 8], size.width);
        Image::new(&raw, Point::zero()).draw(t)
    });
}

/// Two pixels in opposite corners: the worst case for a single dirty box.
pub fn corners<T: DrawTarget>(target: &mut T, ink: T::Color) -> Result<(), T::Error> {
    let last = Point::zero() + target.bounding_box().size - Size::new(1, 1);
    target.draw_iter([Pixel(Point::zero(), ink), Pixel(last, ink)])
}

/// A whole screen drawn from scratch, as most applications do on every frame.
pub fn dashboard<T: DrawTarget>(
    target: &mut T,
    ink: T::Color,
    paper: T::Color,
    reading: &str,
) -> Result<(), T::Error> {
    target.clear(paper)?;
    target
        .bounding_box()
        .into_styled(PrimitiveStyle::with_stroke(ink, 1))
        .draw(target)?;
    for (text, y, font) in [
        ("Temperature", 4, &ascii::FONT_6X10),
        (reading, 20, &ascii::FONT_10X20),
    ] {
        let style = MonoTextStyle::new(font, ink);
        Text::with_baseline(text, Point::new(4, y), style, Baseline::Top).draw(target)?;
    }
    target.fill_solid(&Rectangle::new(Point::new(4, 48), Size::new(80, 8)), ink)
}
