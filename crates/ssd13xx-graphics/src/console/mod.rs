//! A console: its characters and its cursor. `show` puts them on a display.

mod edit;
mod escape;
mod show;

use core::fmt;

use embedded_graphics::geometry::{Point, Size};
use escape::{Event, Parser};
use ssd13xx_core::{ColorLevels, Error, chip::check_range};

use crate::font::{Font, NOTHING};

const TAB_WIDTH: usize = 8;

/// A text console for `write!` and `writeln!`, in the colours `C`, with room for `CELLS` characters.
///
/// Writing changes only the console. To show the changes, call [`draw`](Self::draw) and then `flush`
/// on a display with a framebuffer. On a display with none, call [`send`](Self::send) or
/// [`send_async`](Self::send_async). The console takes the whole screen.
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::prelude::*;
/// use ssd13xx_graphics::{Console, DEFAULT_FONT};
/// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
/// # let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
/// # let mut display = ssd1322::Ssd1322::new(bus, ssd1322::panels::P256X64, [0; 8192]);
/// # display.init(&mut oled.delay())?;
///
/// let mut console = Console::<_, 252>::new(&DEFAULT_FONT, display.size())?;
/// writeln!(console, "Battery {} %", 87)?;
/// console.draw(&mut display);
/// display.flush()?;
/// # assert_eq!(oled.picture().pixel(0, 1), Some([255; 3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// | Character | Effect |
/// |---|---|
/// | `\n` | Moves to the start of the next row |
/// | `\r` | Moves to the start of the row |
/// | `\t` | Moves to the next multiple of eight columns |
/// | Backspace, `\x08` | Moves one column to the left, and erases nothing |
/// | `ESC [ K`, `ESC [ J` | Erases from the cursor to the end of the row, or of the screen. With `1` it erases up to the cursor, and with `2` all |
/// | `ESC [ n X` | Erases `n` columns from the cursor on |
/// | `ESC [ row ; column H`, or `f` | Moves the cursor. These count from 1 |
/// | `ESC [ n A`, `B`, `C`, `D` | Moves `n` cells up, down, right or left |
/// | `ESC [ n E`, `F` | Moves `n` rows down or up, to the first column |
/// | `ESC [ n G`, `d` | Moves to column `n`, or to row `n` |
/// | `ESC [ s`, `ESC [ u`, or `ESC 7`, `ESC 8` | Saves the cursor's place, and goes back there |
/// | `ESC c` | The same as [`clear`](Self::clear) |
/// | Other control characters and escape sequences, and characters of no width | None |
///
/// Text wraps at the end of a row, and scrolls up at the end of the screen. Both happen only when
/// more text comes, so a last line that ends in `\n` stays on the last row.
///
/// All columns have one width, so a fixed font looks best. A character that is much wider than those
/// of ASCII, such as a Chinese one, takes two. A cell takes four bytes of RAM, or six in `Rgb565`
/// and twelve in `Rgb666`.
pub struct Console<'a, C, const CELLS: usize> {
    font: &'a Font,
    /// In pixels.
    screen: Size,
    column_width: u8,
    columns: usize,
    rows: usize,
    /// The cursor. It may be one past the last column or row, until a character has to go there.
    column: usize,
    row: usize,
    /// The column and the row that an escape sequence has saved.
    saved: (u16, u16),
    ink: C,
    paper: C,
    /// The colour of new rows, and of the pixels to the right of and below the cells.
    background: C,
    parser: Parser,
    /// The rows that the text has moved up since it was last shown.
    scrolled: usize,
    /// Whether the display may show anything, whatever the cells' dirty marks say.
    is_stale: bool,
    cells: [Cell<C>; CELLS],
}

#[derive(Clone, Copy)]
struct Cell<C> {
    /// The number of the glyph, `BLANK` or `TAIL`, and the bit `DIRTY`.
    code: u16,
    ink: C,
    paper: C,
}

/// The mark of a cell that has changed since it was last shown.
const DIRTY: u16 = 0x8000;
const BLANK: u16 = NOTHING;
/// The right half of a wide character.
const TAIL: u16 = BLANK - 1;

impl<C: Copy> Cell<C> {
    const fn blank(paper: C) -> Self {
        Self {
            code: BLANK | DIRTY,
            ink: paper,
            paper,
        }
    }

    const fn is_dirty(&self) -> bool {
        self.code & DIRTY != 0
    }

    const fn is_tail(&self) -> bool {
        self.code & !DIRTY == TAIL
    }
}

impl<'a, C: ColorLevels, const CELLS: usize> Console<'a, C, CELLS> {
    /// Creates an empty console, white on black, for a `screen` of so many pixels.
    ///
    /// [`Font::cell_count`] gives the `CELLS` that it needs. After a rotation by 90 degrees the
    /// screen has another size, and needs a new console. If a font has wide characters and `CELLS`
    /// is enough only for columns of their width, every character takes one such column.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if the screen is smaller than one character or larger than 4096 pixels
    /// a side, or if `CELLS` is too small. The error states the number that is needed.
    pub fn new(font: &'a Font, screen: Size) -> Result<Self, Error> {
        let cell = font.cell_size();
        check_range("the console's width", screen.width, cell.width, 4096)?;
        check_range("the console's height", screen.height, cell.height, 4096)?;
        let cells = u32::try_from(CELLS).unwrap_or(u32::MAX);
        let needed = |column_width| {
            let grid = font.grid(screen, column_width);
            grid.width * grid.height
        };
        let fits_only_wide = (needed(font.cell_width)..needed(font.column_width)).contains(&cells)
            || font.grid(screen, font.column_width).width < 2;
        let column_width = if fits_only_wide {
            font.cell_width
        } else {
            font.column_width
        };
        check_range("the console's CELLS", cells, needed(column_width), u32::MAX)?;
        let grid = font.grid(screen, column_width);
        let black = C::from_levels([0; 3]);
        Ok(Self {
            font,
            screen,
            column_width,
            columns: grid.width as usize,
            rows: grid.height as usize,
            column: 0,
            row: 0,
            saved: (0, 0),
            ink: C::from_levels(C::MAX_LEVELS),
            paper: black,
            background: black,
            parser: Parser::default(),
            scrolled: 0,
            is_stale: true,
            cells: [Cell::blank(black); CELLS],
        })
    }

    /// Returns the number of narrow characters in a row.
    pub const fn columns(&self) -> usize {
        self.columns
    }

    /// Returns the number of rows.
    pub const fn rows(&self) -> usize {
        self.rows
    }

    /// Returns the column and the row of the cursor, from 0.
    ///
    /// Either is one past the last if the next character will wrap or scroll.
    pub const fn cursor(&self) -> (usize, usize) {
        (self.column, self.row)
    }

    /// Moves the cursor, which is where the next character goes.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if `column` is more than [`columns`](Self::columns), or `row` is more
    /// than [`rows`](Self::rows).
    pub fn set_cursor(&mut self, column: usize, row: usize) -> Result<(), Error> {
        let check = |name, value: usize, max: usize| {
            check_range(name, value.try_into().unwrap_or(u32::MAX), 0, max as u32)
        };
        check("the cursor's column", column, self.columns)?;
        check("the cursor's row", row, self.rows)?;
        (self.column, self.row) = (column, row);
        Ok(())
    }

    /// Writes the characters that follow in `ink` on `paper`.
    pub const fn set_colors(&mut self, ink: C, paper: C) {
        (self.ink, self.paper) = (ink, paper);
    }

    /// Erases all text, and moves the cursor to the top left.
    ///
    /// The paper colour of [`set_colors`](Self::set_colors) becomes the colour of the screen.
    pub fn clear(&mut self) {
        self.is_stale |= self.background != self.paper;
        self.background = self.paper;
        for cell in &mut self.cells {
            replace(cell, Cell::blank(self.paper));
        }
        (self.column, self.row, self.parser) = (0, 0, Parser::default());
    }

    /// Has the next `draw` or `send` repaint the whole screen.
    ///
    /// Call it after something else has drawn on the display. With no framebuffer, also call it
    /// after `init` or `restore`, which clear the screen.
    pub const fn invalidate(&mut self) {
        self.is_stale = true;
    }

    fn put(&mut self, character: char) {
        match character {
            '\n' => self.new_line(),
            '\r' => self.column = 0,
            '\t' => self.column = ((self.column / TAB_WIDTH + 1) * TAB_WIDTH).min(self.columns),
            '\x08' => self.column = self.column.saturating_sub(1),
            _ => self.print(self.font.number_of(character.into())),
        }
    }

    /// Writes the glyph `number` at the cursor.
    fn print(&mut self, number: u16) {
        if number == NOTHING {
            return;
        }
        let (glyph, advance) = self.font.glyph(number, Point::zero());
        let is_wide = advance.max(glyph.width) > self.column_width;
        let len = 1 + usize::from(is_wide);
        if self.column + len > self.columns {
            self.new_line();
        }
        self.bring_cursor_into_view();
        let code = if number == self.font.space && !is_wide {
            BLANK
        } else {
            number
        };
        let start = self.cursor_index();
        self.split_wide_characters(start..start + len);
        let (ink, paper) = (self.ink, self.paper);
        for (cell, code) in self
            .cells
            .iter_mut()
            .skip(start)
            .zip([code, TAIL])
            .take(len)
        {
            replace(
                cell,
                Cell {
                    code: code | DIRTY,
                    ink,
                    paper,
                },
            );
        }
        self.column += len;
    }

    fn cursor_index(&self) -> usize {
        self.row * self.columns + self.column
    }

    fn new_line(&mut self) {
        self.bring_cursor_into_view();
        (self.column, self.row) = (0, self.row + 1);
    }

    /// Scrolls up by a row if the cursor is below the last one.
    fn bring_cursor_into_view(&mut self) {
        if self.row < self.rows {
            return;
        }
        let len = self.columns * self.rows;
        for index in 0..len {
            let below = self
                .cells
                .get(..len)
                .and_then(|used| used.get(index + self.columns));
            let below = below.copied().unwrap_or(Cell::blank(self.background));
            if let Some(cell) = self.cells.get_mut(index) {
                *cell = below;
            }
        }
        self.row = self.rows.saturating_sub(1);
        self.scrolled = self.rows.min(self.scrolled + 1);
    }
}

/// Puts the dirty cell `new` in the place of `cell`, unless they look the same.
fn replace<C: Copy + PartialEq>(cell: &mut Cell<C>, new: Cell<C>) {
    let has_same_ink = cell.ink == new.ink || new.code == BLANK | DIRTY;
    if !(cell.code | DIRTY == new.code && cell.paper == new.paper && has_same_ink) {
        *cell = new;
    }
}

/// Writing never fails.
impl<C: ColorLevels, const CELLS: usize> fmt::Write for Console<'_, C, CELLS> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match self.parser.read(character) {
                Some(Event::Text) => self.put(character),
                Some(Event::Reset) => self.clear(),
                Some(Event::Command(letter, numbers)) => self.obey(letter, numbers),
                None => {}
            }
        }
        Ok(())
    }
}

impl<C, const CELLS: usize> fmt::Debug for Console<'_, C, CELLS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Console")
            .field("columns", &self.columns)
            .field("rows", &self.rows)
            .field("cursor", &(self.column, self.row))
            .finish_non_exhaustive()
    }
}
