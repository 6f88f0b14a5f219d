//! Each bus, wired to the emulator's pins.

use display_interface_i2c::I2CInterface;
use display_interface_parallel_gpio::{
    Generic8BitBus, Generic16BitBus, OutputBus, PGPIO8BitInterface, PGPIO16BitInterface,
};
use display_interface_spi::SPIInterface;
use ssd13xx::bus::{
    Address, BulkI2c, PackedThreeWireSpi, Parallel6800, PortableI2c, ThreeWireSpi, Timing,
};
use ssd13xx_core::{AsyncBus, Pair};
use ssd13xx_sim::{DataPin, Emulator};

use crate::any_bus::AnyBus;
use crate::options::Bus;

/// The I2C control byte that precedes data.
const I2C_DATA: u8 = 0x40;

/// An emulated pin takes longer than the setup time by itself. An async write would wait again
/// after each of its pauses, and so leave another trace than a blocking one.
const TIMING: Timing = {
    let mut timing = Timing::DEFAULT;
    timing.setup_ns = 0;
    timing
};

/// The number of controllers of a panel, as the length of an array.
pub trait Controllers: 'static {
    fn connect(module: &Emulator, bus: Bus) -> impl ssd13xx_core::Bus + AsyncBus;
}

impl Controllers for [(); 1] {
    fn connect(module: &Emulator, bus: Bus) -> impl ssd13xx_core::Bus + AsyncBus {
        connect(module, 1, bus)
    }
}

impl Controllers for [(); 2] {
    fn connect(module: &Emulator, bus: Bus) -> impl ssd13xx_core::Bus + AsyncBus {
        Pair(connect(module, 1, bus), connect(module, 2, bus))
    }
}

/// The `bus` to controller 1 or 2 of a module.
pub fn connect(module: &Emulator, controller: u8, bus: Bus) -> AnyBus {
    let oled = module.chip(controller);
    let address = match controller {
        1 => Address::X3C,
        _ => Address::X3D,
    };
    match bus {
        Bus::Spi => AnyBus::new(|| SPIInterface::new(oled.spi(), oled.dc())),
        Bus::Spi3 => AnyBus::new(|| PackedThreeWireSpi::new(oled.spi3_packed())),
        Bus::Spi3Words => AnyBus::new(|| ThreeWireSpi::new(oled.spi3_words())),
        Bus::I2c => AnyBus::new(|| I2CInterface::new(oled.i2c(), address as u8, I2C_DATA)),
        Bus::I2cPortable => AnyBus::new(|| PortableI2c::new(oled.i2c(), address)),
        Bus::I2cBulk => AnyBus::new(|| BulkI2c::new(oled.i2c(), address)),
        Bus::Intel => AnyBus::from_blocking(|| {
            let pins = oled.pins_8080();
            PGPIO8BitInterface::new(port(pins.data), pins.dc, pins.wr)
        }),
        Bus::IntelWide => AnyBus::from_blocking(|| {
            let pins = oled.pins_8080();
            PGPIO16BitInterface::new(wide_port(pins.data), pins.dc, pins.wr)
        }),
        Bus::Motorola => AnyBus::new(|| {
            let pins = oled.pins_6800();
            Parallel6800::new(port(pins.data), pins.dc, pins.e, oled.delay()).with_timing(TIMING)
        }),
        Bus::MotorolaWide => AnyBus::new(|| {
            let pins = oled.pins_6800();
            Parallel6800::new(wide_port(pins.data), pins.dc, pins.e, oled.delay())
                .with_timing(TIMING)
        }),
    }
}

fn port(pins: [DataPin; 8]) -> impl OutputBus<Word = u8> {
    Generic8BitBus::new(pins.into())
}

fn wide_port(pins: [DataPin; 16]) -> impl OutputBus<Word = u16> {
    let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = pins;
    Generic16BitBus::new((a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p))
}
