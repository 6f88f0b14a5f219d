//! Text that is changed in place.

use core::{
    fmt::{self, Write},
    ops::Range,
};

use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Baseline},
};
use ssd13xx_core::{
    ColorLevels,
    text::{Glyph, OPAQUE, blend},
};

use crate::{
    canvas::Canvas,
    direct::{draw_glyph, indent, reaches, split_line},
    font::{Font, Layout},
    style::FontStyle,
};

/// Text that remembers what it shows, in at most `N` bytes, so that it can be changed in place.
///
/// [`update`](Self::update) erases the ink of the glyphs that go, and draws those that come. No other
/// pixel changes, so a page of readings needs no `clear`, and a flush sends very little. The text
/// lies where `draw_text` puts it, and may have several lines.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Alignment};
/// use ssd13xx_graphics::{DEFAULT_FONT, Fit, Label};
/// # let mut canvas = ssd1322::Frame::<ssd1322::GrayHighFirst, _>::new([0; 512], Size::new(64, 16))?;
///
/// let mut volts = Label::<_, 6>::new(&DEFAULT_FONT, Point::new(63, 10), Gray4::WHITE, Gray4::BLACK)
///     .with_alignment(Alignment::Right);
/// assert_eq!(volts.update(&mut canvas, format_args!("{} mV", 950)), Fit::Whole);
/// assert_eq!(volts.update(&mut canvas, format_args!("{} mV", 1010)), Fit::Cut);
/// assert_eq!(volts.text(), "1010 m");
/// # Ok::<(), ssd1322::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Label<'a, C, const N: usize> {
    look: Look<'a, C>,
    shown: Buffer<N>,
}

/// Whether a text has fitted in a [`Label`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fit {
    /// The label shows all of it.
    Whole,
    /// The label shows only its first characters, because it is too long or its formatting failed.
    Cut,
}

impl<'a, C: ColorLevels, const N: usize> Label<'a, C, N> {
    /// Makes an empty label that writes in `ink`. `paper` is the colour that is behind it.
    ///
    /// As with `Text::new`, `position` is the left end of the baseline.
    pub const fn new(font: &'a Font, position: Point, ink: C, paper: C) -> Self {
        let look = Look {
            font,
            position,
            alignment: Alignment::Left,
            baseline: Baseline::Alphabetic,
            ink,
            paper,
        };
        Self {
            look,
            shown: Buffer {
                len: 0,
                bytes: [0; N],
            },
        }
    }

    /// Returns a label that has its position at the left, the centre or the right of its text.
    #[must_use]
    pub const fn with_alignment(mut self, alignment: Alignment) -> Self {
        self.look.alignment = alignment;
        self
    }

    /// Returns a label that has its position at this height of its first line.
    #[must_use]
    pub const fn with_baseline(mut self, baseline: Baseline) -> Self {
        self.look.baseline = baseline;
        self
    }

    /// Returns the text that the label shows.
    pub fn text(&self) -> &str {
        self.shown.as_str()
    }

    /// Changes the text on `canvas`, which holds what the label drew last. `text` can be a string, a
    /// number, or `format_args!`. If it has more than `N` bytes, it is cut after a whole character.
    ///
    /// A band keeps no picture, so there it draws the whole text.
    pub fn update(&mut self, canvas: &mut impl Canvas<Color = C>, text: impl fmt::Display) -> Fit {
        let mut draft = Draft {
            text: Buffer {
                len: 0,
                ..self.shown
            },
            differences: 0,
            fit: Fit::Whole,
        };
        if write!(draft, "{text}").is_err() {
            draft.fit = Fit::Cut;
        }
        if !canvas.keeps_picture() {
            self.shown = draft.text;
            self.draw(canvas);
        } else if draft.differences != 0 || draft.text.len != self.shown.len {
            self.look.change(canvas, self.text(), draft.text.as_str());
            self.shown = draft.text;
        }
        draft.fit
    }

    /// Draws the whole text. Call it after you have cleared the canvas, or to draw on another one.
    pub fn draw(&self, canvas: &mut impl Canvas<Color = C>) {
        self.look.change(canvas, "", self.text());
    }

    /// Changes the colour of the text, also on `canvas`.
    pub fn set_ink(&mut self, canvas: &mut impl Canvas<Color = C>, ink: C) {
        if ink != self.look.ink {
            self.look.change(canvas, self.text(), "");
            self.look.ink = ink;
            self.draw(canvas);
        }
    }
}

/// Whole characters, and after them anything.
#[derive(Clone, Copy, Debug)]
struct Buffer<const N: usize> {
    len: usize,
    bytes: [u8; N],
}

impl<const N: usize> Buffer<N> {
    fn as_str(&self) -> &str {
        core::str::from_utf8(self.bytes.get(..self.len).unwrap_or_default()).unwrap_or_default()
    }
}

/// A new text, which is written over a copy of the old one and compared with it on the way.
struct Draft<const N: usize> {
    text: Buffer<N>,
    /// The bits that have changed in any byte.
    differences: u8,
    fit: Fit,
}

impl<const N: usize> Write for Draft<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let (Fit::Whole, Some(room)) = (self.fit, self.text.bytes.get_mut(self.text.len..)) else {
            return Err(fmt::Error);
        };
        let (fitting, mut differences) = (whole_characters(text, room.len()), self.differences);
        for (old, &new) in room.iter_mut().zip(fitting.as_bytes()) {
            differences |= core::mem::replace(old, new) ^ new;
        }
        (self.text.len, self.differences) = (self.text.len + fitting.len(), differences);
        if fitting.len() < text.len() {
            self.fit = Fit::Cut;
            return Err(fmt::Error);
        }
        Ok(())
    }
}

/// How and where a label draws.
#[derive(Clone, Debug)]
struct Look<'a, C> {
    font: &'a Font,
    position: Point,
    alignment: Alignment,
    baseline: Baseline,
    ink: C,
    paper: C,
}

impl<C: ColorLevels> Look<'_, C> {
    /// Turns the text `old` on `canvas` into `new`.
    fn change(&self, canvas: &mut impl Canvas<Color = C>, old: &str, new: &str) {
        let style = FontStyle::new(self.font, self.ink);
        let mut start = style.line_start(self.position, self.baseline);
        let (mut old_rest, mut new_rest, held) = (Some(old), Some(new), canvas.stored_area());
        while old_rest.is_some() || new_rest.is_some() {
            let (old, new);
            (old, old_rest) = split_line(old_rest.unwrap_or_default());
            (new, new_rest) = split_line(new_rest.unwrap_or_default());
            if reaches(&held, start.y, self.font) {
                self.change_line(canvas, start, old, new);
            }
            start.y = start.y.saturating_add(self.font.height.into());
        }
    }

    fn change_line(&self, canvas: &mut impl Canvas<Color = C>, at: Point, old: &str, new: &str) {
        let lay_out = |text| {
            let x = at.x.saturating_sub(indent(self.font, text, self.alignment));
            self.font.layout(text, Point::new(x, at.y))
        };
        let whole = Lines {
            old: lay_out(old),
            new: lay_out(new),
        };
        // The start that both share is passed over once, and again only if its ink reaches a change.
        let shared = if whole.old.pen == whole.new.pen {
            shared_start(old, new)
        } else {
            ""
        };
        let mut head = whole.old.with_text(shared);
        let head_end = head.pass_over();
        let tails = match shared.len() {
            0 => whole.clone(),
            len => Lines {
                old: head.with_text(old.get(len..).unwrap_or_default()),
                new: head.with_text(new.get(len..).unwrap_or_default()),
            },
        };
        tails.clone().find_changes(&mut |columns| {
            let lines = if columns.start < head_end {
                &whole
            } else {
                &tails
            };
            self.repaint(canvas, lines.clone(), columns);
        });
    }

    /// Within some `columns`, erases the old line and draws the new one. Glyphs that stay may reach
    /// into them, and must not be blended twice.
    fn repaint(
        &self,
        canvas: &mut impl Canvas<Color = C>,
        mut lines: Lines<'_>,
        columns: Range<i32>,
    ) {
        let corner = Point::new(columns.start, lines.new.pen.y);
        let size = Size::new(columns.end.abs_diff(columns.start), u8::MAX.into());
        let mut view = canvas.clip(&Rectangle::new(corner, size));
        while let Some(glyph) = lines.old.next_within(&columns) {
            self.erase(&mut view, &glyph);
        }
        if self.font.is_smooth {
            // What is drawn a second time, as by `draw`, must come out the same.
            let mut new = lines.new.clone();
            while let Some(glyph) = new.next_within(&columns) {
                self.erase(&mut view, &glyph);
            }
        }
        while let Some(glyph) = lines.new.next_within(&columns) {
            draw_glyph(&mut view, self.font, &glyph, self.ink);
        }
    }

    /// Paints paper on the pixels that `glyph` inks.
    fn erase(&self, canvas: &mut impl Canvas<Color = C>, glyph: &Glyph<'_>) {
        if !self.font.is_smooth {
            return canvas.stamp_glyph(glyph, self.paper);
        }
        let leaves_ink = |alpha: &u8| blend(self.paper, self.ink, *alpha) != self.paper;
        let faintest = (1..OPAQUE).find(leaves_ink).unwrap_or(OPAQUE);
        let Point { x: left, y: top } = glyph.top_left;
        for row in 0..glyph.height {
            let inked = (0..glyph.width).filter(|&x| glyph.alpha(x.into(), row.into()) >= faintest);
            let at = |x: u8| {
                Point::new(
                    left.saturating_add(x.into()),
                    top.saturating_add(row.into()),
                )
            };
            let Ok(()) = canvas.draw_iter(inked.map(|x| Pixel(at(x), self.paper)));
        }
    }
}

/// A line as it is, and as it is to be.
#[derive(Clone)]
struct Lines<'a> {
    old: Layout<'a>,
    new: Layout<'a>,
}

impl Lines<'_> {
    /// Gives `found` the columns of each series of glyphs that are not in both lines.
    fn find_changes(mut self, found: &mut dyn FnMut(Range<i32>)) {
        let (mut old, mut new, mut series) = (None, None, None::<Range<i32>>);
        let anywhere = i32::MIN..i32::MAX;
        while old.is_some() || new.is_some() || !self.old.goes_on_like(&self.new) {
            old = old.or_else(|| self.old.next_within(&anywhere));
            new = new.or_else(|| self.new.next_within(&anywhere));
            let lone = match (&old, &new) {
                (Some(a), Some(b)) if is_same(a, b) => {
                    series.take().into_iter().for_each(&mut *found);
                    (old, new) = (None, None);
                    continue;
                }
                (Some(a), Some(b)) if b.top_left.x < a.top_left.x => new.take(),
                (Some(a), Some(b)) if a.columns() == b.columns() => {
                    // One has taken the place of the other, as most do.
                    new = None;
                    old.take()
                }
                _ => old.take().or_else(|| new.take()),
            };
            let Some(own) = lone.as_ref().map(Glyph::columns) else {
                break;
            };
            let earlier = series.unwrap_or(own.clone());
            series = Some(earlier.start.min(own.start)..earlier.end.max(own.end));
        }
        series.into_iter().for_each(found);
    }
}

fn is_same(a: &Glyph<'_>, b: &Glyph<'_>) -> bool {
    core::ptr::eq(a.pixels, b.pixels)
        && (a.top_left, a.width, a.height) == (b.top_left, b.width, b.height)
}

/// The whole characters with which both texts begin.
fn shared_start<'a>(a: &'a str, b: &str) -> &'a str {
    let len = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    whole_characters(a, len)
}

/// The whole characters in the first `len` bytes of `text`.
#[inline(always)]
fn whole_characters(text: &str, len: usize) -> &str {
    if text.len() <= len {
        return text;
    }
    (0..len + 1)
        .rev()
        .find_map(|len| text.get(..len))
        .unwrap_or_default()
}
