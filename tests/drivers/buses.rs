//! The buses of `ssd13xx-bus` under a driver, where a real HAL or executor makes things hard.

use std::pin::pin;
use std::task::{Context, Waker};

use embedded_graphics::pixelcolor::{BinaryColor, Rgb666};
use embedded_graphics::prelude::*;
use ssd13xx::bus::{Address, BulkI2c, OpenDrainBus, Parallel8080, PortableI2c};
use ssd13xx::ssd1357::{Color262k, Color262kWidePairs, panels::P64X64};
use ssd13xx_core::{AsyncBus, Bus, Display, Panel, chip::Chip, format::Format};
use ssd13xx_sim::{Emulator, Picture, Quirk};

const WHITE: [u8; 3] = [255; 3];

/// A panel on the worst known I2C master: it restarts between writes, and refuses over 255 bytes.
fn difficult_board() -> Emulator {
    let oled = Emulator::named("ssd1315-128x64").unwrap();
    oled.add_quirk(Quirk::I2cRestarts);
    oled.add_quirk(Quirk::WriteLimit(255));
    oled
}

/// Lights a whole 128 x 64 SSD1315, and returns the bytes that the flush took.
fn light_up(oled: &Emulator, bus: impl Bus) -> Result<u64, ssd13xx::ssd1315::Error> {
    let mut display = Display::new(bus, ssd13xx::ssd1315::panels::P128X64, [0; 1024]);
    display.init(&mut oled.delay())?;
    let before = oled.bus_bytes();
    display.clear(BinaryColor::On)?;
    display.flush()?;
    Ok(oled.bus_bytes() - before)
}

#[test]
fn portable_i2c_works_on_a_master_that_restarts() {
    let oled = difficult_board();
    let bytes = light_up(&oled, PortableI2c::new(oled.i2c(), Address::X3C)).unwrap();
    assert!(oled.picture() == Picture::from_fn(128, 64, |_, _| WHITE));
    assert!(bytes <= 1056, "the flush took {bytes} bytes");
    oled.assert_no_warnings();
}

#[test]
fn bulk_i2c_leaves_the_panel_dark_on_that_master() {
    let oled = difficult_board();
    let _ = light_up(&oled, BulkI2c::new(oled.i2c(), Address::X3C));
    assert!(!oled.is_on());
}

/// Drops an async flush at each of its first pauses, and then finishes it.
fn drop_flushes<C, DI>(panel: Panel<C>, connect: impl Fn(&Emulator) -> DI)
where
    C: Chip<Format: Format<Color = Rgb666>>,
    DI: Bus + AsyncBus,
{
    for polls in 1..=5 {
        let oled = Emulator::named("ssd1357-64x64").unwrap();
        let mut display = Display::new(connect(&oled), panel, vec![0; panel.buffer_len()]);
        display.init(&mut oled.delay()).unwrap();
        display.clear(Rgb666::WHITE).unwrap();

        let mut display = display.into_async();
        {
            let mut flush = pin!(display.flush());
            let mut context = Context::from_waker(Waker::noop());
            (0..polls).for_each(|_| assert!(flush.as_mut().poll(&mut context).is_pending()));
        }
        display.into_blocking().flush().unwrap();
        assert!(oled.picture() == Picture::from_fn(64, 64, |_, _| WHITE));
        oled.assert_no_warnings();
    }
}

#[test]
fn an_async_parallel_bus_yields_only_between_pixels() {
    drop_flushes(P64X64.with_depth::<Color262k>().unwrap(), |oled| {
        let pins = oled.pins_8080::<8>();
        Parallel8080::new(OpenDrainBus::new(pins.data), pins.dc, pins.wr, oled.delay())
    });
    drop_flushes(P64X64.with_depth::<Color262kWidePairs>().unwrap(), |oled| {
        let pins = oled.pins_8080::<16>();
        Parallel8080::new(OpenDrainBus::new(pins.data), pins.dc, pins.wr, oled.delay())
    });
}
