//! The tasks that write RAM.

use super::{Progress, Transfer};
use crate::{
    chip::{Chip, Pointer, geometry::Geometry, ram::RamWindow},
    engine::{
        margins::{Addresses, MarginPosition},
        source::{Pace, Request},
        state::{Scope, State},
        tx_buffer::To,
    },
    pixels::format::line_height,
};

impl<C: Chip> Transfer<'_, C> {
    /// Opens the next window of the margins, or queues the black that fills it.
    pub(super) fn next_black(&mut self) -> Progress {
        if self.black_left != 0 {
            self.black_left -= self.tx.queue_black(self.black_left);
            return Progress::More;
        }
        let position = self.margins;
        self.state.held.margins_cleared(position);
        if position >= self.wanted_margins {
            return Progress::Done;
        }
        let State { held, settings, .. } = &*self.state;
        let Addresses { columns, mut lines } = if held.phase().is_start() {
            self.margins = MarginPosition::END;
            Addresses::of_all_ram::<C>()
        } else {
            self.margins = position.next_margin();
            Addresses::of_margin::<C>(position.margin(), settings, held.layout())
        };
        lines.start = lines.start.max(position.line());
        if !columns.is_empty() && !lines.is_empty() {
            let pointer = settings.pointer();
            if held.is_recovering() || pointer == Pointer::Page {
                lines.end = lines.start + 1;
                self.margins = position.with_line(lines.end);
            }
            let line_len = Geometry::<C>::columns_len(columns.end - columns.start);
            self.black_left = line_len as u32 * (lines.end - lines.start) as u32;
            let columns = columns.start as u8..=(columns.end - 1) as u8;
            let window = RamWindow::new(columns, lines.start as u8..=(lines.end - 1) as u8);
            self.tx.queue_window::<C>(pointer, &window, To::Both);
        }
        Progress::More
    }

    /// Asks the source for what is to be sent next.
    pub(super) fn next_payload(&mut self) -> Progress {
        if self.scope == Scope::Settings {
            return Progress::Done;
        }
        let State { held, settings, .. } = &*self.state;
        // After `scroll_up`, two pages of the frame may share one of RAM. Joined, they send it once.
        let first_row = usize::from(settings.layout.first_row);
        let shares_lines = first_row % line_height::<C::Format>() != 0;
        let pace = match C::POINTER {
            _ if held.is_recovering() => Pace::Careful,
            Pointer::Page if !shares_lines => Pace::ByLines,
            Pointer::Page | Pointer::Window => Pace::Fast,
        };
        match self.source.next(pace, &mut self.tx.scratch) {
            Some(Request::Area(area)) => self.windows.start(&self.state.settings, area),
            Some(Request::Write(kind, len)) => {
                if self.scope == Scope::Commands {
                    self.state.held.raw_command_sent();
                }
                self.tx.queue(kind, len);
            }
            Some(Request::Wait(micros)) => return Progress::MoreAfter(micros),
            None => {
                if self.scope == Scope::Picture {
                    self.state.held.picture_sent();
                }
                return Progress::Done;
            }
        }
        Progress::More
    }
}
