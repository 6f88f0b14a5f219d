//! Groups the bits of SPI into words.
//!
//! Bits are held until a boundary: CS# rises, or D/C# changes. If they then make whole words, all
//! is well. If not, the pauses of the clock show which bits are left over.

use embedded_hal::digital::PinState;

use super::output::Output;

/// Bits are not held beyond this many, which is more than a frame of any of the chips.
const MOST_BITS: usize = 1 << 19;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordSize {
    Eight = 8,
    /// 3-wire SPI, whose first bit is D/C#.
    Nine = 9,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bit {
    pub time: u64,
    value: bool,
    pub dc: bool,
    pub follows_pause: bool,
    /// Its clock edge is not in the capture.
    is_guessed: bool,
}

impl Bit {
    pub fn seen(time: u64, value: bool, dc: bool) -> Self {
        Self {
            time,
            value,
            dc,
            follows_pause: false,
            is_guessed: false,
        }
    }

    pub fn guessed(time: u64, value: bool, dc: bool) -> Self {
        Self {
            is_guessed: true,
            ..Self::seen(time, value, dc)
        }
    }
}

/// Why the held bits are turned into words now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    /// A word ends here.
    Boundary,
    /// There are too many bits to hold. More follow.
    Overflow,
    Capture,
}

pub(super) struct Words {
    size: WordSize,
    period: u64,
    bits: Vec<Bit>,
    /// Whether the first held bit starts a word. At the start of a capture it need not.
    is_aligned: bool,
}

impl Words {
    pub fn new(size: WordSize, period: u64) -> Self {
        Self {
            size,
            period,
            bits: Vec::new(),
            is_aligned: false,
        }
    }

    pub fn size(&self) -> usize {
        self.size as usize
    }

    pub fn lacks_one_bit(&self) -> bool {
        (self.bits.len() + 1) % self.size() == 0
    }

    /// CS# has fallen.
    pub fn select(&mut self) {
        self.is_aligned = true;
    }

    pub fn push(&mut self, bit: Bit, output: &mut Output) {
        self.bits.push(bit);
        if self.bits.len() == MOST_BITS {
            self.end(End::Overflow, output);
        }
    }

    /// `bit` has another D/C# than the bit before it. That is a boundary, unless the driver has
    /// changed D/C# while its SPI peripheral was still sending.
    pub fn change_dc(&mut self, bit: Bit, output: &mut Output) {
        let began_running = |first: &Bit| !self.is_aligned && first.time / 16 < self.period;
        if self.bits.len() % self.size() == 0
            || bit.follows_pause
            || self.bits.first().is_some_and(began_running)
        {
            self.end(End::Boundary, output);
        } else {
            output.faults.dc_inside_byte.add(bit.time);
        }
    }

    pub fn end(&mut self, end: End, output: &mut Output) {
        let mut bits = std::mem::take(&mut self.bits);
        self.drop_needless_guesses(&mut bits);
        let strays = if self.is_aligned {
            0
        } else {
            self.leading_strays(&bits, end)
        };
        self.is_aligned = true;
        output.faults.stray_clocks += strays as u64;

        let mut rest = &bits[strays..];
        if rest.len() % self.size() != 0 {
            rest = self.emit_up_to_last_damage(rest, end, output);
        }
        rest = self.emit(rest, output);
        match (end, rest) {
            (_, []) => {}
            (End::Overflow, _) => self.bits.extend(rest),
            (End::Capture, _) => output.faults.ends_inside = true,
            // 3-wire SPI from 8-bit words is padded to whole bytes.
            (End::Boundary, _) if self.size == WordSize::Nine && bits.len() % 8 == 0 => {}
            (End::Boundary, _) => drop_bits(rest, output),
        }
    }

    /// Guessed bits are wrong where the bits that were seen make whole words.
    fn drop_needless_guesses(&self, bits: &mut Vec<Bit>) {
        if bits.iter().any(|bit| bit.is_guessed) {
            let cleaned = bursts(bits).flat_map(|burst| {
                let seen = burst.iter().filter(|bit| !bit.is_guessed).count();
                let is_needed = seen % self.size() != 0;
                burst.iter().filter(move |bit| is_needed || !bit.is_guessed)
            });
            *bits = cleaned.copied().collect();
        }
    }

    /// How many of a capture's first bits are chatter, or the end of a word that began earlier.
    fn leading_strays(&self, bits: &[Bit], end: End) -> usize {
        let size = self.size();
        let lengths = Vec::from_iter(bursts(bits).map(<[Bit]>::len));
        let short = lengths.iter().take_while(|&&length| length < size).count();
        let chatter: usize = lengths[..short].iter().sum();
        match (end, &lengths[short..]) {
            // Pauses between all bits say nothing about words.
            (End::Boundary, []) => bits.len() % size,
            (_, []) => 0,
            (End::Boundary, _) => chatter + (bits.len() - chatter) % size,
            (_, [_]) => chatter,
            (_, [first, ..]) => chatter + first % size,
        }
    }

    /// Drops each unfinished word that a burst of whole words follows. Gives the remaining bits.
    fn emit_up_to_last_damage<'a>(
        &self,
        bits: &'a [Bit],
        end: End,
        output: &mut Output,
    ) -> &'a [Bit] {
        let is_whole = |burst: &&[Bit]| burst.len() % self.size() == 0;
        let (whole, all) = (bursts(bits).filter(is_whole).count(), bursts(bits).count());
        // Interrupts pause a bit-banged bus anywhere. Such pauses are no guide.
        if 2 * whole + usize::from(end != End::Boundary) < all {
            return bits;
        }
        let (mut start, mut position) = (0, 0);
        for burst in bursts(bits) {
            if is_whole(&burst) && (position - start) % self.size() != 0 {
                drop_bits(self.emit(&bits[start..position], output), output);
                start = position;
            }
            position += burst.len();
        }
        &bits[start..]
    }

    /// Passes on the whole words, and gives the bits after them.
    fn emit<'a>(&self, bits: &'a [Bit], output: &mut Output) -> &'a [Bit] {
        let words = bits.chunks_exact(self.size());
        let rest = words.remainder();
        for word in words {
            let (first, last) = (word[0], word[word.len() - 1]);
            let dc = match self.size {
                WordSize::Eight => last.dc,
                WordSize::Nine => first.value,
            };
            if word.iter().any(|bit| bit.is_guessed) {
                output.faults.retimed.add(first.time);
            }
            let byte = word
                .iter()
                .fold(0, |byte, bit| byte << 1 | u8::from(bit.value));
            let length = last
                .time
                .saturating_sub(first.time)
                .saturating_add(self.period);
            output.byte(first.time, length, PinState::from(dc), byte);
        }
        rest
    }
}

/// The runs of bits between pauses of the clock.
fn bursts(bits: &[Bit]) -> impl Iterator<Item = &[Bit]> {
    bits.chunk_by(|_, next| !next.follows_pause)
}

fn drop_bits(bits: &[Bit], output: &mut Output) {
    match bits {
        [] => {}
        // Lines chatter while the board powers up, and a clock of mode 3 goes to its idle level.
        [_] | [_, _] if output.bytes == 0 => output.faults.stray_clocks += bits.len() as u64,
        [first, ..] => output.faults.incomplete.add(first.time),
    }
}
