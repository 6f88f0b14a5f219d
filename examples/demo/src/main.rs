//! Drives any panel, on any bus and in any mode, into the emulator.
//!
//! ```text
//! cargo run --release --example demo
//! cargo run --release --example demo -- --panel ssd1357-128x128 --bus i2c --rotate 90 --png out.png
//! ls -l | cargo run --release --example demo -- --panel ssd1322-256x64 --console
//! cargo run --release --example demo -- --help
//! ```
//!
//! For code to copy, start with `quickstart.rs`: the demo chooses at run time what firmware fixes
//! in its types.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use ssd13xx_demo::{options, run};

fn main() -> ExitCode {
    match run::run(
        &options::Options::parse(),
        &mut io::stdin(),
        &mut io::stdout(),
    ) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // If nobody listens, the exit status still tells.
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}
