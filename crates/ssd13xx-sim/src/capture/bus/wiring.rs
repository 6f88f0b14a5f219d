//! Which channel is which pin.

use crate::capture::signals::Signals;
use crate::text::excerpt;

/// A kind of bus, with the channels that only it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::capture) enum Bus {
    I2c {
        sda: usize,
    },
    /// With no `dc`, every byte counts as a command. That only serves to explain a failure.
    FourWire {
        mosi: usize,
        dc: Option<usize>,
    },
    ThreeWire {
        mosi: usize,
    },
    Parallel {
        data: [usize; 8],
        dc: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::capture) struct Wiring {
    pub bus: Bus,
    /// SCL, the SPI clock, or WR#.
    pub clock: usize,
    pub cs: Option<usize>,
    pub res: Option<usize>,
}

impl Wiring {
    /// The data channels, from bit 0.
    pub fn data(&self) -> &[usize] {
        match &self.bus {
            Bus::I2c { sda: data }
            | Bus::FourWire { mosi: data, .. }
            | Bus::ThreeWire { mosi: data } => std::slice::from_ref(data),
            Bus::Parallel { data, .. } => data,
        }
    }

    pub fn dc(&self) -> Option<usize> {
        match self.bus {
            Bus::FourWire { dc, .. } => dc,
            Bus::Parallel { dc, .. } => Some(dc),
            Bus::I2c { .. } | Bus::ThreeWire { .. } => None,
        }
    }

    pub fn is_i2c(&self) -> bool {
        matches!(self.bus, Bus::I2c { .. })
    }

    /// Each role as `--pins` names it, with its channel.
    pub fn roles(&self) -> Vec<(&'static str, usize)> {
        let (clock, data): (_, &[_]) = match self.bus {
            Bus::I2c { .. } => ("scl", &["sda"]),
            Bus::FourWire { .. } | Bus::ThreeWire { .. } => ("clk", &["mosi"]),
            Bus::Parallel { .. } => ("wr", &["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"]),
        };
        let controls = [("dc", self.dc()), ("cs", self.cs), ("res", self.res)];
        let mut roles = vec![(clock, self.clock)];
        roles.extend(data.iter().copied().zip(self.data().iter().copied()));
        roles.extend(
            controls
                .iter()
                .filter_map(|&(role, channel)| Some((role, channel?))),
        );
        roles
    }

    /// The channels in use, one bit for each.
    pub fn mask(&self) -> u64 {
        (self.roles().iter()).fold(0, |mask, (_, channel)| mask | 1 << channel)
    }

    pub fn has_distinct_channels(&self) -> bool {
        self.mask().count_ones() as usize == self.roles().len()
    }

    pub fn bus_name(&self) -> &'static str {
        match self.bus {
            Bus::I2c { .. } => "I2C",
            Bus::FourWire { .. } => "4-wire SPI",
            Bus::ThreeWire { .. } => "3-wire SPI",
            Bus::Parallel { .. } => "8080",
        }
    }

    /// The value of `--pins` that selects this wiring.
    pub fn pins(&self, signals: &Signals) -> String {
        let pair = |(role, channel)| format!("{role}={}", excerpt(signals.name(channel)));
        Vec::from_iter(self.roles().into_iter().map(pair)).join(",")
    }
}
