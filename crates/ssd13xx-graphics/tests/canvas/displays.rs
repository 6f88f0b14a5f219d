//! One screen on a frame, in bands, and on displays in every mode that has a framebuffer.

use core::fmt::Write;

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Arc, PrimitiveStyle, Rectangle},
};
use ssd13xx_core::{
    ColorLevels, Display, Panel, Rotation,
    chip::Chip,
    format::{Format, MonoPages},
};
use ssd13xx_graphics::{AreaChart, Canvas, Console, DEFAULT_FONT, Label};
use ssd13xx_sim::Emulator;

use crate::support::{black, picture};

/// What keeps its text from one frame to the next.
struct Screen<C> {
    label: Label<'static, C, 12>,
    console: Console<'static, C, 16>,
}

const PANE: Rectangle = Rectangle::new(Point::new(9, 37), Size::new(48, 20));

impl<C: ColorLevels> Screen<C> {
    fn new() -> Self {
        let (ink, paper) = (C::from_levels(C::MAX_LEVELS), C::from_levels([0; 3]));
        Self {
            label: Label::new(&DEFAULT_FONT, Point::new(14, 18), ink, paper),
            console: Console::new(&DEFAULT_FONT, PANE.size).unwrap(),
        }
    }

    fn draw(&mut self, canvas: &mut impl Canvas<Color = C>, number: i32) {
        let (ink, paper) = (C::from_levels(C::MAX_LEVELS), C::from_levels([0; 3]));
        self.label.update(canvas, format_args!("{} V", 99 + number));
        self.console
            .draw(&mut canvas.clip(&PANE).offset(PANE.top_left));
        if number == 2 {
            let arc = Arc::new(Point::new(3, 1), 60, 150.0.deg(), 240.0.deg());
            canvas.draw_smooth(&arc.into_styled(PrimitiveStyle::with_stroke(ink, 3)));
            let points = [Point::new(10, 33), Point::new(21, 22), Point::new(50, 30)];
            let chart = AreaChart::new(&points, 35);
            canvas.draw_smooth(&chart.into_styled(PrimitiveStyle::with_stroke(ink, 2)));
            // What is read must come from the same place in a band.
            if canvas.color_at(Point::new(32, 1)) == Some(ink) {
                let Ok(()) = Pixel(Point::new(32, 1), paper).draw(canvas);
            }
        }
    }

    /// Shows three frames in turn.
    fn play(mut show: impl FnMut(&mut Self, i32)) {
        let mut screen = Self::new();
        for number in 0..3 {
            write!(screen.console, "\nline {number}").unwrap();
            show(&mut screen, number);
        }
    }
}

fn played<C: ColorLevels>(canvas: &mut impl Canvas<Color = C>) -> Vec<[u8; 3]> {
    Screen::play(|screen, number| screen.draw(canvas, number));
    picture(canvas)
}

fn check<K: Chip<Format: Format<Color: ColorLevels + From<BinaryColor>>>>(
    name: &str,
    upright: Panel<K>,
) {
    let bus = |oled: &Emulator| SPIInterface::new(oled.spi(), oled.dc());
    for rotation in [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ] {
        let (oled, panel) = (
            Emulator::named(name).unwrap(),
            upright.with(rotation).unwrap(),
        );
        let memory = &mut vec![0; panel.diff_buffer_len()][..];
        let mut display = Display::new(bus(&oled), panel, &mut memory[..panel.buffer_len()]);
        display.init(&mut oled.delay()).unwrap();
        Screen::play(|screen, number| {
            screen.draw(&mut display, number);
            display.flush().unwrap();
        });
        let (size, glass) = (display.size(), oled.picture());
        let right = played(&mut black::<K::Format>(size, Rotation::Deg0));
        let rim = &right[size.width as usize..][31..33];
        assert!(rim[0] != [0; 3] && rim[1] == [0; 3], "no pixel was read");
        assert!(picture(&display) == right);

        memory.fill(0);
        assert!(
            played(&mut Display::new_diff(bus(&oled), panel, &mut *memory).into_async()) == right
        );
        let bits = vec![0; panel.mono_buffer_len()];
        let sharp = played::<BinaryColor>(&mut black::<MonoPages>(size, Rotation::Deg0));
        assert!(played(&mut Display::new_mono(bus(&oled), panel, bits)) == sharp);

        let oled = Emulator::named(name).unwrap();
        let mut display = Display::new_unbuffered(bus(&oled), panel);
        display.init(&mut oled.delay()).unwrap();
        Screen::play(|screen, number| {
            let drawn = display.draw_bands(&mut memory[..panel.band_len(8)], |band| {
                screen.draw(band, number);
                Ok(())
            });
            drawn.unwrap();
        });
        assert!(oled.picture() == glass, "{name} {rotation:?}");
    }
}

#[test]
fn every_canvas_shows_the_same_picture() {
    check("ssd1315-128x64", ssd1315::panels::P128X64);
    check("ssd1322-256x64", ssd1322::panels::P256X64);
}
