//! RAM and status reads on the two parallel buses, on a microcontroller of unlimited speed.

use std::time::Duration;

use embassy_futures::block_on;
use ssd13xx_bus::{OpenDrainBus, Parallel6800, Parallel8080};
use ssd13xx_core::{AsyncBus, AsyncReadBus, Bus, Display, Increment, Lock, RamWindow, ReadBus};
use ssd13xx_sim::{Emulator, Fault, Line};

use crate::support::*;

const BYTES: [u8; 12] = [1, 2, 3, 4, 0x55, 0xAA, 0xFF, 0, 0x80, 0x7F, 0x12, 0xED];

fn read_back<C: Subject>(oled: &Emulator, bus: impl Bus + ReadBus + AsyncBus + AsyncReadBus) {
    let (panel, mut delay) = (C::small().panel, oled.delay());
    // A read has to get past the lock, on the chips that have one.
    let panel = panel.with(Lock::Locked).unwrap_or(panel);
    let mut display = Display::new(bus, panel, vec![0; panel.buffer_len()]);
    Drawing::noise(1).on(&mut display);
    display.init(&mut delay).unwrap();
    let (registers, picture) = (oled.registers(), oled.picture());

    let window = RamWindow::new(9..=11, 1..=4);
    let mut read = [0; BYTES.len()];
    for increment in [Increment::Vertical, Increment::Horizontal] {
        let window = window.with_increment(increment);
        display.write_ram(window, &BYTES).unwrap();
        read.fill(0);
        display.read_ram(window, &mut read).unwrap();
        assert_eq!(read, BYTES, "{increment:?}");
    }
    // Only the SSD1315 documents its status.
    let is_off = |status: u8| status & 0x40 != 0;
    assert!(!is_off(display.read_status().unwrap()));

    let line = Line::Data;
    oled.inject(Fault::Pin { line, nth: 90 });
    assert!(display.read_ram(window, &mut read).is_err());

    let mut display = display.into_async();
    block_on(async {
        read.fill(0);
        display.read_ram(window, &mut read).await.unwrap();
        assert_eq!(read, BYTES);
        display.sleep(&mut delay).await.unwrap();
        assert!(is_off(display.read_status().await.unwrap()));
        display.wake(&mut delay).await.unwrap();
        assert!(oled.picture() != picture);
        display.flush().await.unwrap();
    });
    assert_eq!(compare(&oled.picture(), &picture), Ok(()));
    assert_eq!(oled.registers(), registers);
    oled.assert_no_warnings();
}

fn on_both_buses<C: Subject>() {
    let [intel, motorola] = [(); 2].map(|()| Emulator::new(C::small().glass));
    intel.set_gpio_time(Duration::ZERO);
    motorola.set_gpio_time(Duration::ZERO);

    let pins = intel.pins_8080::<8>();
    let bus = Parallel8080::new(
        OpenDrainBus::new(pins.data),
        pins.dc,
        pins.wr,
        intel.delay(),
    );
    read_back::<C>(&intel, bus.with_read_pin(pins.rd));

    let pins = motorola.pins_6800::<8>();
    let bus = Parallel6800::new(
        OpenDrainBus::new(pins.data),
        pins.dc,
        pins.e,
        motorola.delay(),
    );
    read_back::<C>(&motorola, bus.with_read_pin(pins.rw));
}

#[test]
fn ssd1315() {
    on_both_buses::<Ssd1315>();
}

#[test]
fn ssd1320() {
    on_both_buses::<Ssd1320>();
}

#[test]
fn ssd1322() {
    on_both_buses::<Ssd1322>();
}

#[test]
fn ssd1357() {
    on_both_buses::<Ssd1357>();
}
