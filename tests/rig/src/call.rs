//! A display's calls as data.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    fmt,
    rc::Rc,
};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    Direction, Error, Lock, Orientation, Output, RamWindow, Rotation, Setting, chip::Settings,
};

use crate::{Drawing, Drivable};

#[derive(Clone, Debug)]
pub enum Call {
    Init,
    Attach,
    Restore,
    Refresh,
    Sleep,
    Wake,
    PowerOff,
    Set(Change),
    ScrollContent(Rectangle, Direction),
    Draw(Drawing),
    Command(Vec<u8>),
    WriteRam(RamWindow, Vec<u8>),
    /// It fills the bytes.
    ReadRam(RamWindow, Rc<RefCell<Vec<u8>>>),
    ReadStatus(Rc<Cell<u8>>),

    // With a frame.
    Flush,
    ScrollUp(i32, u32),
    /// Noise through `load_bytes`.
    Load(u32),
    /// The ink and paper of the mono mode.
    Colors(u32, u32),

    // With no frame.
    /// A scene, through a buffer of so many bytes.
    Bands(usize, Vec<Drawing>),
    /// Noise through `write_packed`.
    Packed(Rectangle, u32),
    /// Noise through `send_frame`, from a frame that was made for this rotation.
    Frame(Rectangle, u32, Rotation),
    /// A scene through `send_changes`, on a frame that was made for this rotation. The frame of the
    /// last such call is given as the shown one, whatever has happened since.
    Changes(Rotation, Vec<Drawing>),
    /// Noise through `write_image`.
    Image(Rectangle, u32),
    /// A line with this digit, for the console.
    Print(u8),
    /// The console sends what has changed.
    Console,
}

/// A setting, in words that fit every chip.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    Turn(Orientation),
    Output(Output),
    Lock(Lock),
    Contrast(u8),
    Invert(bool),
    /// A gray table for gamma 2.2, or else the chip's own.
    Gamma(bool),
    /// On a monochrome chip, the scroll to the left also moves up.
    Scroll(Direction),
    StopScroll,
    StartLine(u8),
    Offset(u8),
    Multiplex(u8),
    Register(&'static Register),
}

impl<C: Drivable> Setting<C> for Change {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        C::change(self, settings)
    }
}

/// A typed setting of one chip, beside the command that the datasheet has for it.
pub struct Register {
    /// Hexadecimal bytes. Those in brackets go with D/C# high.
    pub command: String,
    /// Applies the setting to the `Settings` of that chip.
    pub apply: fn(&mut dyn Any) -> Result<(), Error>,
}

impl fmt::Debug for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.command)
    }
}

impl Call {
    pub fn turn(orientation: impl Into<Orientation>) -> Self {
        Self::Set(Change::Turn(orientation.into()))
    }

    pub fn dot(x: i32, y: i32, color: u32) -> Self {
        Self::Draw(Drawing::Pixels(vec![(Point::new(x, y), color)]))
    }
}
