//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};
use ssd13xx_core::{Orientation, Rotation};
use ssd13xx_sim::{Feature, Panel};

/// Draws on an emulated OLED panel, through the real driver and bus
#[derive(Debug, Parser)]
#[command(name = "demo", version)]
pub struct Options {
    /// The panel [default: one of each chip]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = panel_parser())]
    pub panel: Option<Panel>,
    #[command(flatten)]
    pub setup: Setup,
    /// Draw this picture at the origin, in place of the scene
    #[arg(long, value_name = "IN.png")]
    pub image: Option<PathBuf>,
    /// Dither the picture to the panel's colours
    #[arg(long, requires = "image")]
    pub dither: bool,
    /// Show standard input in the console, and flush after each line
    #[arg(long, conflicts_with_all = ["image", "test_card"])]
    pub console: bool,
    /// Draw the test card, in place of the scene
    #[arg(long, conflicts_with = "image")]
    pub test_card: bool,
    /// Save the upright glass, and show no preview in the terminal
    #[arg(long, value_name = "OUT.png", requires = "panel")]
    pub png: Option<PathBuf>,
    /// Save the bus traffic, for `ssd13xx-sim replay`
    #[arg(long, value_name = "OUT.trace", requires = "panel")]
    pub trace: Option<PathBuf>,
}

/// How the panel is driven.
#[derive(Clone, Copy, Debug, Args)]
pub struct Setup {
    /// The bus to the controller
    #[arg(long, value_enum, default_value_t = Bus::Spi)]
    pub bus: Bus,
    /// How the driver holds pixels
    #[arg(long, value_enum, default_value_t = Mode::Buffered)]
    pub mode: Mode,
    /// Use the async driver
    #[arg(long = "async")]
    pub is_async: bool,
    /// The colours of a colour chip [default: 65k]
    #[arg(long, value_enum)]
    pub depth: Option<Depth>,
    /// Turn the picture clockwise
    #[arg(long, value_name = "DEGREES", default_value = "0", value_parser = rotation_parser())]
    pub rotate: Rotation,
    /// Flip the picture left to right, before it is turned
    #[arg(long)]
    pub mirror: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Bus {
    /// 4-wire SPI, from display-interface-spi
    Spi,
    /// 3-wire SPI, packed into bytes
    Spi3,
    /// 3-wire SPI in 9-bit words
    Spi3Words,
    /// I2C in chunks of 16 bytes, from display-interface-i2c
    I2c,
    /// I2C in plain writes of up to 255 bytes, which suits every HAL
    I2cPortable,
    /// I2C with one transaction a write
    I2cBulk,
    /// 8 data lines and WR#, from display-interface-parallel-gpio
    #[value(name = "8080")]
    Intel,
    /// The same with 16 data lines
    #[value(name = "8080-16")]
    IntelWide,
    /// 8 data lines and E
    #[value(name = "6800")]
    Motorola,
    /// The same with 16 data lines
    #[value(name = "6800-16")]
    MotorolaWide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Mode {
    /// One frame
    Buffered,
    /// Two frames, of which the difference is sent
    Diff,
    /// One bit a pixel, in two colours
    Mono,
    /// A few rows at a time
    Band,
    /// No buffer: colour chips only, and blocking
    Direct,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Depth {
    #[value(name = "256")]
    Colors256,
    #[value(name = "65k")]
    Colors65k,
    #[value(name = "262k")]
    Colors262k,
}

impl Bus {
    /// What a chip must have for this bus, and the name of that.
    pub fn needs(self) -> Option<(Feature, &'static str)> {
        match self {
            Self::Spi | Self::Intel | Self::Motorola => None,
            Self::Spi3 | Self::Spi3Words => Some((Feature::ThreeWireSpi, "3-wire SPI")),
            Self::I2c | Self::I2cPortable | Self::I2cBulk => Some((Feature::I2c, "I2C")),
            Self::IntelWide | Self::MotorolaWide => Some((Feature::SixteenBitBus, "16-bit")),
        }
    }

    pub fn is_wide(self) -> bool {
        matches!(self, Self::IntelWide | Self::MotorolaWide)
    }
}

/// How `value` is written on the command line.
pub fn name(value: &impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map(|it| it.get_name().into())
        .unwrap_or_default()
}

impl Setup {
    pub fn orientation(&self) -> Orientation {
        let turned = Orientation::new(self.rotate);
        if self.mirror {
            turned.mirrored()
        } else {
            turned
        }
    }
}

fn panel_parser() -> impl TypedValueParser<Value = Panel> {
    PossibleValuesParser::new(Panel::all_names()).try_map(|name| Panel::named(&name.to_lowercase()))
}

fn rotation_parser() -> impl TypedValueParser<Value = Rotation> {
    PossibleValuesParser::new(["0", "90", "180", "270"]).map(|degrees| match degrees.as_str() {
        "90" => Rotation::Deg90,
        "180" => Rotation::Deg180,
        "270" => Rotation::Deg270,
        _ => Rotation::Deg0,
    })
}
