//! Text in the console, in each mode, blocking and async.

use std::fmt::Write;

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use ssd13xx::graphics::{Console, DEFAULT_FONT};
use ssd13xx_core::chip::Chip;
use ssd13xx_core::format::Format;
use ssd13xx_core::{
    AsyncBus, Bus, ColorLevels, ControlPins, Display, Error, FrameMode, Unbuffered,
};

use crate::options::Setup;

/// Enough for the largest panel.
const CELLS: usize = DEFAULT_FONT.cell_count(Size::new(480, 160));

/// Writes `text` to a new console, and calls `show` after each line.
fn log<C: ColorLevels>(
    text: &str,
    screen: Size,
    mut show: impl FnMut(&mut Console<C, CELLS>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut console = Console::new(&DEFAULT_FONT, screen)?;
    text.split_inclusive('\n').try_for_each(|line| {
        // A console takes any text.
        let _ = console.write_str(line);
        show(&mut console)
    })
}

/// Shows `text` on a started `display` that has a framebuffer.
pub fn framed<C: Chip, M: FrameMode<Format<C>: Format<Color: ColorLevels>>>(
    mut display: Display<C, impl Bus + AsyncBus, M, impl ControlPins>,
    text: &str,
    setup: &Setup,
) -> Result<(), Error> {
    if setup.is_async {
        let mut display = display.into_async();
        return log(text, display.size(), |console| {
            console.draw(&mut display);
            block_on(display.flush())
        });
    }
    log(text, display.size(), |console| {
        console.draw(&mut display);
        display.flush()
    })
}

/// Shows `text` on a started `display` that has none.
pub fn unbuffered<C: Chip<Format: Format<Color: ColorLevels>>>(
    mut display: Display<C, impl Bus + AsyncBus, Unbuffered, impl ControlPins>,
    text: &str,
    setup: &Setup,
) -> Result<(), Error> {
    if setup.is_async {
        let mut display = display.into_async();
        return log(text, display.size(), |console| {
            block_on(console.send_async(&mut display))
        });
    }
    log(text, display.size(), |console| console.send(&mut display))
}
