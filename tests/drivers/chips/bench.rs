//! A running display on a bus that writes down what it is sent.

use std::{cell::RefCell, fmt::Debug, ops::RangeInclusive, rc::Rc};

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal_mock::eh1::delay::NoopDelay;
use ssd13xx_core::{
    Buffered, Display, Error, Glass, Output, Panel, RamWindow, ReadBus, Rotation, Setting,
    chip::{Addressing, Chip},
    settings::{Clock, GrayTable, Phases},
};

/// What every read of the bus gives.
pub const READ: u8 = 0x40;

#[derive(Clone, Default)]
pub struct Recorder(Rc<RefCell<Vec<String>>>);

impl Recorder {
    fn take(&self) -> String {
        self.0.take().join(" ").replace("] [", " ")
    }
}

impl WriteOnlyDataCommand for Recorder {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes @ [_, ..]) = bytes else {
            panic!("a command must be one or more plain bytes");
        };
        assert!(bytes.len() <= 7, "display-interface-i2c would panic");
        self.0.borrow_mut().push(hex(bytes));
        Ok(())
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let text = match data {
            DataFormat::U8(bytes) => hex(bytes),
            DataFormat::U16BEIter(words) => join(words.map(|word| format!("{word:04X}"))),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        };
        self.0.borrow_mut().push(format!("[{text}]"));
        Ok(())
    }
}

impl ReadBus for Recorder {
    fn read_status(&mut self) -> Result<u8, DisplayError> {
        self.0.borrow_mut().push("status".into());
        Ok(READ)
    }

    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        bytes.fill(READ);
        self.0.borrow_mut().push("read".into());
        Ok(())
    }
}

type Oled<C> = Display<C, Recorder, Buffered<Vec<u8>>>;

pub struct Bench<C: Chip> {
    pub display: Oled<C>,
    bus: Recorder,
}

impl<C: Chip> Bench<C> {
    /// A display after `init`.
    pub fn new(panel: Panel<C>) -> Self {
        let bus = Recorder::default();
        let mut display = Display::new(bus.clone(), panel, vec![0; panel.buffer_len()]);
        display.init(&mut NoopDelay).unwrap();
        bus.take();
        Self { display, bus }
    }

    pub fn call(&mut self, call: impl FnOnce(&mut Oled<C>) -> Result<(), Error>) -> Outcome {
        let result = call(&mut self.display);
        if result.is_err() {
            // This changes nothing, but brings out whatever the refused call left for later.
            self.display.set(Output::On).unwrap();
        }
        let sent = self.bus.take();
        Outcome { result, sent }
    }

    pub fn set(&mut self, setting: impl Setting<C>) -> Outcome {
        self.call(|display| display.set(setting))
    }

    /// A new orientation waits for the flush. This gives what that sends before its first window.
    #[track_caller]
    pub fn turn(&mut self, orientation: impl Setting<C>) -> Outcome {
        self.set(orientation).sends("");
        let Outcome { result, sent } = self.flush();
        let (before, _) = sent
            .split_once(&format!(" {:02X} ", C::COLUMN_WINDOW))
            .unwrap();
        let sent = before.to_owned();
        Outcome { result, sent }
    }

    /// Sends the two ends of a setting's `legal` range as these `commands`, and refuses more.
    #[track_caller]
    pub fn ranges<S: Setting<C>>(
        &mut self,
        setting: fn(u8) -> S,
        legal: RangeInclusive<u8>,
        commands: [&str; 2],
    ) {
        let (least, most) = legal.into_inner();
        self.set(setting(least)).sends(commands[0]);
        self.set(setting(most)).sends(commands[1]);
        for value in [least.checked_sub(1), most.checked_add(1)]
            .into_iter()
            .flatten()
        {
            self.set(setting(value))
                .outside(value.into(), least.into()..=most.into());
        }
    }

    /// Sends each setting as the command beside it.
    #[track_caller]
    pub fn maps<S: Setting<C>, const N: usize>(&mut self, table: [(S, &str); N]) {
        for (setting, command) in table {
            self.set(setting).sends(command);
        }
    }

    pub fn command(&mut self, command: &[u8]) -> Outcome {
        self.call(|display| display.command(command))
    }

    pub fn write(&mut self, place: impl Addressing<C>, bytes: &[u8]) -> Outcome {
        self.call(|display| display.write_ram(place, bytes))
    }

    /// Reads four bytes of RAM.
    pub fn read(&mut self, window: RamWindow) -> Outcome {
        let mut bytes = [0; 4];
        let outcome = self.call(|display| display.read_ram(window, &mut bytes));
        assert_eq!(bytes, [READ; 4]);
        outcome
    }

    pub fn flush(&mut self) -> Outcome {
        self.call(|display| display.flush())
    }

    pub fn sleep(&mut self) -> Outcome {
        self.call(|display| display.sleep(&mut NoopDelay))
    }

    pub fn wake(&mut self) -> Outcome {
        self.call(|display| display.wake(&mut NoopDelay))
    }

    pub fn power_off(&mut self) -> Outcome {
        self.call(|display| display.power_off(&mut NoopDelay))
    }

    /// The frame rate is Fosc / (divider x clocks a row x rows) on every chip.
    #[track_caller]
    pub fn runs_at(&self, kilohertz: u32, divider: u32, row_clocks: u32, rows: u32) {
        let millihertz = kilohertz * 1_000_000 / (divider * row_clocks * rows);
        assert_eq!(self.display.frame_rate_millihertz(), Some(millihertz));
    }
}

/// Starts `panel` with a lit screen, upright and then turned by 180 degrees. Its writes must include
/// the `common` ones, and those of that orientation. Commas stand between the writes.
#[track_caller]
pub fn check_preset<C: Chip>(panel: Panel<C>, common: &str, by_orientation: [&str; 2]) {
    for (rotation, own) in [Rotation::Deg0, Rotation::Deg180]
        .into_iter()
        .zip(by_orientation)
    {
        let (bus, frame) = (Recorder::default(), vec![0xFF; panel.buffer_len()]);
        let mut display = Display::new(bus.clone(), panel.rotated(rotation), frame);
        display.init(&mut NoopDelay).unwrap();
        let mut writes = bus.0.take();
        writes.retain(|write| !write.starts_with('[') || write.len() < 16);
        let sent = format!(", {},", writes.join(", ").replace(", [", " ["));
        for write in common.split(", ").chain(own.split(", ")) {
            assert!(
                sent.contains(&format!(", {write},")),
                "{rotation:?}: no {write} in{sent}"
            );
        }
    }
}

/// A maker's `sample` for a panel `like` this one is taken as it is, so that `init` sends these `commands`.
#[track_caller]
pub fn check_sample<C: Chip<Script = [u8; N]>, const N: usize>(
    like: Panel<C>,
    sample: &str,
    commands: &str,
) {
    let glass = Glass::new(like.size().width as u16, like.size().height as u16);
    let sample = Vec::from_iter(sample.split(',').map(super::bytes_of));
    let sample = Vec::from_iter(sample.iter().map(Vec::as_slice));
    let panel = Panel::<C>::from_commands(glass, &sample).unwrap();
    check_preset(panel, commands, ["AF"; 2]);
    fails_with(
        Panel::<C>::from_commands(glass, &[&[0xEF, 1]]),
        "command 0xEF",
    );
}

/// What a call returned and sent.
#[must_use]
pub struct Outcome {
    result: Result<(), Error>,
    sent: String,
}

impl Outcome {
    #[track_caller]
    pub fn sends(self, expected: &str) {
        self.result.unwrap();
        assert_eq!(self.sent, expected);
    }

    #[track_caller]
    pub fn ends_with(self, expected: &str) {
        self.result.unwrap();
        assert!(self.sent.ends_with(expected), "sent {}", self.sent);
    }

    /// The call sent nothing, and its error has these `words`.
    #[track_caller]
    pub fn refuses(self, words: &str) {
        assert_eq!(self.sent, "");
        fails_with(self.result, words);
    }

    /// The call sent nothing, and its error names the `value` and the `legal` range.
    #[track_caller]
    pub fn outside(self, value: u32, legal: RangeInclusive<u32>) {
        self.refuses(&format!(" is {value}, outside {legal:?}"));
    }
}

/// The error has these `words`, and any number at their end is whole.
#[track_caller]
pub fn fails_with<T: Debug>(result: Result<T, Error>, words: &str) {
    let message = result.unwrap_err().to_string();
    let rest = message.split_once(words).map(|(_, rest)| rest);
    let found = rest.is_some_and(|rest| !rest.starts_with(char::is_numeric));
    assert!(found, "{message:?} lacks {words:?}");
}

/// Every table from a gamma value rises strictly from `first` to its longest pulse.
pub fn check_gamma_tables<const LEVELS: usize, const MIN: u8, const MAX: u8>(
    from_gamma: fn(f32, u8) -> Result<GrayTable<LEVELS, MIN, MAX>, Error>,
    first: u8,
    legal_longest: RangeInclusive<u8>,
) {
    for gamma in [0.1, 0.45, 1.0, 2.2, 10.0] {
        for longest in 0..=u8::MAX {
            let table = from_gamma(gamma, longest);
            if !legal_longest.contains(&longest) {
                fails_with(table, &format!("is {longest}, outside {legal_longest:?}"));
                continue;
            }
            let widths = *table.unwrap().widths();
            assert!(widths.is_sorted_by(|a, b| a < b), "{widths:?}");
            assert!(widths[0] >= first, "{widths:?}");
            assert_eq!(widths.last(), Some(&longest));
        }
    }
    for gamma in [0.09, 10.1, -1.0, f32::NAN, f32::INFINITY] {
        fails_with(from_gamma(gamma, *legal_longest.end()), "0.1..=10");
    }
}

/// Pulse widths that rise by `step`.
pub fn ramp<const LEVELS: usize>(first: u8, step: u8) -> [u8; LEVELS] {
    std::array::from_fn(|level| first + step * level as u8)
}

pub fn hex(bytes: &[u8]) -> String {
    join(bytes.iter().map(|byte| format!("{byte:02X}")))
}

fn join(words: impl Iterator<Item = String>) -> String {
    words.collect::<Vec<_>>().join(" ")
}

pub fn clock(divider: u16, oscillator: u8) -> Clock {
    Clock {
        divider,
        oscillator,
    }
}

pub fn phases(discharge: u8, precharge: u8) -> Phases {
    Phases {
        discharge,
        precharge,
    }
}

pub fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// A window from the first to the last column, and from the first to the last row or page.
pub fn window([left, right]: [u8; 2], [top, bottom]: [u8; 2]) -> RamWindow {
    RamWindow::new(left..=right, top..=bottom)
}
