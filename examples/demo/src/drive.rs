//! Starting a display and putting a picture on it, in each mode, blocking and async.

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::Rgb888;
use ssd13xx_core::chip::{Chip, WholePixels};
use ssd13xx_core::format::Format;
use ssd13xx_core::{AsyncBus, Band, Bus, Display, Error, FrameMode, Panel};
use ssd13xx_sim::Emulator;

use crate::color::ChipColor;
use crate::console;
use crate::content::{Content, Palette};
use crate::options::{Mode, Setup};
use crate::wiring::connect;

const BAND_ROWS: usize = 8;

/// A chip in whose colours the demo can draw.
pub trait DemoChip: Chip<Format: Format<Color: ChipColor>> + 'static {}

impl<C: Chip<Format: Format<Color: ChipColor>> + 'static> DemoChip for C {}

/// Everything about a run but the driver's panel, whose type differs from chip to chip.
pub struct Job<'a> {
    pub oled: &'a Emulator,
    pub setup: &'a Setup,
    pub content: &'a Content,
}

impl Job<'_> {
    /// Draws straight on the chip.
    pub fn direct<C: DemoChip + WholePixels>(&self, panel: Panel<C>) -> Result<(), Error> {
        let bus = connect(self.oled, 1, self.setup.bus);
        let panel = panel.with(self.setup.orientation())?;
        let mut display = Display::new_unbuffered(bus, panel).with_reset(self.oled.reset());
        display.init(&mut self.oled.delay())?;
        self.content
            .draw(&mut display, ChipColor::narrow, self.oled.panel())
    }

    /// Draws in one of the modes that every chip has.
    pub fn drive<C: DemoChip>(
        &self,
        bus: impl Bus + AsyncBus,
        panel: Panel<C>,
    ) -> Result<(), Error> {
        let panel = panel.with(self.setup.orientation())?;
        match self.setup.mode {
            Mode::Buffered => {
                let display = Display::new(bus, panel, vec![0; panel.buffer_len()]);
                self.show_frame(display, ChipColor::narrow)
            }
            Mode::Diff => {
                let display = Display::new_diff(bus, panel, vec![0; panel.diff_buffer_len()]);
                self.show_frame(display, ChipColor::narrow)
            }
            Mode::Mono => {
                let mut display = Display::new_mono(bus, panel, vec![0; panel.mono_buffer_len()]);
                let Some(Palette { ink, paper }) = self.content.palette() else {
                    return self.show_frame(display, ChipColor::narrow);
                };
                display.set_colors(ChipColor::narrow(ink), ChipColor::narrow(paper));
                self.show_frame(display, |color| (color == ink).into())
            }
            // The console is the same in both, and is all that comes here in the direct mode.
            Mode::Band | Mode::Direct => self.show_bands(bus, panel),
        }
    }

    fn show_frame<C: Chip, M: FrameMode<Format<C>: Format<Color: ChipColor>>>(
        &self,
        display: Display<C, impl Bus + AsyncBus, M>,
        convert: impl Fn(Rgb888) -> <M::Format<C> as Format>::Color,
    ) -> Result<(), Error> {
        let mut display = display.with_reset(self.oled.reset());
        let mut delay = self.oled.delay();
        if let Content::Console(text) = self.content {
            display.init(&mut delay)?;
            console::framed(display, text, self.setup)
        } else if self.setup.is_async {
            let mut display = display.into_async();
            block_on(display.init(&mut delay))?;
            // Drawing is the same on both kinds of display, so it is compiled only for one.
            let mut display = display.into_blocking();
            self.content
                .draw(&mut display, convert, self.oled.panel())?;
            block_on(display.into_async().flush())
        } else {
            display.init(&mut delay)?;
            self.content
                .draw(&mut display, convert, self.oled.panel())?;
            display.flush()
        }
    }

    fn show_bands<C: DemoChip>(
        &self,
        bus: impl Bus + AsyncBus,
        panel: Panel<C>,
    ) -> Result<(), Error> {
        let mut display = Display::new_unbuffered(bus, panel).with_reset(self.oled.reset());
        let mut delay = self.oled.delay();
        let mut buffer = vec![0; panel.band_len(BAND_ROWS)];
        let draw = |band: &mut Band<C::Format>| {
            self.content
                .draw(band, ChipColor::narrow, self.oled.panel())
        };
        if let Content::Console(text) = self.content {
            display.init(&mut delay)?;
            console::unbuffered(display, text, self.setup)
        } else if self.setup.is_async {
            let mut display = display.into_async();
            block_on(display.init(&mut delay))?;
            block_on(display.draw_bands(&mut buffer, draw))
        } else {
            display.init(&mut delay)?;
            display.draw_bands(&mut buffer, draw)
        }
    }
}
