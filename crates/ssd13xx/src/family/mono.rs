//! The monochrome chips: their opcodes, and the settings that several of them have.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    Error, Glass,
    Order::Descending,
    RamWindow,
    chip::{Addressing, Chip, Commands, Field, Register, Settings, Slot, Towards, check_range},
    settings::{HasTiming, Quantity},
};

use super::{
    choice,
    scroll::{self, scanned_rows},
};

pub(crate) const ADDRESSING_MODE: u8 = 0x20;
pub(crate) const COLUMN_WINDOW: u8 = 0x21;
pub(crate) const PAGE_WINDOW: u8 = 0x22;
pub(crate) const FADE: u8 = 0x23;
pub(crate) const CONTRAST: u8 = 0x81;
pub(crate) const CHARGE_PUMP: u8 = 0x8D;
pub(crate) const MULTIPLEX_RATIO: u8 = 0xA8;
pub(crate) const IREF: u8 = 0xAD;
pub(crate) const DISPLAY_OFFSET: u8 = 0xD3;
pub(crate) const CLOCK: u8 = 0xD5;
pub(crate) const ZOOM: u8 = 0xD6;
pub(crate) const PHASES: u8 = 0xD9;
pub(crate) const COM_PINS: u8 = 0xDA;
pub(crate) const VCOMH: u8 = 0xDB;
pub(crate) const NOP: u8 = 0xE3;

// These scroll towards the last segment. The opcode after each goes the other way.
pub(crate) const HORIZONTAL_SCROLL: u8 = 0x26;
pub(crate) const DIAGONAL_SCROLL: u8 = 0x29;
const CONTENT_SCROLL: u8 = 0x2C;

// The registers that keep their value in the opcode.
pub(crate) const SEGMENT_REMAP: Register = Register::new(&[0xA0]).with_value_bits(0x01);
pub(crate) const SCAN_DIRECTION: Register = Register::new(&[0xC0]).with_value_bits(0x08);
pub(crate) const ALL_ON: Register = Register::new(&[0xA4]).with_value_bits(0x01);
pub(crate) const INVERSION: Register = Register::new(&[0xA6]).with_value_bits(0x01);
pub(crate) const FIRST_LINE: Register = Register::new(&[0x40]).with_value_bits(0x3F);

pub(crate) const ADDRESSING: Field = Field::parameter(ADDRESSING_MODE, 0);
pub(crate) const PAGE_MODE: Field = ADDRESSING.bits(0x02);
pub(crate) const MIRROR_COLUMNS: Field = Field::opcode(0xA0, 0x01);
pub(crate) const MIRROR_ROWS: Field = Field::opcode(0xC0, 0x08);
pub(crate) const MULTIPLEX: Field = Field::parameter(MULTIPLEX_RATIO, 0);
pub(crate) const OFFSET: Field = Field::parameter(DISPLAY_OFFSET, 0);
pub(crate) const START_LINE: Field = Field::opcode(0x40, 0x3F);

pub(crate) const DIVIDER: Quantity = Quantity::new(CLOCK, 0x0F, 1..=16).less_one();
pub(crate) const OSCILLATOR: Quantity = Quantity::new(CLOCK, 0xF0, 0..=15);

/// A vertical scroll area that stayed behind would limit the start line.
pub(crate) const STOP_SCROLL: &[u8] = &[scroll::STOP, scroll::SCROLL_AREA, 0, 64];
/// Room for the three commands of the longest scroll, with their parameters and headers.
pub(crate) const SCROLL_LEN: usize = 4 + 9 + 2;

/// What a maker's sample may have besides registers, on a chip with windows.
pub(crate) const SKIPPED: &[(RangeInclusive<u8>, usize)] = &[
    (0x00..=0x1F, 0), // column
    (COLUMN_WINDOW..=PAGE_WINDOW, 2),
    (scroll::STOP..=scroll::STOP, 0),
    (0xAB..=0xAB, 3), // the SSD1305's values for dim mode
    (0xAE..=0xB7, 0), // off, on and page
    (NOP..=NOP, 0),
    (0xFD..=0xFD, 1), // the SSD1309's lock
];

/// Most glass is upright with its segments and commons both reversed, and starts at common 0.
pub(crate) const fn glass(width: u16, height: u16, first_segment: u16) -> Glass {
    Glass::new(width, height)
        .with_segments(first_segment, Descending)
        .with_commons(0, Descending)
}

choice! {
    /// Selects the reference current, which scales the brightness of all pixels.
    ///
    /// A module that has no resistor on its IREF pin is very dim with `External`.
    #[non_exhaustive]
    pub enum Iref {
        /// A resistor on the IREF pin. The reset value.
        External = 0x00,
        /// 19 µA, for up to 150 µA a segment.
        Internal = 0x10,
        /// 30 µA, for up to 240 µA a segment.
        InternalHigh = 0x30,
    }
}

choice! {
    /// Tells the chip how the panel's rows are wired to its two banks of COM pads.
    ///
    /// With the wrong value, rows are interleaved or swapped.
    #[non_exhaustive]
    pub enum ComPads {
        /// One bank after the other.
        Sequential = 0x02,
        /// Like `Sequential`, with the banks exchanged.
        SequentialSwapped = 0x22,
        /// Even rows on the first bank and odd rows on the second. The reset value.
        Alternating = 0x12,
        /// Like `Alternating`, with the banks exchanged.
        AlternatingSwapped = 0x32,
    }
}

choice! {
    /// Doubles the height of the picture, by showing each of the first 32 rows twice.
    ///
    /// It is an error unless [`ComPads`] is one of the alternating orders.
    pub enum Zoom {
        /// Each row once. The reset value.
        Off = 0x00,
        /// Each row twice.
        On = 0x01,
    }
}

choice! {
    /// Selects how the driver tells the chip where pixels go. The picture is the same.
    pub enum AddressingMode {
        /// By rectangles, which takes the fewest bytes. A panel starts with this.
        Windows = 0x00,
        /// By the start of each page, for a module that works in no other way.
        Pages = 0x02,
    }
}

pub(crate) fn check_zoom<C: Chip>(settings: &Settings<C>) -> Result<(), Error> {
    const IS_ON: Field = Field::parameter(ZOOM, 0).bits(0x01);
    const ALTERNATING: Field = Field::parameter(COM_PINS, 0).bits(0x10);
    let zoom = settings.read_slot(const { Slot::of(C::REGISTERS, IS_ON) });
    let alternating = settings.read_slot(const { Slot::of(C::REGISTERS, ALTERNATING) });
    match (zoom, alternating) {
        (1, 0) => Err(Error::Rule("zoom needs alternating COM pads")),
        _ => Ok(()),
    }
}

/// A chip that has [`Page`].
pub trait HasPages: Chip {
    /// The field and the value that select page addressing, unless the chip has no other.
    const SELECT_PAGES: Option<(Field, u8)> = Some((ADDRESSING, 0x02));
}

/// An address in the chip's page addressing mode, for
/// [`Display::write_ram`](crate::Display::write_ram).
///
/// A page is a strip of eight rows, in which each byte is one column. The bytes that you write must
/// end by the last column, because the datasheets do not say where the next one goes. To write more
/// than one page, use a [`RamWindow`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Page {
    /// The page of eight rows, from 0.
    pub page: u8,
    /// The first column, from 0.
    pub column: u8,
}

impl<C: HasPages> Addressing<C> for Page {
    fn select(
        &self,
        len: usize,
        settings: &Settings<C>,
        commands: &mut Commands,
    ) -> Result<(), Error> {
        let (Self { page, column }, columns) = (*self, u32::from(C::SEGMENTS));
        check_range("the page", page.into(), 0, u32::from(C::ROWS) / 8 - 1)?;
        check_range("the first column", column.into(), 0, columns - 1)?;
        let len = u32::try_from(len).unwrap_or(u32::MAX);
        check_range("the number of bytes", len, 0, columns - u32::from(column))?;
        if let Some((field, value)) = C::SELECT_PAGES {
            commands.push_changed(settings, field, value)?;
        }
        let mut opcodes = place_pointer(page, column).into_iter();
        opcodes.try_for_each(|opcode| commands.push(&[opcode]))
    }
}

pub(crate) fn place_pointer(page: u8, column: u8) -> [u8; 3] {
    [0xB0 | page, column & 0x0F, 0x10 | column >> 4]
}

/// The opcode of a content scroll of `window`, and the first and last page and column.
pub(crate) fn content_scroll(window: &RamWindow, towards: Towards) -> Result<[u8; 5], Error> {
    let (left, right) = window.columns().into_inner();
    let (top, bottom) = window.rows().into_inner();
    if left == right {
        return Err(Error::Rule("a content scroll needs at least two columns"));
    }
    let opcode = CONTENT_SCROLL + u8::from(towards == Towards::FirstSegment);
    Ok([opcode, top, bottom, left, right])
}

/// The microseconds of two frames on a slow oscillator.
///
/// A row takes `drive_clocks` besides its phases. From the reset step up, a cycle of the oscillator
/// takes at most so many `eighths` of a microsecond. No figure is given for the steps below it, so
/// those get twice the time.
pub(crate) fn two_frames<C: HasTiming>(
    settings: &Settings<C>,
    drive_clocks: u32,
    eighths: u32,
) -> u32 {
    let frame = || {
        let row_clocks = C::phase_clocks(settings)? + drive_clocks;
        let cycles = C::DIVIDER.read(settings)? * row_clocks * u32::from(scanned_rows(settings));
        let is_slow = C::OSCILLATOR.read(settings)? < C::KNOWN_OSCILLATOR.0.into();
        Some(cycles * if is_slow { 2 * eighths } else { eighths } / 8)
    };
    2 * frame().unwrap_or(10_000)
}
