//! `ssd13xx-sim decode`.

use std::error::Error;
use std::io::{self, BufWriter};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use ssd13xx_sim::capture::{Capture, Pins};

use crate::{files, messages};

#[derive(Args)]
pub struct Decode {
    /// A sigrok session, a VCD file or a raw CSV export; `-` reads standard input
    capture: PathBuf,
    #[command(flatten)]
    channels: Channels,
}

#[derive(Args)]
pub struct Channels {
    /// The channels of a capture, by name or number [default: found by name or behaviour]
    ///
    /// ROLE is scl or sda for I2C, clk or mosi for SPI, wr or d0 to d7 for 8080, or one of dc, cs
    /// and res. `dc=none` selects 3-wire SPI. `cs=none` and `res=none` ignore those pins.
    #[arg(long, value_name = "ROLE=CHANNEL,...")]
    pins: Option<Pins>,
}

impl Channels {
    pub fn pins(&self) -> Pins {
        self.pins.clone().unwrap_or_default()
    }
}

impl Decode {
    pub fn run(&self) -> Result<ExitCode, Box<dyn Error>> {
        let pins = self.channels.pins();
        let mut capture = if files::is_standard_input(&self.capture) {
            Capture::new(io::stdin().lock(), &pins)?
        } else {
            Capture::open(&self.capture, &pins)?
        };
        messages::unless_pipe_closed(capture.write_trace(BufWriter::new(io::stdout().lock())))
            .map_err(|error| format!("cannot write the trace: {error}"))?;
        messages::tell_report(&files::name(&self.capture), &capture.report());
        Ok(ExitCode::SUCCESS)
    }
}
