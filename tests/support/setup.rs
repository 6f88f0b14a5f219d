//! Recipes for a display on an emulator: a panel, a mode and a bus.

use std::{fmt, rc::Rc};

use embedded_graphics::prelude::Size;
use ssd13xx_core::{Display, Panel, format::Format};

use super::{Board, Call, Color, Drawing, Driver, Framing, Subject, Wires, driver};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Buffered,
    Diff,
    Mono,
    Unbuffered,
}

#[derive(Clone)]
pub struct Setup {
    pub glass: ssd13xx_sim::Panel,
    pub mode: Mode,
    pub framing: Framing,
    /// The bits of the chip's colour.
    pub bits: usize,
    /// The bytes of one row or page.
    pub line_len: usize,
    pub build: Rc<dyn Fn(&Board) -> Driver>,
}

impl Setup {
    pub fn on(&self, framing: Framing) -> Self {
        Self {
            framing,
            ..self.clone()
        }
    }

    pub fn size(&self) -> Size {
        Size::new(self.glass.width(), self.glass.height())
    }

    /// The calls that put a whole picture on the glass.
    pub fn show(&self, picture: Drawing) -> Vec<Call> {
        match self.mode {
            Mode::Unbuffered => vec![Call::Bands(self.line_len * 5, vec![picture])],
            _ => vec![Call::Draw(picture), Call::Flush],
        }
    }
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, bits) = (self.glass.name(), self.bits);
        write!(
            f,
            "{name}, {bits} bits, {:?}, {:?}",
            self.mode, self.framing
        )
    }
}

/// A panel as the driver knows it, and as the emulator does.
///
/// Each method compiles one more kind of display, so a test names only those that it needs.
pub struct Module<C: Subject> {
    pub panel: Panel<C>,
    pub glass: ssd13xx_sim::Panel,
}

macro_rules! framed_modes {
    ($($blocking:ident, $asynch:ident: $mode:ident, $new:ident, $len:ident;)*) => {$(
        pub fn $blocking(&self) -> Setup {
            self.setup(Mode::$mode, |panel, board| {
                let display = Display::$new(Wires::on(board), panel, vec![0; panel.$len()]);
                driver::framed(display, board.oled.delay())
            })
        }

        pub fn $asynch(&self) -> Setup {
            self.setup(Mode::$mode, |panel, board| {
                let display = Display::$new(Wires::on(board), panel, vec![0; panel.$len()]);
                driver::framed_async(display.into_async(), board.oled.delay())
            })
        }
    )*};
}

impl<C: Subject> Module<C> {
    pub fn named(name: &str, panel: Panel<C>) -> Self {
        let glass = ssd13xx_sim::Panel::named(name).unwrap();
        Self { panel, glass }
    }

    framed_modes! {
        buffered, buffered_async: Buffered, new, buffer_len;
        diff, diff_async: Diff, new_diff, diff_buffer_len;
        mono, mono_async: Mono, new_mono, mono_buffer_len;
    }

    pub fn unbuffered(&self) -> Setup {
        self.setup(Mode::Unbuffered, |panel, board| {
            let display = Display::new_unbuffered(Wires::on(board), panel);
            driver::unbuffered(display, board.oled.delay())
        })
    }

    pub fn unbuffered_async(&self) -> Setup {
        self.setup(Mode::Unbuffered, |panel, board| {
            let display = Display::new_unbuffered(Wires::on(board), panel);
            driver::unbuffered_async(display.into_async(), board.oled.delay())
        })
    }

    /// Buffered, with pins for RES# and VCC.
    pub fn with_pins(&self) -> Setup {
        self.setup(Mode::Buffered, |panel, board| {
            let display = Display::new(Wires::on(board), panel, vec![0; panel.buffer_len()]);
            let oled = &board.oled;
            driver::framed(
                display.with_reset(oled.reset()).with_vcc(oled.vcc()),
                oled.delay(),
            )
        })
    }

    pub fn with_pins_async(&self) -> Setup {
        self.setup(Mode::Buffered, |panel, board| {
            let display = Display::new(Wires::on(board), panel, vec![0; panel.buffer_len()]);
            let oled = &board.oled;
            let display = display.with_reset(oled.reset()).with_vcc(oled.vcc());
            driver::framed_async(display.into_async(), oled.delay())
        })
    }

    pub fn every_mode(&self) -> [Setup; 4] {
        [self.buffered(), self.diff(), self.mono(), self.unbuffered()]
    }

    pub fn setup(&self, mode: Mode, build: fn(Panel<C>, &Board) -> Driver) -> Setup {
        let panel = self.panel;
        Setup {
            glass: self.glass.clone(),
            mode,
            framing: Framing::Spi,
            bits: <C::Format as Format>::Color::BITS,
            line_len: panel.band_len(1),
            build: Rc::new(move |board| build(panel, board)),
        }
    }
}
