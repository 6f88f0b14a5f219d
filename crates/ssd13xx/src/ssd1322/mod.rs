//! The SSD1322.

mod aliases;
mod command;
mod controller;
pub mod panels;
pub mod settings;

pub use aliases::{Panel, Ssd1322};
pub use controller::Controller;
pub use ssd13xx_core::{AsyncDisplay, BlockingDisplay, Display, Error};

// Everything can also be imported from the root. Rustdoc describes it under its module.
#[doc(no_inline)]
pub use crate::ssd1322::{
    graphics::{GrayHighFirst, GrayTwoSegments, Wiring},
    settings::*,
};
#[doc(no_inline)]
pub use ssd13xx_core::common::*;

/// Framebuffers, images, the test card and pixel formats.
pub mod graphics {
    pub use ssd13xx_core::{
        Band, ColorLevels, Frame, FramebufferDisplay, PackedImage, TestCard, TransparentImage,
        format::{GrayHighFirst, GrayTwoSegments},
    };

    pub use crate::ssd1322::controller::Wiring;
}

/// The types of a display's bus and pins.
pub mod interface {
    pub use ssd13xx_core::{
        ActiveLow, Async, AsyncBus, AsyncReadBus, Bus, ControlPins, NoPin, Parts, PinName, Pins,
        ReadBus, ResetTiming,
    };
}

/// The ways in which a display can hold its pixels.
pub mod modes {
    pub use ssd13xx_core::{Buffered, Diff, FrameMode, Mode, Mono, Unbuffered};
}

/// Addresses for reading and writing the chip's RAM directly.
pub mod ram {
    pub use ssd13xx_core::{Increment, RamWindow};
}
