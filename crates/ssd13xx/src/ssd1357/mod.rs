//! The SSD1357.

mod aliases;
mod color;
mod command;
mod controller;
mod formats;
pub mod panels;
mod scroll;
pub mod settings;

pub use aliases::{Panel, Ssd1357};
pub use controller::Controller;
pub use ssd13xx_core::{AsyncDisplay, BlockingDisplay, Display, Error};

// Everything can also be imported from the root. Rustdoc describes it under its module.
#[doc(no_inline)]
pub use crate::ssd1357::{graphics::*, interface::Edge, settings::*};
#[doc(no_inline)]
pub use ssd13xx_core::common::*;

/// Framebuffers, images, the test card and pixel formats.
pub mod graphics {
    pub use ssd13xx_core::{
        Band, ColorLevels, Frame, FramebufferDisplay, PackedImage, TestCard, TransparentImage,
        format::Color65k,
    };

    pub use crate::ssd1357::{
        color::Rgb332,
        formats::{Color65kWide, Color256, Color262k, Color262kWide, Color262kWidePairs, Depth},
    };
}

/// The types of a display's bus and pins.
pub mod interface {
    pub use ssd13xx_core::{
        ActiveLow, Async, AsyncBus, AsyncReadBus, Bus, ControlPins, Edge, NoPin, Parts, PinName,
        Pins, ReadBus, ResetTiming,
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
