//! A display's calls as data.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    Direction, Error, Lock, Orientation, Output, Rotation, Setting, chip::Settings,
};

use super::{Drawing, Subject};

#[derive(Clone, Debug)]
pub enum Call {
    Init,
    Restore,
    Sleep,
    Wake,
    PowerOff,
    Set(Change),
    ScrollContent(Rectangle, Direction),
    Draw(Drawing),

    // With a frame.
    Flush,
    ScrollUp(i32, u32),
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
    Scroll(Direction),
    StopScroll,
}

impl<C: Subject> Setting<C> for Change {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        match self {
            Self::Turn(orientation) => orientation.apply(settings),
            Self::Output(output) => output.apply(settings),
            Self::Lock(lock) => lock.apply(settings),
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
