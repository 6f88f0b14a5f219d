//! The `ssd13xx-sim` command.

#[cfg(feature = "capture")]
mod decode;
mod files;
mod messages;
mod replay;

use std::process::ExitCode;

use clap::Parser;

/// The status that clap gives a bad command line, too.
const EXIT_ERROR: u8 = 2;

/// An emulator of SSD13xx and SH110x OLED panels
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Play a trace or a logic-analyser capture into a panel, show the picture, and report problems
    #[command(after_help = replay::panel_list())]
    Replay(replay::Replay),
    /// Print the display traffic in a logic-analyser capture as a trace
    #[cfg(feature = "capture")]
    Decode(decode::Decode),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Replay(replay) => replay.run(),
        #[cfg(feature = "capture")]
        Command::Decode(decode) => decode.run(),
    };
    outcome.unwrap_or_else(|error| {
        messages::tell(format_args!("error: {error}"));
        ExitCode::from(EXIT_ERROR)
    })
}
