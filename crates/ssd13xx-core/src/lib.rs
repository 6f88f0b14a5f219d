#![doc = include_str!("../README.md")]
#![no_std]

// The layers, from the top down. Each uses only those that come after it.
mod display;

mod mode;

mod engine;

pub mod settings;

pub mod chip;

mod pixels;

mod io;

mod error;

pub use common::*;
pub use display::Edge;
pub use io::bus::Pair;
pub use pixels::format;
pub use settings::{Direction, Lock, panel::Panel};

/// The items that users need on every chip. Each chip crate re-exports all of them.
pub mod common {
    pub use crate::{
        checked,
        chip::{
            glass::{Glass, Order},
            ram::{Increment, RamWindow},
        },
        display::{AsyncDisplay, BlockingDisplay, Display, FramebufferDisplay, Parts},
        error::{Error, PinName},
        io::{
            bus::{Async, AsyncBus, Bus},
            pins::{ActiveLow, ControlPins, NoPin, Pins, ResetTiming},
            read::{AsyncReadBus, ReadBus},
        },
        mode::{Buffered, Diff, FrameMode, Mode, Mono, Unbuffered},
        pixels::{
            frame::{Band, Frame},
            image::PackedImage,
            orientation::{Orientation, Rotation},
            test_card::TestCard,
        },
        settings::{DisplayOffset, Multiplex, Output, Setting, StartLine},
    };
}
