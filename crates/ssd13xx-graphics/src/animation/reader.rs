//! Reads the bits, numbers and blocks of an animation. Each call gives `None` past the end.

#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    bytes: &'a [u8],
    /// The bits that were taken from `bytes` but not yet read, and how many they are.
    held: u32,
    held_len: u32,
}

impl<'a> Reader<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            held: 0,
            held_len: 0,
        }
    }

    /// The bytes of which no bit was read.
    pub const fn rest(&self) -> &'a [u8] {
        self.bytes
    }

    /// `len` is at most 24.
    #[inline(always)]
    pub fn bits(&mut self, len: u32) -> Option<u32> {
        while self.held_len < len {
            let (&byte, rest) = self.bytes.split_first()?;
            self.held |= u32::from(byte) << self.held_len;
            (self.bytes, self.held_len) = (rest, self.held_len + 8);
        }
        let value = self.held & !(u32::MAX << len);
        (self.held, self.held_len) = (self.held >> len, self.held_len - len);
        Some(value)
    }

    pub fn number(&mut self) -> Option<u32> {
        let mut value = 0;
        loop {
            let group = self.bits(4)?;
            value = value << 3 | group & 7;
            if group < 8 {
                return Some(value);
            }
        }
    }

    pub fn block(&mut self) -> Option<&'a [u8]> {
        let len = self.number()?.try_into().ok()?;
        let (block, rest) = self.bytes.split_at_checked(len)?;
        *self = Self::new(rest);
        Some(block)
    }
}
