//! What the caller of a replay can choose.

use std::path::PathBuf;
use std::time::Duration;

use crate::panel::Panel;

/// The options of a replay. Start from `Options::default()` and set the fields that you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The panel. With `None`, it comes from the trace's header, or else it is guessed.
    pub panel: Option<Panel>,
    /// The channels of a capture. By default they are found automatically.
    #[cfg(feature = "capture")]
    pub pins: crate::capture::Pins,
    /// The 7-bit I2C address of the display to show, for a bus that has two displays.
    ///
    /// With `None`, a capture shows the display at 3C if there is one, and else the one at 3D.
    pub address: Option<u8>,
    /// Whether each warning of the datasheet checker stays a warning in the report on a trace.
    ///
    /// By default, the rules that nearly all working drivers break are reported as notes. In the
    /// report on a capture they always are.
    pub strict: bool,
    /// Where to save an animated PNG.
    ///
    /// For a trace, it shows the time after the last event. For a capture, it shows each frame in
    /// the capture, and then the time after it if the display is still scrolling or fading.
    pub animation: Option<PathBuf>,
    /// How many frames the animation has for the time after the last event. The default is 100.
    pub frames: u16,
    /// The time between those frames. The default is 40 ms.
    pub interval: Duration,
    /// How many times the pictures and the animation are rotated clockwise by 90 degrees.
    pub quarter_turns: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            panel: None,
            #[cfg(feature = "capture")]
            pins: crate::capture::Pins::default(),
            address: None,
            strict: false,
            animation: None,
            frames: 100,
            interval: Duration::from_millis(40),
            quarter_turns: 0,
        }
    }
}
