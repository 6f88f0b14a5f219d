//! What the glass must show: a picture, seen through the start line, the offset and a scroll.
//!
//! Here x runs along the chip's rows. So x and y are exchanged in half of the orientations.

use ssd13xx_core::{Orientation, Rotation};
use ssd13xx_sim::Emulator;

use rig::{Drawing, Expected, Setup};

use crate::chips::datasheet;

/// How far hardware scrolls may have moved a picture sideways.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moved {
    Not,
    /// By some number of columns, round the glass or round all of RAM.
    Round,
    /// By scrolls that went round different columns, so that only each column is still whole.
    Shuffled,
}

/// A picture that has been sent to the chip.
#[derive(Clone)]
pub struct Sent {
    pub orientation: Orientation,
    pub moved: Moved,
    width: usize,
    is_transposed: bool,
    /// `None` where the manual promises nothing.
    colors: Vec<Option<u32>>,
}

impl Sent {
    pub fn unknown(setup: &Setup, orientation: Orientation) -> Self {
        let size = setup.scan_size();
        Self {
            is_transposed: setup.is_transposed(orientation),
            orientation,
            moved: Moved::Not,
            width: size.width as usize,
            colors: vec![None; (size.width * size.height) as usize],
        }
    }

    /// All that has been drawn.
    pub fn of(setup: &Setup, drawn: &Expected) -> Self {
        let mut sent = Self::unknown(setup, drawn.orientation);
        sent.paint(|x, y, _| drawn.canvas.get(x, y).map(|value| drawn.color(value)));
        sent
    }

    /// Gives each pixel a new colour, from its place on the screen and its old one.
    fn paint(&mut self, color: impl Fn(i64, i64, Option<u32>) -> Option<u32>) {
        let is_sideways = self.is_transposed;
        for (index, old) in self.colors.iter_mut().enumerate() {
            let (x, y) = ((index % self.width) as i64, (index / self.width) as i64);
            let (x, y) = if is_sideways { (y, x) } else { (x, y) };
            *old = color(x, y, *old);
        }
    }

    pub fn draw(&mut self, drawn: &Expected, drawing: &Drawing) {
        self.paint(|x, y, old| drawn.canvas.painted(drawing, x, y).or(old));
    }

    /// The pixels of `drawing` may be anything.
    pub fn spoil(&mut self, drawn: &Expected, drawing: &Drawing) {
        self.paint(|x, y, old| old.filter(|_| drawn.canvas.painted(drawing, x, y).is_none()));
    }

    /// Moves the pixels of `area` along the chip's rows. The column that becomes free is unknown.
    pub fn shift(&mut self, drawn: &Expected, area: &Drawing, step: isize) {
        let mut outside = self.clone();
        outside.paint(|x, y, _| drawn.canvas.painted(area, x, y).xor(Some(0)));
        let is_inside = |index: usize| outside.colors.get(index) == Some(&None);
        let old = self.colors.clone();
        for index in (0..old.len()).filter(|&index| is_inside(index)) {
            let from = index.wrapping_add_signed(-step);
            let is_kept = is_inside(from) && from / self.width == index / self.width;
            self.colors[index] = is_kept.then(|| old[from]).flatten();
        }
    }
}

/// The settings that decide which rows of RAM are on the glass.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    pub start_line: usize,
    pub offset: usize,
    pub multiplex: usize,
    /// The rows that a running scroll moves upwards, or 0.
    pub rising_rows: usize,
    /// RAM outside the picture has had nothing from `write_ram`.
    pub has_black_margins: bool,
}

/// The glass at one moment, beside a picture that it might be showing.
pub struct Comparison<'a> {
    sent: &'a Sent,
    scan: Scan,
    /// The line of the scan that drives the first row of the picture's place on the glass.
    first_line: usize,
    ram_rows: usize,
    ram_width: usize,
    found: Vec<[u8; 3]>,
    wanted: Vec<Option<[u8; 3]>>,
    margin: Option<[u8; 3]>,
}

impl<'a> Comparison<'a> {
    pub fn new(
        setup: &Setup,
        oled: &Emulator,
        drawn: &Expected,
        sent: &'a Sent,
        scan: Scan,
    ) -> Self {
        let (picture, size) = (oled.picture(), setup.scan_size());
        let (flips_x, flips_y) = flips(sent.orientation);
        let flip = |is_flipped, at, len| if is_flipped { len - 1 - at } else { at };
        let points = (0..size.height).flat_map(|y| (0..size.width).map(move |x| (x, y)));
        let found = points.map(|(x, y)| {
            let (x, y) = if setup.is_transposed(Default::default()) {
                (y, x)
            } else {
                (x, y)
            };
            let (x, y) = (
                flip(flips_x, x, picture.width()),
                flip(flips_y, y, picture.height()),
            );
            picture.pixel(x, y).unwrap()
        });
        let is_anchored_at_end = (datasheet(setup).reversed_scan)
            .is_some_and(|(opcode, bit)| oled.registers().get(opcode).unwrap()[0] & bit != 0);
        let ram_rows = setup.ram_size().height as usize;
        let lead = ram_rows + scan.multiplex - size.height as usize;
        Self {
            sent,
            scan,
            first_line: scan.offset + if is_anchored_at_end { lead } else { 0 },
            ram_rows,
            ram_width: setup.ram_size().width as usize,
            found: found.collect(),
            wanted: Vec::from_iter(
                sent.colors
                    .iter()
                    .map(|color| color.map(|c| drawn.shade(c))),
            ),
            margin: scan.has_black_margins.then(|| drawn.shade(0)),
        }
    }

    /// Whether column `x` of the glass shows the picture's `column`, moved up by `rise` rows.
    fn shows(&self, x: usize, column: usize, rise: usize) -> bool {
        let (width, scan) = (self.sent.width, &self.scan);
        (0..self.found.len() / width).all(|y| {
            let line = (y + self.first_line) % self.ram_rows;
            let mut row = (line + scan.start_line) % self.ram_rows;
            if row < scan.rising_rows {
                row = (row + rise) % scan.rising_rows;
            }
            let wanted = match self.wanted.get(row * width + column) {
                _ if line >= scan.multiplex => Some([0; 3]),
                Some(&wanted) if column < width => wanted,
                _ => self.margin,
            };
            wanted.is_none_or(|wanted| wanted == self.found[y * width + x])
        })
    }

    pub fn verdict(&self) -> Result<(), String> {
        let width = self.sent.width;
        let goes_round = |ring: usize, rise| {
            (0..ring).any(|by| (0..width).all(|x| self.shows(x, (x + by) % ring, rise)))
        };
        let is_right = (0..self.scan.rising_rows.max(1)).any(|rise| match self.sent.moved {
            Moved::Not => (0..width).all(|x| self.shows(x, x, rise)),
            Moved::Round => goes_round(width, rise) || goes_round(self.ram_width, rise),
            Moved::Shuffled => {
                (0..width).all(|x| (0..=width).any(|from| self.shows(x, from, rise)))
            }
        });
        if is_right {
            return Ok(());
        }
        let wrong = Vec::from_iter((0..width).filter(|&x| !self.shows(x, x, 0)));
        let (moved, scan) = (self.sent.moved, self.scan);
        Err(format!(
            "wrong glass in columns {wrong:?} (moved: {moved:?}, {scan:?})"
        ))
    }
}

/// Whether the picture's x and y run against those of the upright glass.
fn flips(orientation: Orientation) -> (bool, bool) {
    let is_mirrored = orientation.is_mirrored();
    match orientation.rotation() {
        Rotation::Deg0 => (is_mirrored, false),
        Rotation::Deg90 => (true, is_mirrored),
        Rotation::Deg180 => (!is_mirrored, true),
        Rotation::Deg270 => (false, !is_mirrored),
    }
}
