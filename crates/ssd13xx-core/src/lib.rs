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
#[doc(hidden)] // For `ssd13xx-bus`.
pub use io::sharing::give_way;
pub use pixels::{format, frame::View};
pub use settings::{Direction, Lock, panel::Panel};

/// What `ssd13xx-graphics` builds its canvas on. It is not for other crates, and may change.
#[doc(hidden)]
pub mod canvas {
    pub use crate::pixels::surface::{Surface, ViewOf};
}

/// What `ssd13xx-graphics` draws text with. It is not for other crates, and may change.
#[doc(hidden)]
pub mod text {
    pub use crate::pixels::{
        glyph::Glyph,
        levels::{OPAQUE, blend},
    };
}

/// What [`fixed_panel!`] expands to. It is not for other crates, and may change.
#[doc(hidden)]
pub mod fixed {
    pub use crate::display::tiny::plan::{Byte, PanelType, Plan, Script};
}

/// The items that users need on every chip. Each chip's module re-exports all of them.
pub mod common {
    pub use crate::{
        checked,
        chip::{
            glass::{Glass, Order},
            ram::{Increment, RamWindow},
        },
        display::{
            AsyncDisplay, BlockingDisplay, Display, FramebufferDisplay, Parts,
            tiny::{TinyDisplay, plan::FixedPanel},
        },
        error::{Error, PinName},
        fixed_panel,
        io::{
            bus::{Async, AsyncBus, Bus},
            pins::{ActiveLow, ControlPins, NoPin, Pins, ResetTiming},
            read::{AsyncReadBus, ReadBus},
        },
        mode::{Buffered, Diff, FrameMode, Mode, Mono, Unbuffered},
        pixels::{
            frame::{Band, Frame},
            image::PackedImage,
            levels::ColorLevels,
            orientation::{Orientation, Rotation},
            test_card::TestCard,
            transparent::TransparentImage,
        },
        settings::{DisplayOffset, Multiplex, Output, Setting, StartLine},
    };
}
