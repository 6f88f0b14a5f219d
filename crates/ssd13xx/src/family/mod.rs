//! What sister chips share.
//!
//! A chip says that it has a shared setting by implementing a `Has` trait, and re-exports the setting
//! from its module `settings`. The traits here are public only so that they can be bounds.

pub(crate) mod color;
pub(crate) mod gray;
pub(crate) mod mono;
pub(crate) mod scroll;
pub(crate) mod settings;

use ssd13xx_core::chip::{Chip, Field};

/// A chip that has the setting `S`, which is the value of one field.
pub trait Has<S>: Chip {
    /// Where the value goes.
    const FIELD: Field;
}

/// Declares an enum whose discriminants are the values of a field, as a setting for chips that
/// [have](Has) it.
macro_rules! choice {
    ($(#[$attribute:meta])* pub enum $name:ident $variants:tt) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum $name $variants

        impl<C: $crate::family::Has<Self>> ssd13xx_core::Setting<C> for $name {
            fn apply(
                self,
                settings: &mut ssd13xx_core::chip::Settings<C>,
            ) -> Result<(), ssd13xx_core::Error> {
                settings.write(C::FIELD, self as u8)
            }
        }
    };
}
pub(crate) use choice;

/// Writes the modules that every chip's module has, with the items of its own that they get. Beside
/// them, the chip has the modules `panels` and `settings`.
macro_rules! chip_modules {
    (
        graphics: [$($graphics:path),+ $(,)?]
        $(, interface: [$($interface:path),+])?
        $(, ram: [$($ram:path),+])?
        $(,)?
    ) => {
        pub use ssd13xx_core::{AsyncDisplay, BlockingDisplay, Display, Error};
        // Everything can also be imported from the root. Rustdoc describes it under its module.
        #[doc(no_inline)]
        pub use {ssd13xx_core::common::*, settings::*};
        #[doc(no_inline)]
        pub use {ssd13xx_core::Edge, $($graphics,)+ $($($interface,)+)? $($($ram,)+)?};

        /// Framebuffers, images, the test card and pixel formats.
        pub mod graphics {
            pub use ssd13xx_core::{
                Band, ColorLevels, Frame, FramebufferDisplay, PackedImage, TestCard,
                TransparentImage,
            };
            $(pub use $graphics;)+
        }

        /// The types of a display's bus and pins.
        pub mod interface {
            pub use ssd13xx_core::{
                ActiveLow, Async, AsyncBus, AsyncReadBus, Bus, ControlPins, Edge, NoPin, Parts,
                PinName, Pins, ReadBus, ResetTiming,
            };
            $($(pub use $interface;)+)?
        }

        /// The ways in which a display can hold its pixels.
        pub mod modes {
            pub use ssd13xx_core::{Buffered, Diff, FrameMode, Mode, Mono, Unbuffered};
        }

        /// Addresses for reading and writing the chip's RAM directly.
        pub mod ram {
            pub use ssd13xx_core::{Increment, RamWindow};
            $($(pub use $ram;)+)?
        }
    };
}
pub(crate) use chip_modules;

/// The settings that every chip has, for its module `settings` to re-export.
pub(crate) mod every_chip {
    pub use ssd13xx_core::{
        DisplayOffset, Multiplex, Orientation, Output, Rotation, Setting, StartLine,
        settings::{Clock, Contrast, DisplayMode, HasContrast, Phases, Vcomh},
    };
}
