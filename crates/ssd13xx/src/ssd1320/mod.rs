//! The SSD1320.

mod addressing;
mod aliases;
mod command;
mod controller;
pub mod panels;
pub mod settings;

pub use aliases::{Panel, Ssd1320};
pub use controller::Controller;
pub use ssd13xx_core::{AsyncDisplay, BlockingDisplay, Display, Error};

// Everything can also be imported from the root. Rustdoc describes it under its module.
#[doc(no_inline)]
pub use crate::ssd1320::{
    graphics::GrayLowFirst,
    interface::{Edge, Pair},
    panels::{Count, Dual, Single},
    ram::Portrait,
    settings::*,
};
#[doc(no_inline)]
pub use ssd13xx_core::common::*;

/// Framebuffers, images, the test card and pixel formats.
pub mod graphics {
    pub use ssd13xx_core::{
        Band, ColorLevels, Frame, FramebufferDisplay, PackedImage, TestCard, TransparentImage,
        format::GrayLowFirst,
    };
}

/// The types of a display's bus and pins.
pub mod interface {
    pub use ssd13xx_core::{
        ActiveLow, Async, AsyncBus, AsyncReadBus, Bus, ControlPins, Edge, NoPin, Pair, Parts,
        PinName, Pins, ReadBus, ResetTiming,
    };
}

/// The ways in which a display can hold its pixels.
pub mod modes {
    pub use ssd13xx_core::{Buffered, Diff, FrameMode, Mode, Mono, Unbuffered};
}

/// Addresses for reading and writing the chip's RAM directly.
pub mod ram {
    pub use ssd13xx_core::{Increment, RamWindow};

    pub use crate::ssd1320::addressing::Portrait;
}
