#![doc = include_str!("../README.md")]
#![no_std]

mod area;
mod bus;
pub mod chip;
mod damage;
mod display;
mod engine;
mod error;
pub mod format;
mod frame;
mod glass;
mod image;
mod kernel;
mod mode;
mod orientation;
mod panel;
mod pins;
mod ram;
mod read;
pub mod settings;
mod sources;
mod test_card;

pub use bus::Pair;
pub use common::*;
pub use display::Edge;
pub use panel::Panel;
pub use settings::{Direction, Lock};

/// What users need on every chip. A chip crate re-exports all of it.
pub mod common {
    pub use crate::{
        bus::{Async, AsyncBus, Bus},
        checked,
        display::{AsyncDisplay, BlockingDisplay, Display, Parts},
        error::Error,
        frame::{Band, Frame},
        glass::{Glass, Order},
        image::PackedImage,
        mode::{Buffered, Diff, FrameMode, Mode, Mono, Unbuffered},
        orientation::{Orientation, Rotation},
        pins::{ControlPins, NoPin, PinName, Pins},
        ram::{Increment, RamWindow},
        read::{AsyncReadBus, ReadBus},
        settings::{DisplayOffset, Multiplex, Output, Setting, StartLine},
        test_card::TestCard,
    };
}
