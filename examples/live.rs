//! A menu on an emulated SSD1315, in a window and in real time, as slow as I2C at 400 kHz.
//!
//! ```text
//! cargo run --release --features window --example live
//! ```
//!
//! Up and Down choose a line, Enter switches it on or off, and Escape quits. `firmware` uses only
//! embedded-hal's traits, so a microcontroller can run it too.

use std::process::ExitCode;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{delay::DelayNs, digital::InputPin, i2c::I2c};
use ssd13xx::bus::{Address, PortableI2c};
use ssd13xx::ssd1315::{
    Contrast, Direction, DisplayMode, Fade, Scroll, Ssd1315, StopScroll, panels::P128X64,
};
use ssd13xx_sim::Emulator;
use ssd13xx_sim::window::{Key, Window};

const LINE_HEIGHT: u32 = 12;
/// The rows below the menu, in which the ball moves.
const TRACK: Rectangle = Rectangle::new(Point::new(0, 48), Size::new(128, 16));

#[derive(Clone, Copy)]
enum Item {
    Invert,
    Dim,
    Blink,
    Scroll,
}

const MENU: [(Item, &str); 4] = [
    (Item::Invert, "Invert"),
    (Item::Dim, "Dim"),
    (Item::Blink, "Blink"),
    (Item::Scroll, "Hardware scroll"),
];

fn main() -> ExitCode {
    match show() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn show() -> Result<(), Box<dyn std::error::Error>> {
    let oled = Emulator::named("ssd1315-128x64")?;
    oled.set_bus_clock(400_000);
    let window = Window::open(&oled, 6)?;
    let buttons = [Key::Up, Key::Down, Key::Enter].map(|key| Button::new(window.key(key)));
    let (i2c, delay) = (oled.i2c(), oled.delay());

    println!("Up and Down choose a line, Enter switches it, and Escape quits.");
    window.run(move || firmware(i2c, delay, buttons).expect("the display failed"))?;
    oled.assert_no_warnings();
    Ok(())
}

fn firmware(
    i2c: impl I2c,
    mut delay: impl DelayNs,
    [mut up, mut down, mut enter]: [Button<impl InputPin>; 3],
) -> Result<(), ssd13xx::ssd1315::Error> {
    let bus = PortableI2c::new(i2c, Address::X3C);
    let mut display = Ssd1315::new(bus, P128X64, [0; P128X64.buffer_len()]);
    display.set(Contrast(255))?;
    let (mut chosen, mut is_on, mut ticks) = (0, [false; MENU.len()], 0);
    let Ok(()) = draw_menu(&mut display, chosen, is_on);
    display.init(&mut delay)?;

    loop {
        let before = (chosen, is_on);
        if up.was_pressed() {
            chosen = (chosen + MENU.len() - 1) % MENU.len();
        }
        if down.was_pressed() {
            chosen = (chosen + 1) % MENU.len();
        }
        if enter.was_pressed() {
            is_on[chosen] ^= true;
            let scroll = Scroll::horizontal(Direction::Left).with_area(TRACK);
            match (MENU[chosen].0, is_on[chosen]) {
                (Item::Invert, true) => display.set(DisplayMode::Inverted),
                (Item::Invert, false) => display.set(DisplayMode::Normal),
                (Item::Dim, true) => display.set(Contrast(32)),
                (Item::Dim, false) => display.set(Contrast(255)),
                (Item::Blink, true) => display.set(Fade::Blink { frames: 8 }),
                (Item::Blink, false) => display.set(Fade::Off),
                (Item::Scroll, true) => display.set(scroll.with_interval(2)),
                (Item::Scroll, false) => display.set(StopScroll),
            }?;
        }
        if (chosen, is_on) != before {
            let Ok(()) = draw_menu(&mut display, chosen, is_on);
        }
        // During a hardware scroll, the chip moves the ball by itself.
        if !is_on[Item::Scroll as usize] {
            ticks += 1;
            let Ok(()) = draw_ball(&mut display, ticks);
        }
        display.flush()?;
        delay.delay_ms(10);
    }
}

fn draw_menu<D: DrawTarget<Color = BinaryColor>>(
    display: &mut D,
    chosen: usize,
    is_on: [bool; MENU.len()],
) -> Result<(), D::Error> {
    for (line, (_, name)) in MENU.iter().enumerate() {
        let corner = Point::new(0, line as i32 * LINE_HEIGHT as i32);
        let background = BinaryColor::from(line == chosen);
        display.fill_solid(
            &Rectangle::new(corner, Size::new(128, LINE_HEIGHT)),
            background,
        )?;
        let style = MonoTextStyle::new(&FONT_6X10, background.invert());
        for (text, x) in [(*name, 4), (if is_on[line] { " on" } else { "off" }, 106)] {
            Text::with_baseline(text, corner + Point::new(x, 1), style, Baseline::Top)
                .draw(display)?;
        }
    }
    Ok(())
}

fn draw_ball<D: DrawTarget<Color = BinaryColor>>(
    display: &mut D,
    ticks: u32,
) -> Result<(), D::Error> {
    let bounce = |reach: u32| (ticks % (2 * reach)).abs_diff(reach) as i32;
    display.fill_solid(&TRACK, BinaryColor::Off)?;
    Circle::new(TRACK.top_left + Point::new(bounce(120), 2 + bounce(6)), 8)
        .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
        .draw(display)
}

/// A button between a pin and ground.
struct Button<P> {
    pin: P,
    is_held: bool,
}

impl<P: InputPin> Button<P> {
    fn new(pin: P) -> Self {
        Self {
            pin,
            is_held: false,
        }
    }

    /// True once for each press.
    fn was_pressed(&mut self) -> bool {
        let was_held = self.is_held;
        self.is_held = self.pin.is_low().unwrap_or(false);
        self.is_held && !was_held
    }
}
