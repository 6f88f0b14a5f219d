//! What it takes to describe a controller.
//!
//! You need this module only to add a chip of your own. Implement [`Chip`], and list its
//! [`Register`]s. Then give each typed command a [`Setting`](crate::Setting) that writes to [`Settings`].
//!
//! ```
//! use ssd13xx_core::chip::{Chip, Field, Framing, Register, ReverseScan, script_len};
//! use ssd13xx_core::{Glass, Panel, checked, format::MonoPages};
//!
//! enum MyChip {}
//!
//! impl Chip for MyChip {
//!     type Format = MonoPages;
//!     type Script = [u8; script_len(Self::REGISTERS)];
//!
//!     const SEGMENTS: u16 = 128;
//!     const ROWS: u16 = 64;
//!     const MIN_ROWS: u16 = 16;
//!     const REVERSE_SCAN: ReverseScan = ReverseScan::ScannedRows;
//!     const FRAMING: Framing = Framing::ParametersAsCommands;
//!     // A real driver lists them all.
//!     const REGISTERS: &'static [Register] = &[
//!         Register::new(&[0x20, 0x00]), // addressing by windows
//!         Register::new(&[0x8D, 0x14]), // pump on
//!         Register::new(&[0xA0]),
//!         Register::new(&[0xC0]),
//!         Register::new(&[0xA8, 0x3F]),
//!         Register::new(&[0xD3, 0x00]),
//!         Register::new(&[0x40]),
//!     ];
//!     const VERTICAL_INCREMENT: Field = Field::parameter(0x20, 0).bits(0x01);
//!     const MIRROR_COLUMNS: Field = Field::opcode(0xA0, 0x01);
//!     const MIRROR_ROWS: Field = Field::opcode(0xC0, 0x08);
//!     const MULTIPLEX: Field = Field::parameter(0xA8, 0);
//!     const OFFSET: Field = Field::parameter(0xD3, 0);
//!     const START_LINE: Field = Field::opcode(0x40, 0x3F);
//!     const COLUMN_WINDOW: u8 = 0x21;
//!     const ROW_WINDOW: u8 = 0x22;
//!     const FILLER: &'static [u8] = &[0xE3; 2];
//!     const POWER_ON_US: u32 = 20_000;
//!     const RESET_US: u32 = 3;
//! }
//!
//! const PANEL: Panel<MyChip> = checked!(Panel::new(Glass::new(128, 64)));
//! assert_eq!(PANEL.buffer_len(), 1024);
//! ```

pub(crate) mod geometry;
pub(crate) mod glass;
pub(crate) mod layout;
pub(crate) mod ram;
mod register;
mod sample;
pub(crate) mod script;
mod settings;
pub(crate) mod switches;

use core::ops::RangeInclusive;

use ram::RamWindow;
pub use ram::{Addressing, Commands};
pub use register::{Field, Register};
#[doc(hidden)]
pub use script::Slot;
pub use script::script_len;
pub use settings::Settings;

pub use crate::error::{check_len, check_range, illegal};
use crate::{error::Error, pixels::format::Format};

/// A controller, together with the pixel format in which it is driven.
///
/// Write each command as its opcode followed by its parameters. An empty command means that the chip
/// has no such thing. That is the default, unless the constant's own description names another.
pub trait Chip: Sized {
    /// The format of pixels on the bus.
    type Format: Format;

    /// The driver's copy of the registers: `[u8; script_len(REGISTERS)]`, and on a chip that
    /// scrolls, room for the commands of [`Settings::start_scroll`] with one more byte for each.
    type Script: AsRef<[u8]> + AsMut<[u8]> + Copy;

    /// The number of segments, which drive the columns.
    const SEGMENTS: u16;
    /// The number of segments that share one column address.
    const SEGMENTS_PER_COLUMN: u16 = 1;
    /// The number of commons, which is also the number of rows in RAM. It is at most 160.
    const ROWS: u16;
    /// The lowest multiplex ratio.
    const MIN_ROWS: u16;
    /// What the display offset does when the commons are scanned in reverse.
    const REVERSE_SCAN: ReverseScan;
    /// 2 for a module whose right half has a second controller, turned by 180 degrees.
    const CONTROLLERS: usize = 1;

    /// Whether the commons drive the rows or the columns of upright glass.
    const AXES: Axes = Axes::Usual;

    /// Whether parameters are sent as commands or as data.
    const FRAMING: Framing;

    /// Every register with the value that a panel starts with, in the order of sending. The start
    /// line comes last, as it is sent after the pixels.
    ///
    /// The values, or [`FIXED`](Self::FIXED), must select the addressing that [`POINTER`](Self::POINTER)
    /// names, which is not the reset mode of every chip. A register that is missing here is not repaired after a fault.
    const REGISTERS: &'static [Register];
    /// Bits that the pixel format or the addressing depends on, and their values. No panel can change them.
    const FIXED: &'static [(Field, u8)] = &[];
    /// The bit that puts column 0 on the last segment.
    const MIRROR_COLUMNS: Field;
    /// The bit that reverses the scan of the commons.
    const MIRROR_ROWS: Field;
    /// The bit that makes the address pointer run down the columns of a window.
    const VERTICAL_INCREMENT: Field = Field::NONE;
    /// The number of scanned rows, less one.
    const MULTIPLEX: Field;
    /// The display offset.
    const OFFSET: Field;
    /// The start line.
    const START_LINE: Field;

    /// The bit that gives each row two commons, and so leaves half the rows.
    const DUAL_COM: Option<Field> = None;

    /// How the chip is told where pixels go. The default, [`Pointer::Window`], needs
    /// [`COLUMN_WINDOW`](Self::COLUMN_WINDOW), [`ROW_WINDOW`](Self::ROW_WINDOW) and
    /// [`VERTICAL_INCREMENT`](Self::VERTICAL_INCREMENT).
    const POINTER: Pointer = Pointer::Window;
    /// The bit that makes a chip with windows work as [`Pointer::Page`] says. A panel starts with it
    /// clear, and the driver follows a setting that changes it.
    const PAGE_MODE: Option<Field> = None;
    /// The opcode that takes a window's first and last column.
    const COLUMN_WINDOW: u8 = 0;
    /// The opcode that takes a window's first and last row or page.
    const ROW_WINDOW: u8 = 0;
    /// The command that precedes pixel data.
    const WRITE_RAM: &'static [u8] = &[];
    /// The command that precedes a RAM read.
    const READ_RAM: &'static [u8] = &[];
    /// Switches the outputs off. The default is AE.
    const DISPLAY_OFF: &'static [u8] = &[0xAE];
    /// Switches the outputs on. The default is AF.
    const DISPLAY_ON: &'static [u8] = &[0xAF];
    /// Harmless opcodes, as many as the longest command has parameters. After a fault they complete
    /// a command that has only partly arrived. A chip with [`Framing::ParametersAsCommands`] must
    /// have them, or no panel can be made for it.
    const FILLER: &'static [u8] = &[];
    /// Makes the chip ignore the bus.
    const LOCK: &'static [u8] = &[];
    /// Ends the lock.
    const UNLOCK: &'static [u8] = &[];
    /// Stops the scroll engine. With [`Framing::ParametersAsCommands`], more commands can follow
    /// that undo the rest of a scroll's set-up.
    const STOP_SCROLL: &'static [u8] = &[];
    /// Stops the charge pump for sleep.
    const PUMP_OFF: &'static [u8] = &[];
    /// The bit that runs the regulator of the logic, on a chip that has [`DeepSleep`].
    const REGULATOR: Option<Field> = None;
    /// The commands that [`Panel::from_commands`](crate::Panel::from_commands) passes over, as their
    /// opcodes and the number of their parameters. List those that the driver sends by itself.
    const SKIPPED: &'static [(RangeInclusive<u8>, usize)] = &[];

    /// Microseconds from a stable logic supply to the reset pulse and the first command.
    const POWER_ON_US: u32;
    /// The least microseconds for which RES# stays low, and then high before the first command.
    const RESET_US: u32;
    /// Microseconds for the panel supply to rise or to drain.
    const SUPPLY_US: u32 = 100_000;

    /// Returns the three commands that put the pointer on a `column` of a row or page, for
    /// [`Pointer::Page`]. The default is B0 plus the line, and then the column's nibbles in 00 and 10.
    fn place_pointer(line: u8, column: u8) -> [u8; 3] {
        [0xB0 | line, column & 0x0F, 0x10 | column >> 4]
    }

    /// Returns the command that switches the outputs on, if a setting can choose another than
    /// [`DISPLAY_ON`](Self::DISPLAY_ON).
    fn display_on(_settings: &Settings<Self>) -> &'static [u8] {
        Self::DISPLAY_ON
    }

    /// Returns whether a setting keeps the start line from moving some rows. That setting must call
    /// [`Settings::start_at_first_row`].
    fn has_fixed_rows(_settings: &Settings<Self>) -> bool {
        false
    }

    /// Refuses settings that are legal one by one, but not together.
    ///
    /// # Errors
    ///
    /// Any [`Error`] that names the broken rule.
    fn check(_settings: &Settings<Self>) -> Result<(), Error> {
        Ok(())
    }

    /// Returns the typical frame rate, where the datasheet gives the oscillator's frequency.
    fn frame_rate_millihertz(_settings: &Settings<Self>) -> Option<u32> {
        None
    }
}

/// The level of D/C# for a command's parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Framing {
    /// Low, like the opcode.
    ParametersAsCommands,
    /// High, like pixels.
    ParametersAsData,
}

/// How a chip is told where in its RAM the next pixels go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pointer {
    /// By a rectangle, which the chip fills line by line.
    Window,
    /// By [`Chip::place_pointer`], again for each row or page. The driver never writes past its end.
    Page,
}

/// Which way a chip's segments and commons run across upright glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Axes {
    /// A segment drives a column, and a common drives a row.
    Usual,
    /// A segment drives a row, and a common drives a column. Everywhere in [`Chip`] and [`RamWindow`],
    /// *row* still means a common.
    Exchanged,
}

/// What a chip reverses when it scans its commons backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ReverseScan {
    /// Only the multiplexed rows.
    ScannedRows,
    /// All of its commons, whatever the multiplex ratio.
    AllRows,
    /// The multiplexed rows, with an unknown effect on the offset. Glass must start at common 0.
    UnknownOffset,
    /// It is known only for all rows and no offset. So the driver scans all rows, whatever the
    /// height of the glass, and places the picture by the start line.
    KnownForAllRows,
}

/// A chip with an FR pin, which marks the start of each frame.
pub trait FrameSync: Chip {}

/// A chip with a charge pump, which VBAT feeds.
pub trait ChargePump: Chip {}

/// A chip that can stop the [regulator](Chip::REGULATOR) of its logic while it sleeps.
pub trait DeepSleep: Chip {}

/// A single controller on which one address is one pixel, so that it can be drawn on with no frame.
pub trait WholePixels: Chip {}

/// A chip that can also be driven in the pixel format `F`.
pub trait HasDepth<F>: Chip {
    /// The same controller in that format.
    type Chip: Chip<Script = Self::Script>;
}

/// A chip that can move a part of its RAM sideways by one column.
pub trait ContentScroll: Chip {
    /// Adds the command that moves `window` by one column, and returns the microseconds that the
    /// chip then needs.
    ///
    /// # Errors
    ///
    /// Any [`Error`] that says why the chip cannot move this window.
    fn scroll_content(
        settings: &Settings<Self>,
        window: &RamWindow,
        towards: Towards,
        commands: &mut Commands,
    ) -> Result<u32, Error>;
}

/// A direction along the segments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Towards {
    /// To segment 0.
    FirstSegment,
    /// Away from segment 0.
    LastSegment,
}
