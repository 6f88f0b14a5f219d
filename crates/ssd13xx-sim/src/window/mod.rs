//! A window that shows an emulated panel in real time. It needs the Cargo feature `window`.
//!
//! The window shows the light that the glass would give, so contrast, gray tables, scrolling and
//! fading are all visible. Keys of the keyboard stand in for the buttons of your board.
//!
//! ```no_run
//! use embedded_hal::{delay::DelayNs, digital::InputPin, i2c::I2c};
//! use ssd13xx_sim::Emulator;
//! use ssd13xx_sim::window::{Key, Window};
//!
//! let oled = Emulator::named("ssd1315-128x64")?;
//! let window = Window::open(&oled, 6)?;
//! let mut button = window.key(Key::Space);
//! let (mut i2c, mut delay) = (oled.i2c(), oled.delay());
//!
//! // The panel is white while the space bar is held.
//! window.run(move || {
//!     loop {
//!         let on_or_off = if button.is_low().unwrap() { 0xAF } else { 0xAE };
//!         i2c.write(0x3C, &[0x00, 0xA5, on_or_off]).unwrap();
//!         delay.delay_ms(10);
//!     }
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod canvas;
mod keys;

use std::time::Instant;
use std::{fmt, panic, thread};

pub use keys::{Key, KeyPin};

use crate::board::RealTime;
use crate::controller::Shading;
use crate::emulator::Emulator;
use canvas::Canvas;
use keys::Keyboard;

const LARGEST_SCALE: u32 = 16;
const UPDATES_PER_SECOND: usize = 60;

/// A desktop window that shows one [`Emulator`]. The [module's page](self) has an example.
pub struct Window {
    emulator: Emulator,
    native: minifb::Window,
    canvas: Canvas,
    keyboard: Keyboard,
}

impl Window {
    /// Opens a window in which each pixel of the panel is a square of `scale` by `scale` pixels.
    ///
    /// Call this on the program's main thread, as macOS requires.
    ///
    /// # Errors
    ///
    /// Fails if `scale` is not between 1 and 16, or if there is no screen to open a window on.
    pub fn open(emulator: &Emulator, scale: u32) -> Result<Self, WindowError> {
        if !(1..=LARGEST_SCALE).contains(&scale) {
            return Err(WindowError(Cause::Scale(scale)));
        }
        let panel = emulator.panel();
        let canvas = Canvas::new(panel.width(), panel.height(), scale);
        let options = minifb::WindowOptions::default();
        let mut native = minifb::Window::new(panel.name(), canvas.width, canvas.height, options)
            .map_err(|error| WindowError(Cause::NoScreen(error.to_string())))?;
        let keyboard = Keyboard::default();
        native.set_input_callback(Box::new(keyboard.clone()));
        native.set_target_fps(UPDATES_PER_SECOND);
        Ok(Self {
            emulator: emulator.clone(),
            native,
            canvas,
            keyboard,
        })
    }

    /// Returns an input pin that is low while `key` is pressed.
    pub fn key(&self, key: Key) -> KeyPin {
        self.keyboard.pin(key)
    }

    /// Runs `firmware` on a new thread, and shows the panel until the user closes the window or
    /// presses Escape.
    ///
    /// From this call on, the emulator's clock follows real time. Delays really wait, and so do
    /// writes if you have called [`Emulator::set_bus_clock`].
    ///
    /// If `firmware` returns, the window stays open, just as a real panel stays lit. If it is
    /// still running when the window closes, it goes on until your program ends.
    ///
    /// # Errors
    ///
    /// Fails if the window cannot be drawn.
    ///
    /// # Panics
    ///
    /// If `firmware` panics, the window closes and this call panics too.
    pub fn run(mut self, firmware: impl FnOnce() + Send + 'static) -> Result<(), WindowError> {
        start_real_time(&self.emulator);
        let mut firmware = Some(thread::spawn(firmware));
        while self.native.is_open() && !self.keyboard.has_seen_escape() {
            if let Some(finished) = firmware.take_if(|thread| thread.is_finished()) {
                finished
                    .join()
                    .unwrap_or_else(|payload| panic::resume_unwind(payload));
            }
            let light = self.emulator.board_at_once().picture(Shading::Light);
            let (width, height) = (self.canvas.width, self.canvas.height);
            self.native
                .update_with_buffer(self.canvas.draw(&light), width, height)
                .map_err(|error| WindowError(Cause::Drawing(error.to_string())))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window")
            .field("emulator", &self.emulator)
            .finish_non_exhaustive()
    }
}

fn start_real_time(emulator: &Emulator) {
    let mut board = emulator.board();
    board.real_time = Some(RealTime {
        instant: Instant::now(),
        virtual_time: board.now,
    });
}

/// The error of opening or drawing a [`Window`]. Its message says what went wrong.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct WindowError(Cause);

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error("the window's scale is {0}; it must be 1 to {LARGEST_SCALE}")]
    Scale(u32),
    #[error(
        "there is no screen to open a window on; on Linux, DISPLAY must name an X11 or XWayland server ({0})"
    )]
    NoScreen(String),
    #[error("the window cannot be drawn ({0})")]
    Drawing(String),
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use embedded_hal::{delay::DelayNs, i2c::I2c};

    use super::*;

    fn in_real_time() -> (Emulator, Instant) {
        let (emulator, start) = (Emulator::named("ssd1315-128x64").unwrap(), Instant::now());
        start_real_time(&emulator);
        (emulator, start)
    }

    #[test]
    fn delays_and_clocked_writes_take_real_time() {
        let (emulator, start) = in_real_time();
        emulator.delay().delay_ms(50);
        assert!(start.elapsed() >= Duration::from_millis(48));

        emulator.set_bus_clock(400_000);
        for _ in 0..4 {
            emulator.i2c().write(0x3C, &[0x40; 1025]).unwrap();
        }
        assert!(emulator.now() >= Duration::from_millis(50 + 4 * 23));
        assert!(start.elapsed() >= Duration::from_millis(48 + 4 * 23));
    }

    #[test]
    fn the_clock_runs_while_the_firmware_is_idle() {
        let (emulator, _) = in_real_time();
        thread::sleep(Duration::from_millis(20));
        assert!(emulator.now() >= Duration::from_millis(20));
    }

    #[test]
    fn a_long_delay_does_not_make_the_clock_jump() {
        let (emulator, start) = in_real_time();
        let mut delay = emulator.delay();
        let firmware = thread::spawn(move || delay.delay_ms(200));
        while !firmware.is_finished() {
            let shown = emulator.board_at_once().now;
            assert!(shown <= (start.elapsed() + Duration::from_millis(5)).as_nanos());
            thread::sleep(Duration::from_millis(10));
        }
    }

    #[test]
    fn a_scale_out_of_range_is_refused() {
        let emulator = Emulator::named("ssd1315-128x64").unwrap();
        for scale in [0, 17] {
            let message = Window::open(&emulator, scale).unwrap_err().to_string();
            assert!(message.contains("1 to 16"), "{message}");
        }
    }
}
