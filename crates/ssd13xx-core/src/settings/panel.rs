//! A panel as data: its glass, and the values that its maker asks for.

use core::fmt;

use embedded_graphics_core::geometry::Size;

use super::Setting;
use crate::{
    chip::{Axes, Chip, HasDepth, Settings, glass::Glass},
    error::{Error, attempt},
    pixels::{
        format::{Format, MonoPages, frame_len},
        orientation::{Orientation, Rotation},
    },
};

/// The description of a panel: its [`Glass`], and every setting that it starts with.
///
/// Each chip has presets in its module `panels`. Change one with [`with`](Self::with), or
/// describe your own with [`new`](Self::new).
///
/// ```
/// use ssd13xx::ssd1322::{Contrast, Glass, Order, Panel, panels::P256X64};
///
/// let dimmer = P256X64.with(Contrast(40))?;
///
/// // The annotation selects the chip's usual pixel format.
/// let own: Panel = Panel::new(Glass::new(192, 64).with_segments(144, Order::Ascending))?;
/// assert_eq!(own.buffer_len(), 6144);
/// # Ok::<(), ssd13xx::ssd1322::Error>(())
/// ```
pub struct Panel<C: Chip>(pub(crate) Settings<C>);

impl<C: Chip<Script = [u8; N]>, const N: usize> Panel<C> {
    /// Describes a panel that starts with the chip's reset values.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] or [`Error::OffGrid`] if the glass does not fit the chip. Wrap the call in
    /// [`checked!`](crate::checked) to get the error at compile time.
    pub const fn new(glass: Glass) -> Result<Self, Error> {
        Self::from_commands(glass, &[])
    }

    /// Describes a panel that starts with the commands of its maker's sample code.
    ///
    /// Each command is an opcode with its parameters. The values are not checked, because makers use
    /// some that the datasheets lack. The driver computes the flips, offset, start line, multiplex
    /// ratio, addressing mode and colour depth itself, and overrides what you give for those.
    ///
    /// Most chips [pass over](Chip::SKIPPED) the commands that the driver sends by itself, such as
    /// those for display on and off, windows and the lock. If the error names one, leave it out.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownCommand`] if a command sets no register that the driver keeps, [`Error::Rule`] if
    /// the commands do not suit the glass, and the errors of [`new`](Self::new).
    pub const fn from_commands(glass: Glass, commands: &[&[u8]]) -> Result<Self, Error> {
        Ok(Self(attempt!(Settings::new(glass, commands))))
    }

    /// Returns the same panel, changed by raw `commands`. Unlike [`with`](Self::with), it works in a
    /// `const`.
    ///
    /// # Errors
    ///
    /// The same as for [`from_commands`](Self::from_commands), which takes commands in the same way.
    pub const fn with_commands(self, commands: &[&[u8]]) -> Result<Self, Error> {
        Ok(Self(attempt!(self.0.with_commands(commands))))
    }

    /// Returns the same panel with another colour depth, or another format on the bus.
    ///
    /// # Errors
    ///
    /// [`Error::OffGrid`] if the width of the glass does not suit that format.
    pub const fn with_depth<F>(self) -> Result<Panel<<C as HasDepth<F>>::Chip>, Error>
    where
        C: HasDepth<F>,
    {
        Ok(Panel(attempt!(self.0.for_chip())))
    }
}

impl<C: Chip> Panel<C> {
    /// Returns the same panel, changed to start with `setting`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`], [`Error::Illegal`], [`Error::OffGrid`] or [`Error::Rule`] if the chip does
    /// not allow the value.
    pub fn with(mut self, setting: impl Setting<C>) -> Result<Self, Error> {
        let mut changed = self.0;
        setting.apply(&mut changed)?;
        self.0.replace(&changed)?;
        Ok(self)
    }

    /// Returns the same panel, changed to start with `rotation`. Unlike [`with`](Self::with), it
    /// works in a `const`.
    #[must_use]
    pub const fn rotated(mut self, rotation: Rotation) -> Self {
        self.0.set_orientation(Orientation::new(rotation));
        self
    }

    /// Returns the same panel, changed to start with left and right exchanged. Call it after
    /// [`rotated`](Self::rotated).
    #[must_use]
    pub const fn mirrored(mut self) -> Self {
        self.0.set_orientation(self.0.orientation.mirrored());
        self
    }

    /// Returns the size of the glass in pixels, with no rotation.
    pub const fn size(&self) -> Size {
        let whole = self.0.whole();
        match C::AXES {
            Axes::Usual => Size::new(whole.right as u32, whole.bottom as u32),
            Axes::Exchanged => Size::new(whole.bottom as u32, whole.right as u32),
        }
    }

    /// Returns the length of the buffer for [`Display::new`](crate::Display::new).
    pub const fn buffer_len(&self) -> usize {
        self.len::<C::Format>(usize::MAX)
    }

    /// Returns the length of the buffer for [`Display::new_diff`](crate::Display::new_diff).
    pub const fn diff_buffer_len(&self) -> usize {
        self.buffer_len().saturating_mul(2)
    }

    /// Returns the length of the buffer for [`Display::new_mono`](crate::Display::new_mono).
    pub const fn mono_buffer_len(&self) -> usize {
        self.len::<MonoPages>(usize::MAX)
    }

    /// Returns the length of a buffer for [`Display::draw_bands`](crate::Display::draw_bands) that holds
    /// so many of the chip's `rows`. A format in pages rounds them up to a multiple of eight.
    pub const fn band_len(&self, rows: usize) -> usize {
        self.len::<C::Format>(rows)
    }

    const fn len<F: Format>(&self, rows: usize) -> usize {
        let whole = self.0.whole();
        let rows = if rows < whole.bottom {
            rows
        } else {
            whole.bottom
        };
        frame_len::<F>(whole.right, rows)
    }
}

impl<C: Chip> Clone for Panel<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Chip> Copy for Panel<C> {}

impl<C: Chip> fmt::Debug for Panel<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Panel").field(&self.0).finish()
    }
}
