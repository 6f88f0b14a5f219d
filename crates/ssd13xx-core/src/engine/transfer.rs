//! Turns a source's areas into windows and pixel data.

use core::marker::PhantomData;

use super::{
    Chunk, Cursor, Item, Kind, Source, Stage, Step,
    outbox::{Outbox, To},
};
use crate::{
    RamWindow,
    area::Area,
    chip::{Chip, Geometry, Placement},
    format::{line_height, line_len},
};

/// An area is sent in pieces: one for each controller, and each cut again where RAM wraps round.
pub(super) struct Transfer {
    next: Next,
    pieces_left: usize,
    window: RamWindow,
    area: Area,
    cursor: Cursor,
}

#[derive(Clone, Copy)]
enum Next {
    Columns,
    Rows,
    WriteRam,
    Pixels,
}

/// What came of a turn of a chore that takes several.
pub(super) enum Turn {
    /// There may be something in the outbox.
    Busy,
    Step(Step),
    Done,
}

impl Transfer {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            next: Next::Pixels,
            pieces_left: 0,
            window: RamWindow::new(0..=0, 0..=0),
            area: Area::EMPTY,
            cursor: Cursor::default(),
        }
    }

    #[inline]
    pub(super) fn turn<C: Chip>(
        &mut self,
        source: &mut dyn Source,
        placement: &Placement,
        outbox: &mut Outbox,
    ) -> Turn {
        let mut open = |opcode, [first, last]: [u8; 2], next| {
            outbox.post_command(&[opcode, first, last], To::One);
            next
        };
        match self.next {
            Next::Columns => self.next = open(C::COLUMN_WINDOW, self.window.columns, Next::Rows),
            Next::Rows => self.next = open(C::ROW_WINDOW, self.window.rows, Next::WriteRam),
            Next::WriteRam => {
                outbox.post_command(C::WRITE_RAM, To::One);
                self.next = Next::Pixels;
            }
            Next::Pixels if self.cursor.lines != 0 => {
                let chunk = source.read(&mut self.cursor, &mut outbox.stage);
                outbox.post(Kind::Pixels, chunk, To::One);
            }
            Next::Pixels if self.pieces_left != 0 => self.start_piece::<C>(placement, outbox),
            Next::Pixels => {
                let item = source.next(&self.area, &mut outbox.stage);
                self.area = Area::EMPTY;
                match item {
                    Some(Item::Area(area)) => {
                        (self.area, self.pieces_left) = (area, 2 * C::CONTROLLERS);
                    }
                    Some(Item::Command(len)) => {
                        outbox.post(Kind::Command, Chunk::Staged(len), To::Both);
                    }
                    Some(Item::Data(len)) => {
                        outbox.post(Kind::Pixels, Chunk::Staged(len), To::Both)
                    }
                    Some(Item::Wait(micros)) => return Turn::Step(Step::Wait(micros)),
                    None => return Turn::Done,
                }
            }
        }
        Turn::Busy
    }

    #[inline]
    fn start_piece<C: Chip>(&mut self, placement: &Placement, outbox: &mut Outbox) {
        let (rows, line) = (usize::from(C::ROWS), line_height::<C::Format>());
        let piece = 2 * C::CONTROLLERS - self.pieces_left;
        self.pieces_left -= 1;

        let mut ram = self.area;
        let (mut controller, mut frame_x) = (0, 0);
        if C::CONTROLLERS > 1 {
            controller = (piece / 2) ^ placement.left_controller;
            frame_x = piece / 2 * placement.width;
            ram.left = ram.left.saturating_sub(frame_x);
            ram.right = ram.right.saturating_sub(frame_x).min(placement.width);
        }
        let wrapped = piece % 2 * rows;
        ram.top = (ram.top + placement.first_row).saturating_sub(wrapped) / line * line;
        ram.bottom = (ram.bottom + placement.first_row).saturating_sub(wrapped);
        ram.bottom = ram.bottom.min(rows);
        if ram.is_empty() {
            return;
        }

        outbox.controller = controller;
        self.window = RamWindow::around::<C>(ram, placement.first_column[controller % 2]);
        self.cursor = Cursor {
            left: frame_x + ram.left,
            right: frame_x + ram.right,
            x: frame_x + ram.left,
            y: Geometry::<C>::wrap(ram.top + rows - placement.first_row),
            lines: (ram.bottom - ram.top).div_ceil(line),
        };
        self.next = Next::Columns;
    }
}

/// Black for the whole of RAM. Start line, offset and remap can all bring hidden parts into view.
pub(super) struct Blank<C>(pub(super) PhantomData<C>);

impl<C: Chip> Source for Blank<C> {
    fn next(&mut self, sent: &Area, _: &mut Stage) -> Option<Item> {
        let whole = Area::sized(Geometry::<C>::RAM_WIDTH * C::CONTROLLERS, C::ROWS.into());
        (sent.right == 0).then_some(Item::Area(whole))
    }

    fn read(&mut self, cursor: &mut Cursor, stage: &mut Stage) -> Chunk {
        stage.fill(0);
        let (columns, _) = cursor.take::<C::Format>();
        Chunk::Staged(line_len::<C::Format>(columns.len()))
    }
}
