//! A panel as data: its glass, and the values that its maker asks for.

use core::fmt;

use embedded_graphics_core::geometry::Size;

use super::Setting;
use crate::{
    chip::{Chip, HasDepth, Settings, glass::Glass},
    error::{Error, attempt},
    pixels::format::{Format, MonoPages, frame_len},
};

/// A panel: its glass, and every setting that it starts with.
///
/// Each chip crate has presets in its `panels` module. Change one with [`with`](Self::with), or
/// describe your own with [`new`](Self::new).
///
/// ```
/// use ssd1322::{Contrast, Glass, Order, Panel, panels::P256X64};
///
/// let dimmer = P256X64.with(Contrast(40))?;
///
/// // The annotation selects the chip's usual pixel format.
/// let own: Panel = Panel::new(Glass::new(192, 64).with_segments(144, Order::Ascending))?;
/// assert_eq!(own.buffer_len(), 6144);
/// # Ok::<(), ssd1322::Error>(())
/// ```
pub struct Panel<C: Chip>(pub(crate) Settings<C>);

impl<C: Chip<Script = [u8; N]>, const N: usize> Panel<C> {
    /// A panel with the chip's reset values, or the reason why the glass does not fit the chip.
    ///
    /// Wrap the call in [`checked!`](crate::checked) to get that reason at compile time.
    pub const fn new(glass: Glass) -> Result<Self, Error> {
        Self::from_commands(glass, &[])
    }

    /// A panel with its maker's values, given as the commands of the maker's sample code.
    ///
    /// Each is an opcode with its parameters, taken as it is, since makers use values that the
    /// datasheets lack. Leave out those with no parameters, and those for windows and the lock.
    /// Flips, offset, start line, multiplex ratio, addressing and colour depth are computed, and
    /// override what is given here.
    pub const fn from_commands(glass: Glass, commands: &[&[u8]]) -> Result<Self, Error> {
        Ok(Self(attempt!(Settings::new(glass, commands))))
    }

    /// The same panel in another colour depth or wire format.
    pub const fn with_depth<F>(self) -> Result<Panel<<C as HasDepth<F>>::Chip>, Error>
    where
        C: HasDepth<F>,
    {
        Ok(Panel(attempt!(self.0.for_chip())))
    }
}

impl<C: Chip> Panel<C> {
    /// The same panel, starting with `setting`.
    pub fn with(mut self, setting: impl Setting<C>) -> Result<Self, Error> {
        // A maker's values may break a rule, for which no later setting is to blame.
        let was_legal = C::check(&self.0).is_ok();
        setting.apply(&mut self.0)?;
        if was_legal {
            C::check(&self.0)?;
        }
        Ok(self)
    }

    /// The size of the upright glass.
    pub const fn size(&self) -> Size {
        let whole = self.0.whole();
        Size::new(whole.right as u32, whole.bottom as u32)
    }

    /// The bytes of one frame: the buffer of [`Display::new`](crate::Display::new).
    pub const fn buffer_len(&self) -> usize {
        self.len::<C::Format>(usize::MAX)
    }

    /// The bytes of two frames: the buffer of [`Display::new_diff`](crate::Display::new_diff).
    pub const fn diff_buffer_len(&self) -> usize {
        self.buffer_len().saturating_mul(2)
    }

    /// The bytes of one bit a pixel: the buffer of [`Display::new_mono`](crate::Display::new_mono).
    pub const fn mono_buffer_len(&self) -> usize {
        self.len::<MonoPages>(usize::MAX)
    }

    /// The bytes of a band of `rows` of the upright glass, rounded up to whole pages where the chip
    /// has them: a buffer for [`Display::draw_bands`](crate::Display::draw_bands).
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
