//! Pictures as coloured text.

use std::fmt;

use super::Picture;

/// Prints a picture in a terminal, with half-block characters in 24-bit colour.
///
/// [`Picture::terminal`] returns it.
#[derive(Clone, Copy, Debug)]
pub struct TerminalPreview<'a>(&'a Picture);

impl Picture {
    /// Returns a preview that you can print in a terminal.
    ///
    /// Each character shows two pixels, one above the other.
    ///
    /// ```
    /// # use ssd13xx_sim::Picture;
    /// let stripes = Picture::from_fn(32, 8, |x, _| [0, 255 * (x % 2) as u8, 0]);
    /// print!("{}", stripes.terminal());
    /// # assert_eq!(stripes.terminal().to_string().lines().count(), 4);
    /// ```
    pub fn terminal(&self) -> TerminalPreview<'_> {
        TerminalPreview(self)
    }
}

impl fmt::Display for TerminalPreview<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(picture) = self;
        for y in (0..picture.height).step_by(2) {
            let (mut foreground, mut background) = (None, None);
            for x in 0..picture.width {
                set_color(f, FOREGROUND, &mut foreground, picture.pixel(x, y))?;
                set_color(f, BACKGROUND, &mut background, picture.pixel(x, y + 1))?;
                f.write_str("▀")?;
            }
            f.write_str("\x1b[0m\n")?;
        }
        Ok(())
    }
}

const FOREGROUND: u8 = 38;
const BACKGROUND: u8 = 48;

/// Writes the escape sequence for `wanted`, unless the terminal has that colour already.
fn set_color(
    f: &mut fmt::Formatter<'_>,
    layer: u8,
    current: &mut Option<[u8; 3]>,
    wanted: Option<[u8; 3]>,
) -> fmt::Result {
    match wanted {
        Some([red, green, blue]) if *current != wanted => {
            *current = wanted;
            write!(f, "\x1b[{layer};2;{red};{green};{blue}m")
        }
        _ => Ok(()),
    }
}
