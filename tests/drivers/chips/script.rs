//! Runs a display against a script of the writes that it must make.

use display_interface_parallel_gpio::{
    Generic8BitBus, Generic16BitBus, PGPIO8BitInterface, PGPIO16BitInterface,
};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{Display, Pair, Panel, chip::Chip, format::Format};

use super::mocks::{Board, Line};

/// What a chip expects of its board.
pub struct Script {
    power_on_micros: u32,
    /// Each with its level of D/C#, and its bytes or 16-bit words.
    writes: Vec<(bool, Vec<u32>)>,
}

impl Script {
    /// Waits for the supply, holds RES# low for 10 ms, and waits as long again.
    pub fn after_reset(power_on_micros: u32) -> Self {
        let writes = Vec::new();
        Self {
            power_on_micros,
            writes,
        }
    }

    /// Hexadecimal writes between commas. A part in brackets is a write of its own with D/C# high.
    pub fn send(mut self, text: &str) -> Self {
        for part in text.replace(']', "").split(',') {
            for (index, digits) in part.split('[').enumerate() {
                let parse = |word| u32::from_str_radix(word, 16).unwrap();
                let words: Vec<_> = digits.split_whitespace().map(parse).collect();
                if !words.is_empty() {
                    self.writes.push((index > 0, words));
                }
            }
        }
        self
    }

    /// A write of pixels: the `pattern` of four, eight times over.
    pub fn line(self, pattern: &str) -> Self {
        self.send(&format!("[{}]", [pattern; 8].join(" ")))
    }

    /// Black for `len` bytes of RAM, in words of `word_len` bytes and writes of 96 bytes.
    pub fn clear(mut self, len: usize, word_len: usize) -> Self {
        for chunk in vec![0; len / word_len].chunks(96 / word_len) {
            self.writes.push((true, chunk.to_vec()));
        }
        self
    }
}

/// The cells of a table's row, between bars.
pub fn cells<const N: usize>(row: &str) -> [&str; N] {
    let cells: Vec<_> = row.split('|').map(str::trim).collect();
    cells.try_into().unwrap()
}

/// What is drawn before the flush: an area, and four colours that repeat along each of its rows.
pub type Patch<'a, C> = (Rectangle, &'a [[<<C as Chip>::Format as Format>::Color; 4]]);

/// The area of a [`Patch`] of 32 columns from x = 32 on.
pub const fn area(top: i32, rows: u32) -> Rectangle {
    Rectangle::new(Point::new(32, top), Size::new(32, rows))
}

#[derive(Clone, Copy)]
pub enum Bus {
    Spi,
    I2c,
    Parallel8,
    Parallel16,
}

/// Checks that `init`, drawing the `patch` and a flush do exactly what the `script` says.
pub fn check<C: Chip>(bus: Bus, panel: Panel<C>, patch: Patch<C>, script: &Script) {
    let mut board = Board::after_reset(script.power_on_micros);
    for (dc, words) in &script.writes {
        match bus {
            Bus::Spi => board.expect_spi(0, *dc, words),
            Bus::I2c => board.expect_i2c(*dc, words),
            Bus::Parallel8 => board.expect_strobes(8, *dc, words),
            Bus::Parallel16 => board.expect_strobes(16, *dc, words),
        }
    }
    let control = || (board.pin(Line::Dc(0)), board.pin(Line::Wr));
    match bus {
        Bus::Spi => run(&board, board.spi(0), panel, patch),
        Bus::I2c => run(&board, board.i2c(), panel, patch),
        Bus::Parallel8 => {
            let port = Generic8BitBus::new(board.data_pins::<8>().into());
            let (dc, wr) = control();
            run(&board, PGPIO8BitInterface::new(port, dc, wr), panel, patch);
        }
        Bus::Parallel16 => {
            let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = board.data_pins();
            let port = Generic16BitBus::new((a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p));
            let (dc, wr) = control();
            run(&board, PGPIO16BitInterface::new(port, dc, wr), panel, patch);
        }
    }
}

/// Like [`check`], for two chips on SPI that share RES#.
///
/// They take their writes in turn, but for the three of the filler and the last `flush_writes`.
/// Each chip takes those in one run.
pub fn check_pair<C: Chip>(
    panel: Panel<C>,
    patch: Patch<C>,
    scripts: [Script; 2],
    flush_writes: usize,
) {
    let board = Board::after_reset(scripts[0].power_on_micros);
    let len = scripts[0].writes.len();
    let filler = |chip| (0..3).map(move |write| (chip, write));
    let init = (3..len - flush_writes).flat_map(|write| [(0, write), (1, write)]);
    let flush = |chip| (len - flush_writes..len).map(move |write| (chip, write));
    for (chip, write) in (filler(0).chain(filler(1)).chain(init))
        .chain(flush(0))
        .chain(flush(1))
    {
        let (dc, words) = &scripts[chip].writes[write];
        board.expect_spi(chip, *dc, words);
    }
    run(&board, Pair(board.spi(0), board.spi(1)), panel, patch);
}

fn run<C: Chip>(
    board: &Board,
    bus: impl ssd13xx_core::Bus,
    panel: Panel<C>,
    (area, rows): Patch<C>,
) {
    let mut delay = board.delay();
    let buffer = vec![0; panel.buffer_len()];
    let mut display = Display::new(bus, panel, buffer).with_reset(board.pin(Line::Reset));
    display.init(&mut delay).unwrap();

    let repeats = area.size.width as usize / 4;
    let colors = rows.iter().flat_map(|row| row.repeat(repeats));
    display.fill_contiguous(&area, colors).unwrap();
    display.flush().unwrap();
    board.done();
}
