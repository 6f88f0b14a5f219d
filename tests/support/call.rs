//! A display's calls as data.

use std::{cell::RefCell, rc::Rc};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    Direction, DisplayOffset, Error, Lock, Multiplex, Orientation, Output, RamWindow, Rotation,
    Setting, StartLine, chip::Settings,
};

use super::{Drawing, Subject};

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
}

/// A setting, in words that fit every chip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Turn(Orientation),
    Output(Output),
    Lock(Lock),
    Contrast(u8),
    Invert(bool),
    /// A gray table for gamma 2.2, or else the chip's own.
    Gamma(bool),
    /// On the SSD1315, the scroll to the left also moves up.
    Scroll(Direction),
    StopScroll,
    StartLine(u8),
    Offset(u8),
    Multiplex(u8),
    /// The typed setting for which the datasheet has this command.
    Register(&'static [u8]),
}

impl<C: Subject> Setting<C> for Change {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        match self {
            Self::Turn(orientation) => orientation.apply(settings),
            Self::Output(output) => output.apply(settings),
            Self::Lock(lock) => lock.apply(settings),
            Self::StartLine(line) => StartLine(line).apply(settings),
            Self::Offset(rows) => DisplayOffset(rows).apply(settings),
            Self::Multiplex(rows) => Multiplex(rows).apply(settings),
            _ => C::change(self, settings),
        }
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
