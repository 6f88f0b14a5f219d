//! Replays a trace or a logic-analyser capture, and explains the picture that it gives.
//!
//! This is what the command `ssd13xx-sim replay` does. It guesses the panel if none is given,
//! folds repeated findings into one line, and says why a display is dark.
//!
//! ```
//! use ssd13xx_sim::diagnosis::{self, Options};
//!
//! // An init sequence that forgets to switch the display on.
//! let trace = "C ae d5 80 a8 3f d3 00 8d 14 a1 c8 da 12";
//! let result = diagnosis::replay(trace.as_bytes(), &Options::default(), |_, _| {})?;
//!
//! assert_eq!(result.panel.name(), "ssd1306-128x64");
//! assert!(result.report.remarks()[0].to_string().contains("never switched on"));
//! # Ok::<(), diagnosis::ReplayError>(())
//! ```

mod darkness;
mod error;
mod film;
mod fold;
mod frames;
mod guess;
mod mistakes;
mod options;
mod plan;
mod player;
mod run;
mod source;
mod usual_init;

pub use crate::report::{Place, Remark, Report};
pub use error::ReplayError;
pub use options::Options;
pub use run::{Diagnosis, replay, replay_file};
