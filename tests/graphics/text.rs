//! The direct call and the `TextRenderer`.

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
    primitives::Rectangle,
    text::{
        Alignment, Baseline, DecorationColor, LineHeight, Text, TextStyleBuilder,
        renderer::{CharacterStyle, TextRenderer},
    },
};
use embedded_text::TextBox;
use ssd13xx::graphics::{Canvas, DEFAULT_FONT, DrawText, Font, FontStyle};
use ssd13xx_assets::include_font;
use ssd13xx_core::{
    Frame,
    format::{Color65k, Format, GrayLowFirst, MonoPages},
};

use rig::{Color, Drivable, Typed, noise};

use crate::{
    formats::on_each_format,
    scene::{Scene, check_every_mode, check_other_formats},
    sheet::{Shade, Sheet},
};

pub static FONTS: [Font; 5] = [
    DEFAULT_FONT,
    include_font!(FONT_10X20),
    include_font!("../../examples/assets/Inter.otf", size = 27),
    include_font!("../../examples/assets/Inter.otf", size = 10, smooth),
    include_font!("../../examples/assets/Inter.otf", size = 19, smooth),
];

/// Glyphs that touch each other, and one that the fonts lack.
const TEXT: &str = "Wjf_/_j% 語g";

struct Lines;

impl Lines {
    /// The font, the place, the ink and the paper. Lines hang over every edge of the screen.
    fn line<C: Shade>(step: u32, screen: Size) -> (&'static Font, Point, C, Option<C>) {
        let random = |index| noise(step, index);
        let at = match step {
            0 => Point::new(i32::MAX - 9, i32::MAX - 3),
            1 => Point::new(i32::MIN, i32::MIN),
            _ => Point::new(
                (random(0) % (screen.width + 30)) as i32 - 40,
                (random(1) % (screen.height + 10)) as i32 - 14,
            ),
        };
        let paper = (step % 3 == 0).then(|| C::of(random(3)));
        (&FONTS[step as usize % 5], at, C::of(random(2)), paper)
    }
}

impl Scene for Lines {
    const STEPS: u32 = 32;

    fn draw(step: u32, target: &mut impl Canvas<Color: Shade>) {
        let (font, at, ink, paper) = Self::line(step, target.bounding_box().size);
        let mut style = FontStyle::new(font, ink);
        style.set_background_color(paper);
        target.draw_text(&Text::with_baseline(TEXT, at, style, Baseline::Top));
    }

    fn expect<C: Shade>(step: u32, sheet: &mut Sheet<C>) {
        let (font, at, ink, paper) = Self::line(step, sheet.size());
        let white = FontStyle::new(font, Gray4::WHITE);
        let (mut pen, mut glyphs) = (at, Vec::new());
        // One character in white on black has its alpha for its gray level.
        for character in TEXT.split_inclusive(|_| true) {
            let mut alphas = Sheet::black(sheet.size());
            let Ok(next) = white.draw_string(character, pen, Baseline::Top, &mut alphas);
            glyphs.push(alphas.pixels);
            pen = next;
        }
        if let Some(paper) = paper {
            let size = Size::new(pen.x.abs_diff(at.x), font.cell_size().height);
            let Ok(()) = sheet.fill_solid(&Rectangle::new(at, size), paper);
        }
        for alphas in glyphs {
            for (point, alpha) in sheet.bounding_box().points().zip(alphas) {
                if paper.is_none() || (at.x..pen.x).contains(&point.x) {
                    sheet.blend(point, ink, alpha.luma());
                }
            }
        }
    }
}

fn text_blends_with_the_picture<C: Drivable>(module: &Typed<C>) {
    check_every_mode::<Lines, C>(module);
}

on_each_format!(text_blends_with_the_picture);

#[test]
fn text_blends_with_the_picture_in_the_other_formats() {
    check_other_formats::<Lines>();
}

#[test]
fn the_direct_call_and_any_target_get_the_same_pixels() {
    compare_ways::<MonoPages>(1200);
    compare_ways::<GrayLowFirst>(4800);
    compare_ways::<Color65k>(19200);
}

fn compare_ways<F: Format<Color: Shade>>(len: usize) {
    let size = Size::new(120, 80);
    for step in 0..180 {
        let pick = |index, count: u32| (noise(step, index) % count) as usize;
        let baselines = [
            Baseline::Top,
            Baseline::Bottom,
            Baseline::Middle,
            Baseline::Alphabetic,
        ];
        let layout = TextStyleBuilder::new()
            .alignment([Alignment::Left, Alignment::Center, Alignment::Right][pick(0, 3)])
            .baseline(baselines[pick(1, 4)])
            .line_height([LineHeight::Percent(100), LineHeight::Pixels(40)][pick(2, 2)]);
        let [ink, paper, line] = [3, 4, 5].map(|index| F::Color::of(noise(step, index)));
        let mut style = FontStyle::new(&FONTS[step as usize % 5], ink);
        let mut sheet = Sheet::black(size);
        if pick(6, 2) == 0 {
            style = style.with_background(paper);
            let Ok(()) = sheet.clear(paper);
        }
        if pick(7, 2) == 0 {
            style.set_underline_color(DecorationColor::TextColor);
            style.set_strikethrough_color(DecorationColor::Custom(line));
        }
        let mut frame = Frame::<F, _>::new(vec![0; len], size).unwrap();
        let mut reference = Frame::<F, _>::new(vec![0; len], size).unwrap();
        sheet.copy_to(&mut frame);

        let lines = [TEXT, "Ay\r\n\nfjord\nthe end", "\n", ""][step as usize % 4];
        let text = Text::with_text_style(lines, Point::new(50, 9), style, layout.build());
        assert_eq!(Ok(frame.draw_text(&text)), text.draw(&mut sheet), "{step}");
        sheet.copy_to(&mut reference);
        assert!(frame.as_bytes() == reference.as_bytes(), "{step}");
    }
}

#[test]
fn the_bounding_box_holds_every_pixel() {
    for font in &FONTS {
        let text = Text::new(
            "jW\n_f",
            Point::new(9, 30),
            FontStyle::new(font, Gray4::WHITE),
        );
        let mut sheet = Sheet::black(Size::new(80, 80));
        let Ok(_) = text.draw(&mut sheet);
        assert!(sheet.pixels.contains(&Gray4::WHITE));
        let Ok(()) = sheet.fill_solid(&text.bounding_box(), Gray4::BLACK);
        assert_eq!(sheet, Sheet::black(sheet.size()));
    }
}

#[test]
fn embedded_text_wraps_our_fonts() {
    for font in [&FONTS[0], &FONTS[3]] {
        let style = FontStyle::new(font, Rgb565::YELLOW).with_background(Rgb565::BLACK);
        let [mut wrapped, mut broken] = [(); 2].map(|()| Sheet::black(Size::new(62, 40)));
        let Ok(_) =
            TextBox::new("Read the manual", wrapped.bounding_box(), style).draw(&mut wrapped);
        let text = Text::with_baseline("Read the\nmanual", Point::zero(), style, Baseline::Top);
        let Ok(_) = text.draw(&mut broken);
        assert!(wrapped == broken && broken != Sheet::black(broken.size()));
    }
}

#[test]
fn a_font_of_random_bytes_does_no_harm() {
    for seed in 0..200 {
        // Small numbers point at glyphs that exist, and the first range holds ASCII.
        let most = [256, 16, 2][seed as usize % 3];
        let random = |from, len| (from..from + len).map(|i| (noise(seed, i) % most) as u8);
        let mut bytes = Vec::from_iter(random(0, 21));
        bytes.extend([8, 0, 0, 0, b' ', 0, 0, 0, 95, 0, 0, 0]);
        for table in 1..5 {
            bytes.extend((seed * 5).to_le_bytes());
            bytes.extend(random(table * 1000, u64::from(seed) * 5));
        }
        bytes.truncate(seed as usize * 23);
        let font = Font::from_packed(bytes.leak());
        let text = Text::new(TEXT, Point::new(0, 99), FontStyle::new(&font, Gray4::WHITE));
        let mut frame = Frame::<GrayLowFirst, _>::new([0; 800], Size::new(40, 40)).unwrap();
        assert_eq!(Ok(frame.draw_text(&text)), text.draw(&mut frame));
    }
}
