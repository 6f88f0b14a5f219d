//! What the manual says that the glass shows after a flush, with the start line, the offset and the
//! multiplex ratio as they begin. `drivers/properties/` has a model for all other moments.

use embedded_graphics::prelude::*;
use ssd13xx_core::{Direction, Orientation, Output};
use ssd13xx_sim::{Chip, Picture};

use crate::{Call, Canvas, Change, Drawing, Mode, Setup, is_sideways, log::Lines, turned};

pub struct Expected {
    pub canvas: Canvas,
    pub orientation: Orientation,
    pub is_awake: bool,
    pub is_scrolling: bool,
    output: Output,
    is_inverted: bool,
    /// Paper and ink, in the mono mode.
    colors: [u32; 2],
    lines: Lines,
    mode: Mode,
    bits: usize,
    chip: Chip,
}

impl Expected {
    pub fn new(setup: &Setup) -> Self {
        Self {
            canvas: Canvas::black(setup.size()),
            orientation: Orientation::default(),
            is_awake: false,
            is_scrolling: false,
            output: Output::On,
            is_inverted: false,
            colors: [0, u32::MAX],
            lines: Lines::default(),
            mode: setup.mode,
            bits: setup.bits,
            chip: setup.chip(),
        }
    }

    pub fn follow(&mut self, call: &Call) {
        if self.mode == Mode::Unbuffered && matches!(call, Call::Init | Call::Restore) {
            self.canvas.draw(&Drawing::Clear(0));
        }
        match *call {
            Call::Init | Call::Attach | Call::Wake => self.is_awake = true,
            Call::Sleep | Call::PowerOff => self.is_awake = false,
            Call::Restore | Call::Refresh | Call::Flush => {}
            Call::Command(_) | Call::WriteRam(..) | Call::ReadRam(..) | Call::ReadStatus(_) => {}
            Call::Load(seed) => self
                .canvas
                .draw(&Drawing::noise_in(self.canvas.area(), seed)),
            Call::Set(change) => self.change(change),
            Call::Colors(ink, paper) => self.colors = [paper, ink],
            Call::Draw(ref drawing) => self.canvas.draw(drawing),
            Call::ScrollUp(rows, fill) => {
                let (area, by) = (self.canvas.area(), Point::new(0, rows.saturating_neg()));
                self.canvas.draw(&Drawing::Shift { area, by, fill });
            }
            Call::ScrollContent(area, direction) => {
                let step = if direction == Direction::Left { -1 } else { 1 };
                let by = match is_sideways(self.orientation) {
                    true => Point::new(0, step),
                    false => Point::new(step, 0),
                };
                self.canvas.draw(&Drawing::Shift { area, by, fill: 0 });
            }
            Call::Bands(_, ref scene) | Call::Changes(_, ref scene) => {
                self.canvas.draw(&Drawing::Clear(0));
                scene.iter().for_each(|drawing| self.canvas.draw(drawing));
            }
            Call::Print(digit) => self.lines.on(self.canvas.size).push(digit),
            Call::Console => self.canvas = self.lines.picture(self.canvas.size),
            Call::Packed(area, seed) | Call::Frame(area, seed, _) | Call::Image(area, seed) => {
                self.canvas.draw(&Drawing::noise_in(area, seed));
            }
        }
    }

    fn change(&mut self, change: Change) {
        match change {
            Change::Turn(orientation) => {
                // After a quarter turn, the picture has to be drawn again.
                if is_sideways(orientation) != is_sideways(self.orientation) {
                    let glass = turned(self.canvas.size, self.orientation);
                    self.canvas = Canvas::black(turned(glass, orientation));
                }
                self.orientation = orientation;
            }
            Change::Output(output) => self.output = output,
            Change::Invert(is_inverted) => self.is_inverted = is_inverted,
            Change::Scroll(_) => self.is_scrolling = true,
            Change::StopScroll => self.is_scrolling = false,
            _ => {}
        }
    }

    pub fn is_lit(&self) -> bool {
        self.is_awake && self.output == Output::On
    }

    pub fn picture(&self) -> Picture {
        (self.canvas).glass(self.orientation, |drawn| self.shade(self.color(drawn)))
    }

    /// The chip's colour for a pixel of the canvas.
    pub fn color(&self, drawn: u32) -> u32 {
        match self.mode {
            Mode::Mono => self.colors[drawn as usize & 1],
            _ => drawn,
        }
    }

    /// How a `color` in RAM looks on the glass.
    pub fn shade(&self, color: u32) -> [u8; 3] {
        match (self.is_lit(), self.is_inverted) {
            (false, _) => [0; 3],
            (true, false) => self.stored(color),
            (true, true) => self.stored(!color),
        }
    }

    fn stored(&self, color: u32) -> [u8; 3] {
        // The missing low bits copy the top one.
        let extended = |lowest: u32, sent: usize, stored: usize| {
            let level = (color >> lowest) as u8 & ((1 << sent) - 1);
            let low = (level >> (sent - 1)) * ((1 << (stored - sent)) - 1);
            widen(level << (stored - sent) | low, stored)
        };
        match (self.chip, self.bits) {
            (Chip::Ssd1351, 24) => [12, 6, 0].map(|lowest| widen((color >> lowest) as u8, 6)),
            (Chip::Ssd1331, 8) => [extended(5, 3, 5), extended(2, 3, 6), extended(0, 2, 5)],
            _ => rgb(color, self.bits),
        }
    }
}

/// A colour of so many `bits`, as the emulator's pictures show it.
pub fn rgb(color: u32, bits: usize) -> [u8; 3] {
    let channels = match bits {
        8 => [(5, 3, 5), (2, 3, 6), (0, 2, 5)],
        16 => [(11, 5, 5), (5, 6, 6), (0, 5, 5)],
        24 => [(13, 5, 5), (6, 6, 6), (1, 5, 5)],
        _ => [(0, bits, bits); 3],
    };
    channels.map(|(lowest, sent, stored)| {
        let level = widen((color >> lowest) as u8, sent) >> (8 - stored);
        widen(level, stored)
    })
}

/// Repeats the low `bits` of `level` until they fill a byte.
fn widen(level: u8, bits: usize) -> u8 {
    let top = level << (8 - bits);
    (0..8).step_by(bits).fold(0, |wide, by| wide | top >> by)
}
