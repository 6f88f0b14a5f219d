//! The address window and the pointer, in one direction.

/// The window and the pointer in one direction. Addresses beyond the RAM wrap around.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    length: usize,
    start: usize,
    end: usize,
    position: usize,
    /// What the wrap has taken off the address, in page addressing.
    excess: usize,
    /// Why no document says where the pointer is.
    doubt: Option<&'static str>,
}

impl Axis {
    pub(super) fn whole(length: usize) -> Self {
        Self {
            length,
            start: 0,
            end: length - 1,
            position: 0,
            excess: 0,
            doubt: None,
        }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    pub fn is_whole(&self) -> bool {
        (self.start, self.end) == (0, self.length - 1)
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn move_to(&mut self, address: u8) {
        self.position = usize::from(address) % self.length;
        self.excess = usize::from(address) - self.position;
        self.doubt = None;
    }

    /// Carries out one of the commands `00` to `1F`.
    pub fn set_nibble(&mut self, opcode: u8) {
        let address = (self.position + self.excess) as u8;
        self.move_to(match opcode {
            0x00..=0x0F => address & 0xF0 | opcode,
            _ => opcode << 4 | address & 0x0F,
        });
    }

    pub fn set_start(&mut self, address: u8) {
        self.move_to(address);
        self.start = self.position;
    }

    pub fn set_end(&mut self, address: u8) {
        self.end = usize::from(address) % self.length;
    }

    /// Call it before `steps` steps that ignore the window. Tells whether they all stay in RAM.
    pub fn reserve(&mut self, steps: usize) -> bool {
        let end = self.position + self.excess + steps;
        self.excess = if end < self.length { 0 } else { self.length };
        end <= self.length
    }

    /// Marks the position as unspecified. At the start of the window, every reading agrees.
    pub(super) fn doubt(&mut self, cause: &'static str) {
        if self.position != self.start {
            self.doubt = Some(cause);
        }
    }

    pub(super) fn take_doubt(&mut self) -> Option<&'static str> {
        self.doubt.take()
    }

    pub(super) fn step_ignoring_window(&mut self) {
        self.position = if self.position + 1 == self.length {
            0
        } else {
            self.position + 1
        };
    }

    /// Moves on, and carries into `outer` at the end of the window.
    pub(super) fn step(&mut self, outer: Option<&mut Self>) {
        if self.position != self.end {
            return self.step_ignoring_window();
        }
        self.position = self.start;
        if let Some(outer) = outer {
            outer.step(None);
        }
    }
}
