#![cfg_attr(doc, doc = include_str!("../docs/links.md"))]
#![doc = include_str!("../README.md")]
#![no_std]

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
pub use crate::{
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

    pub use crate::addressing::Portrait;
}

/// Pages of the manual: wiring, commands, buses, power, troubleshooting and a glossary.
#[cfg(all(doc, not(doctest)))] // The repository's root package tests their code.
pub mod manual {
    /// The SSD1320: its panels, wiring, supplies and commands.
    ///
    #[doc = include_str!("../docs/links.md")]
    #[doc = include_str!("../docs/chip.md")]
    pub mod chip {}

    /// Which bus type to use, and on which HAL.
    ///
    #[doc = include_str!("../docs/links.md")]
    #[doc = include_str!("../docs/buses.md")]
    pub mod buses {}

    /// The steps and waits of `init`, `sleep`, `wake` and `power_off`.
    ///
    #[doc = include_str!("../docs/power.md")]
    pub mod power {}

    /// What to do about a dark panel or a wrong picture.
    ///
    #[doc = include_str!("../docs/links.md")]
    #[doc = include_str!("../docs/troubleshooting.md")]
    pub mod troubleshooting {}

    /// What glass, segment, common, page, window, grid, band and other terms mean.
    ///
    #[doc = include_str!("../docs/glossary.md")]
    pub mod glossary {}
}
