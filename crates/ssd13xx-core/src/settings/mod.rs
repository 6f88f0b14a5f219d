//! The settings that several chips share.
//!
//! A chip gets them by implementing the `Has` traits, and its module re-exports those that it has.

mod display_mode;
mod gray;
mod level;
pub(crate) mod panel;
mod quantity;
mod scan;
mod scroll;
mod timing;

pub use display_mode::{DisplayMode, HasDisplayMode, ModeOpcodes};
pub use gray::{GrayTable, HasGrayTable, LinearGray, LowGray};
pub use level::{
    Contrast, HasContrast, HasLevel, MasterCurrent, PrechargeVoltage, SecondPrecharge, Vcomh,
};
pub use quantity::Quantity;
pub use scan::{DisplayOffset, Multiplex, StartLine};
pub use scroll::StopScroll;
pub use timing::{Clock, HasTiming, Phases};

pub use crate::chip::switches::{Direction, Lock, Output};
use crate::{
    chip::{Chip, Settings},
    error::Error,
};

/// A setting that chip `C` has, such as its contrast or rotation.
///
/// Give it to [`Display::set`](crate::Display::set), or to [`Panel::with`](crate::Panel::with) to
/// start with it. The driver remembers it, and sends it again after a fault or a power loss.
///
/// You can write your own, for a value that the datasheet lacks:
///
/// ```
/// use ssd13xx_core::{Error, Setting, chip::Settings};
/// use ssd13xx::ssd1322::{Controller, panels::P256X64};
///
/// struct RawVcomh(u8);
///
/// impl Setting<Controller> for RawVcomh {
///     fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
///         settings.store(&[0xBE, self.0])
///     }
/// }
///
/// let panel = P256X64.with(RawVcomh(0x0F))?;
/// # Ok::<(), Error>(())
/// ```
pub trait Setting<C: Chip> {
    /// Checks the value and writes it to `settings`.
    ///
    /// # Errors
    ///
    /// Any [`Error`] that says why the value is not allowed. The driver then throws `settings` away.
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error>;
}
