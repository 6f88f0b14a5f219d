//! Connects Slint to any embedded-graphics display.

#![no_std]

extern crate alloc;

use alloc::{boxed::Box, rc::Rc};
use core::{ops::Range, time::Duration};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use slint::platform::software_renderer::{
    LineBufferProvider, MinimalSoftwareWindow, RepaintBufferType,
};
use slint::platform::{Platform, SetPlatformError, WindowAdapter};
use slint::{PlatformError, Rgb8Pixel};

/// The width of your display in pixels, or more.
const MAX_WIDTH: usize = 256;

/// Sets Slint up, and returns its window. `clock` tells the time since the start, for animations.
pub fn start(
    clock: impl Fn() -> Duration + 'static,
) -> Result<Rc<MinimalSoftwareWindow>, SetPlatformError> {
    // The display keeps its picture, so Slint needs to draw only what has changed.
    let window = MinimalSoftwareWindow::new(RepaintBufferType::ReusedBuffer);
    slint::platform::set_platform(Box::new(Board {
        window: window.clone(),
        clock,
    }))?;
    Ok(window)
}

/// Draws the parts of the window that have changed. Call it in your main loop.
pub fn render<D>(window: &MinimalSoftwareWindow, display: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    slint::platform::update_timers_and_animations();
    let mut lines = Lines {
        display,
        buffer: [Rgb8Pixel::default(); MAX_WIDTH],
        result: Ok(()),
    };
    window.draw_if_needed(|renderer| {
        renderer.render_by_line(&mut lines);
        // Slint does not know that a write failed, so have it draw everything next time.
        renderer.set_repaint_buffer_type(match lines.result {
            Ok(()) => RepaintBufferType::ReusedBuffer,
            Err(_) => RepaintBufferType::NewBuffer,
        });
    });
    lines.result.inspect_err(|_| window.request_redraw())
}

struct Board<Clock> {
    window: Rc<MinimalSoftwareWindow>,
    clock: Clock,
}

impl<Clock: Fn() -> Duration> Platform for Board<Clock> {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, PlatformError> {
        Ok(self.window.clone())
    }

    fn duration_since_start(&self) -> Duration {
        (self.clock)()
    }
}

/// Takes the changed part of each line from Slint, and draws it on the display.
struct Lines<'a, D: DrawTarget> {
    display: &'a mut D,
    buffer: [Rgb8Pixel; MAX_WIDTH],
    result: Result<(), D::Error>,
}

impl<D: DrawTarget<Color: From<Rgb888>>> LineBufferProvider for &mut Lines<'_, D> {
    type TargetPixel = Rgb8Pixel;

    fn process_line(&mut self, y: usize, xs: Range<usize>, render: impl FnOnce(&mut [Rgb8Pixel])) {
        let start = Point::new(xs.start as i32, y as i32);
        let area = Rectangle::new(start, Size::new(xs.len() as u32, 1));
        let pixels = &mut self.buffer[xs];
        render(pixels);
        if self.result.is_ok() {
            let colors = pixels.iter().map(|p| Rgb888::new(p.r, p.g, p.b).into());
            self.result = self.display.fill_contiguous(&area, colors);
        }
    }
}
