//! The roles of channels: as the user gives them, and as channel names suggest them.

use std::str::FromStr;

use crate::text::excerpt;

/// What a channel is to the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Scl,
    Sda,
    Clk,
    Mosi,
    Dc,
    Cs,
    Res,
    Wr,
    /// One of the eight data lines of the 8080 bus.
    Data(usize),
}

/// Each role, its name in [`Pins`], and the other words that people name its channel with.
#[rustfmt::skip]
const ROLES: [(Role, &str, &[&str]); 8] = [
    (Role::Scl, "scl", &[]),
    (Role::Sda, "sda", &[]),
    (Role::Clk, "clk", &["sck", "sclk", "clock"]),
    (Role::Mosi, "mosi", &["din", "sdin", "sdi", "si", "copi", "pico"]),
    (Role::Dc, "dc", &["dcx", "dnc", "cd", "rs"]),
    (Role::Cs, "cs", &["csn", "ncs", "csx", "csb", "ss", "nss", "ssn"]),
    (Role::Res, "res", &["rst", "reset", "nres", "nrst", "nreset", "resn", "rstn", "resetn", "resx"]),
    (Role::Wr, "wr", &["wrn", "nwr", "wrx", "nwe"]),
];

impl Role {
    pub fn from_key(key: &str) -> Option<Self> {
        match key.as_bytes() {
            &[b'd', digit @ b'0'..=b'7'] => Some(Self::Data((digit - b'0').into())),
            _ => (ROLES.iter()).find_map(|&(role, name, _)| (name == key).then_some(role)),
        }
    }

    /// Modules print SCL and SDA beside their SPI pins too.
    pub fn on_spi(self) -> Self {
        match self {
            Self::Scl => Self::Clk,
            Self::Sda => Self::Mosi,
            other => other,
        }
    }

    /// The role that a channel's name suggests, as `D/C#`, `OLED_SCK` and `data[3]` do.
    pub fn from_channel_name(name: &str) -> Option<Self> {
        let name = name.to_lowercase().replace("d/c", "dc");
        let name = name.replace("c/d", "dc").replace('[', "");
        let of_word = |word: &str| {
            let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
            if matches!(stem, "d" | "db" | "data") {
                return Self::from_key(&format!("d{}", &word[stem.len()..]));
            }
            (ROLES.iter())
                .find(|(_, key, others)| *key == stem || others.contains(&stem))
                .map(|&(role, ..)| role)
        };
        let roles = name
            .split(|c: char| !c.is_alphanumeric())
            .filter_map(of_word);
        // In `D0 (SCK)`, `D0` is only the analyser's own name for the channel.
        roles.min_by_key(|role| matches!(role, Self::Data(_)))
    }
}

/// Says which channels of a capture are connected to which pins of the display.
///
/// It is parsed from text of the form `ROLE=CHANNEL,...`. A role is `scl` or `sda` for I2C, `clk`
/// or `mosi` for SPI, `wr` or `d0` to `d7` for the 8080 bus, or one of `dc`, `cs` and `res`. A
/// channel is given by its name or by its number. `dc=none` selects 3-wire SPI, and `cs=none` and
/// `res=none` ignore those pins.
///
/// Roles that are left out are found automatically. `Pins::default()` leaves out all of them.
///
/// ```
/// use ssd13xx_sim::capture::Pins;
///
/// let pins: Pins = "clk=D0,mosi=D1,dc=Channel 2,cs=none".parse()?;
/// assert!("clock=D0".parse::<Pins>().is_err());
/// # Ok::<(), ssd13xx_sim::capture::PinsError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pins(Vec<(Role, Option<String>)>);

impl Pins {
    /// Each role that is given, with its channel or `None` for `none`.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Role, Option<&str>)> {
        (self.0.iter()).map(|(role, channel)| (*role, channel.as_deref()))
    }

    /// Whether one of the roles is given the channel of this name.
    pub(super) fn mention(&self, name: &str) -> bool {
        let mut channels = self.iter().filter_map(|(_, channel)| channel);
        channels.any(|channel| is_same_name(channel, name))
    }
}

impl FromStr for Pins {
    type Err = PinsError;

    fn from_str(text: &str) -> Result<Self, PinsError> {
        let mut pins: Vec<(Role, Option<String>)> = Vec::new();
        for pair in text.split(',').filter(|pair| !pair.trim().is_empty()) {
            let (key, channel) = (pair.split_once('='))
                .map(|(key, channel)| (key.trim().to_ascii_lowercase(), channel.trim()))
                .filter(|(_, channel)| !channel.is_empty())
                .ok_or_else(|| Problem::NoPair(excerpt(pair)))?;
            let role = Role::from_key(&key).ok_or_else(|| Problem::UnknownRole(excerpt(&key)))?;
            let channel = (!channel.eq_ignore_ascii_case("none")).then(|| channel.to_owned());
            if channel.is_none() && !matches!(role, Role::Dc | Role::Cs | Role::Res) {
                return Err(Problem::Needed(key).into());
            }
            if pins.iter().any(|&(other, _)| other == role) {
                return Err(Problem::Twice(key).into());
            }
            pins.push((role, channel));
        }
        let bus_of = |&(role, _): &(Role, _)| match role {
            Role::Scl | Role::Sda => Some("I2C"),
            Role::Clk | Role::Mosi => Some("SPI"),
            Role::Wr | Role::Data(_) => Some("8080"),
            Role::Dc | Role::Cs | Role::Res => None,
        };
        let mut buses = Vec::from_iter(pins.iter().filter_map(bus_of));
        buses.dedup();
        match buses[..] {
            [first, second, ..] => Err(Problem::TwoBuses(first, second).into()),
            _ => Ok(Self(pins)),
        }
    }
}

/// Compares channel names without regard to case, spaces and underscores.
pub(super) fn is_same_name(a: &str, b: &str) -> bool {
    let plain = |name: &str| name.to_lowercase().replace([' ', '_'], "");
    plain(a) == plain(b)
}

/// The text for [`Pins`] is not a valid list of `ROLE=CHANNEL` pairs.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct PinsError(Problem);

impl From<Problem> for PinsError {
    fn from(problem: Problem) -> Self {
        Self(problem)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum Problem {
    #[error("expected ROLE=CHANNEL, found `{0}`")]
    NoPair(String),
    #[error("`{0}` is not a role; the roles are scl, sda, clk, mosi, dc, cs, res, wr and d0 to d7")]
    UnknownRole(String),
    #[error("`{0}` needs a channel; only dc, cs and res can be `none`")]
    Needed(String),
    #[error("`{0}` is given twice")]
    Twice(String),
    #[error("the roles belong to two buses, {0} and {1}; give those of one")]
    TwoBuses(&'static str, &'static str),
}
