//! A console as a program uses it, and the picture that it must give.

use std::fmt::Write;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx::graphics::{ColorLevels, Console, DEFAULT_FONT};

use crate::{Call, Canvas, Drawing};

type Screenful<C> = Console<'static, C, { DEFAULT_FONT.cell_count(Size::new(480, 160)) }>;

/// The console of a display. A screen of another size gets a new one.
pub(crate) struct Log<C>(Option<(Size, Box<Screenful<C>>)>);

impl<C: ColorLevels> Log<C> {
    pub(crate) fn new() -> Self {
        Self(None)
    }

    pub(crate) fn on(&mut self, screen: Size) -> &mut Screenful<C> {
        self.0.take_if(|(size, _)| *size != screen);
        let new = || {
            (
                screen,
                Box::new(Console::new(&DEFAULT_FONT, screen).unwrap()),
            )
        };
        &mut self.0.get_or_insert_with(new).1
    }

    pub(crate) fn print(&mut self, screen: Size, digit: u8) {
        writeln!(self.on(screen), "{digit}").unwrap();
    }

    /// Does what the manual asks for after any other call has drawn, and passes the call on.
    pub(crate) fn follow<'a>(&mut self, call: &'a Call) -> &'a Call {
        use Call::*;
        let is_harmless = matches!(
            call,
            Print(_) | Console | Set(_) | Sleep | Wake | Refresh | ReadRam(..)
        );
        if let (Some((_, console)), false) = (&mut self.0, is_harmless) {
            console.invalidate();
        }
        call
    }
}

/// The lines that a [`Log`] holds.
#[derive(Default)]
pub(crate) struct Lines {
    screen: Size,
    digits: Vec<u8>,
}

impl Lines {
    pub(crate) fn on(&mut self, screen: Size) -> &mut Vec<u8> {
        if std::mem::replace(&mut self.screen, screen) != screen {
            self.digits.clear();
        }
        &mut self.digits
    }

    /// The last lines that fit, as embedded-graphics draws them.
    pub(crate) fn picture(&mut self, screen: Size) -> Canvas {
        let digits = self.on(screen);
        let shown = &digits[digits.len().saturating_sub(screen.height as usize / 10)..];
        let text = String::from_iter(shown.iter().map(|digit| format!("{digit}\n")));
        let (mut ink, style) = (Ink(vec![]), MonoTextStyle::new(&FONT_6X10, BinaryColor::On));
        let Ok(_) = Text::with_baseline(&text, Point::zero(), style, Baseline::Top).draw(&mut ink);
        let mut canvas = Canvas::black(screen);
        canvas.draw(&Drawing::Pixels(ink.0));
        canvas
    }
}

struct Ink(Vec<(Point, u32)>);

impl OriginDimensions for Ink {
    fn size(&self) -> Size {
        Size::new_equal(480)
    }
}

impl DrawTarget for Ink {
    type Color = BinaryColor;
    type Error = std::convert::Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.0
            .extend(pixels.into_iter().map(|pixel| (pixel.0, u32::MAX)));
        Ok(())
    }
}
