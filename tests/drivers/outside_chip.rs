//! Adds chips through the public API alone, as a crate outside the workspace would: a small SSD1306,
//! and one that is addressed by pages. The emulated SSD1315 takes every command that is used here.

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx_core::chip::{
    Chip, Field, Framing, Pointer, Register, ReverseScan, Settings, script_len,
};
use ssd13xx_core::format::MonoPages;
use ssd13xx_core::settings::{Contrast, HasLevel, Quantity, Setting};
use ssd13xx_core::{Display, Error, Glass, Order, Orientation, Panel, Rotation, checked};
use ssd13xx_sim::{self as sim, Cut, Emulator, Fault, Picture};

const REGISTERS: &[Register] = &[
    Register::new(&[0x20, 0x02]), // Addressing mode
    Register::new(&[0x81, 0x7F]), // Contrast
    Register::new(&[0x8D, 0x14]), // Charge pump: on, unlike after reset
    Register::new(&[0xA0]),       // Segment remap
    Register::new(&[0xA4]),       // All pixels on
    Register::new(&[0xA6]),       // Inversion
    Register::new(&[0xA8, 0x3F]), // Multiplex ratio
    Register::new(&[0xC0]),       // Scan direction
    Register::new(&[0xD3, 0x00]), // Display offset
    Register::new(&[0xD5, 0x80]), // Clock
    Register::new(&[0xD9, 0x22]), // Phases
    Register::new(&[0xDA, 0x12]), // COM pads
    Register::new(&[0xDB, 0x20]), // VCOMH
    Register::new(&[0x40]),       // Start line
];

/// `FILL` is the length of its filler.
enum Ssd1306<const FILL: usize = 2> {}

impl<const FILL: usize> Chip for Ssd1306<FILL> {
    type Format = MonoPages;
    type Script = [u8; script_len(REGISTERS)];

    const SEGMENTS: u16 = 128;
    const ROWS: u16 = 64;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;
    const REGISTERS: &'static [Register] = REGISTERS;
    const MIRROR_COLUMNS: Field = Field::opcode(0xA0, 0x01);
    const MIRROR_ROWS: Field = Field::opcode(0xC0, 0x08);
    const VERTICAL_INCREMENT: Field = Field::parameter(0x20, 0).bits(0x01);
    const MULTIPLEX: Field = Field::parameter(0xA8, 0);
    const OFFSET: Field = Field::parameter(0xD3, 0);
    const START_LINE: Field = Field::opcode(0x40, 0x3F);
    // The chip resets to page addressing, which has no windows.
    const FIXED: &'static [(Field, u8)] = &[(Field::parameter(0x20, 0).bits(0x02), 0)];
    const COLUMN_WINDOW: u8 = 0x21;
    const ROW_WINDOW: u8 = 0x22;
    // No-ops for the two parameters of a torn window command.
    const FILLER: &'static [u8] = &[0xE3; FILL];
    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;
}

/// The same chip in page addressing, in which it starts.
enum Paged {}

impl Chip for Paged {
    type Format = MonoPages;
    type Script = [u8; script_len(REGISTERS)];

    const SEGMENTS: u16 = 128;
    const ROWS: u16 = 64;
    const MIN_ROWS: u16 = 16;
    const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
    const FRAMING: Framing = Framing::ParametersAsCommands;
    const POINTER: Pointer = Pointer::Page;
    const REGISTERS: &'static [Register] = REGISTERS;
    const MIRROR_COLUMNS: Field = Field::opcode(0xA0, 0x01);
    const MIRROR_ROWS: Field = Field::opcode(0xC0, 0x08);
    const MULTIPLEX: Field = Field::parameter(0xA8, 0);
    const OFFSET: Field = Field::parameter(0xD3, 0);
    const START_LINE: Field = Field::opcode(0x40, 0x3F);
    const FILLER: &'static [u8] = &[0xE3; 2];
    const POWER_ON_US: u32 = 20_000;
    const RESET_US: u32 = 3;
}

impl HasLevel<Contrast> for Ssd1306 {
    const LEVEL: Quantity = Quantity::new(0x81, 0xFF, 1..=255);
}

/// The level on the rows that are not being driven, as a share of VCC.
#[derive(Clone, Copy)]
enum Deselect {
    Percent65 = 0x00,
    Percent83 = 0x30,
}

impl Setting<Ssd1306> for Deselect {
    fn apply(self, settings: &mut Settings<Ssd1306>) -> Result<(), Error> {
        settings.write(Field::parameter(0xDB, 0).bits(0x70), self as u8)
    }
}

// The glass is off centre both ways, so that a wrong offset shows in some orientation.
const WIDTH: u32 = 88;
const HEIGHT: u32 = 48;
const GLASS: Glass = Glass::new(WIDTH as u16, HEIGHT as u16)
    .with_segments(12, Order::Descending)
    .with_commons(4, Order::Descending);
const PANEL: Panel<Ssd1306> = checked!(Panel::new(GLASS));

type Bus = SPIInterface<sim::Spi, sim::Pin>;

fn connect() -> (Emulator, Bus) {
    let glass = sim::Panel::builder(sim::Chip::Ssd1315, WIDTH, HEIGHT)
        .first_segment(12)
        .segment_order(sim::Order::Descending)
        .first_common(4)
        .common_order(sim::Order::Descending);
    let oled = Emulator::new(glass.build().unwrap());
    let bus = SPIInterface::new(oled.spi(), oled.dc());
    (oled, bus)
}

fn orientations() -> impl Iterator<Item = Orientation> {
    [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ]
    .into_iter()
    .map(Orientation::new)
    .flat_map(|plain| [plain, plain.mirrored()])
}

fn is_lit(x: u32, y: u32) -> bool {
    let mixed = (x << 8 | y).wrapping_mul(0x9E37_79B1);
    (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 31 == 1
}

fn draw_noise<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    let points = target.bounding_box().points();
    target.draw_iter(points.map(|p| Pixel(p, is_lit(p.x as u32, p.y as u32).into())))
}

/// The noise as the upright glass must show it.
fn noise_on_glass(orientation: Orientation) -> Picture {
    Picture::from_fn(WIDTH, HEIGHT, |left, top| {
        let (right, bottom) = (WIDTH - 1 - left, HEIGHT - 1 - top);
        let (x, mirrored_x, y) = match orientation.rotation() {
            Rotation::Deg0 => (left, right, top),
            Rotation::Deg90 => (top, bottom, right),
            Rotation::Deg180 => (right, left, bottom),
            Rotation::Deg270 => (bottom, top, left),
        };
        let x = if orientation.is_mirrored() {
            mirrored_x
        } else {
            x
        };
        [255 * u8::from(is_lit(x, y)); 3]
    })
}

#[test]
fn noise_is_shown_in_every_orientation() -> Result<(), Error> {
    let paged = Panel::<Paged>::new(GLASS)?;
    show_frames(PANEL)?;
    show_frames(paged)?;
    show_bands(PANEL)?;
    show_bands(paged)
}

fn show_frames(panel: Panel<impl Chip<Format = MonoPages>>) -> Result<(), Error> {
    let (oled, bus) = connect();
    let mut display = Display::new(bus, panel, [0; PANEL.buffer_len()]).with_reset(oled.reset());
    display.init(&mut oled.delay())?;
    for orientation in orientations() {
        display.set(orientation)?;
        draw_noise(&mut display)?;
        display.flush()?;
        assert!(
            oled.picture() == noise_on_glass(orientation),
            "{orientation:?}"
        );
    }
    oled.assert_no_warnings();
    Ok(())
}

fn show_bands(panel: Panel<impl Chip<Format = MonoPages>>) -> Result<(), Error> {
    let (oled, bus) = connect();
    let mut display = Display::new_unbuffered(bus, panel);
    display.init(&mut oled.delay())?;
    for orientation in orientations() {
        display.set(orientation)?;
        display.draw_bands(&mut [0; PANEL.band_len(8)], |band| draw_noise(band))?;
        assert!(
            oled.picture() == noise_on_glass(orientation),
            "{orientation:?}"
        );
    }
    oled.assert_no_warnings();
    Ok(())
}

#[test]
fn settings_reach_their_registers() -> Result<(), Error> {
    let (oled, bus) = connect();
    let mut display = Display::new_unbuffered(bus, PANEL.with(Deselect::Percent65)?);
    display.init(&mut oled.delay())?;
    assert_eq!(oled.registers().get(0xDB), Some(&[0x00][..]));

    display.set(Deselect::Percent83)?;
    display.set(Contrast(0))?;
    assert_eq!(oled.registers().get(0x81), Some(&[1][..]));
    display.set(Contrast(200))?;
    assert_eq!(display.contrast(), Contrast(200));
    assert_eq!(oled.registers().get(0xDB), Some(&[0x30][..]));
    assert_eq!(oled.registers().get(0x81), Some(&[200][..]));
    oled.assert_no_warnings();
    Ok(())
}

/// Changes a setting and flushes with `fault` armed, and flushes again if it struck.
fn run(fault: Option<Fault>) -> Result<Emulator, Error> {
    let (oled, bus) = connect();
    let mut display = Display::new(bus, PANEL, [0; PANEL.buffer_len()]);
    display.init(&mut oled.delay())?;
    draw_noise(&mut display)?;
    if let Some(fault) = fault {
        oled.inject(fault);
    }
    let results = [display.set(Deselect::Percent83), display.flush()];
    assert_eq!(results.iter().any(Result::is_err), oled.fault_fired());
    if oled.fault_fired() {
        display.flush()?;
    }
    Ok(oled)
}

#[test]
fn a_torn_command_is_recovered() -> Result<(), Error> {
    let clean = run(None)?;
    for bytes in 0..7 {
        for nth in 0.. {
            let fault = Fault::Write {
                nth,
                cut: Cut::After(bytes),
            };
            let oled = run(Some(fault))?;
            if !oled.fault_fired() {
                assert!(
                    nth >= 3,
                    "the setting, the window and the pixels each take a write"
                );
                break;
            }
            assert!(
                oled.picture() == noise_on_glass(Orientation::default()),
                "{fault:?}"
            );
            assert_eq!(oled.registers(), clean.registers(), "{fault:?}");
            oled.assert_no_warnings();
        }
    }
    Ok(())
}

#[test]
fn a_chip_that_could_not_recover_is_refused() {
    let error = Panel::<Ssd1306<1>>::new(Glass::new(128, 64)).unwrap_err();
    assert!(error.to_string().contains("FILLER is 1"), "{error}");
}
