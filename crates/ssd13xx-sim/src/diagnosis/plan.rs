//! Decides from the first events what to replay, and on which panel.

use embedded_hal::digital::PinState;

use super::error::Cause;
use super::guess::guess;
use super::mistakes;
use super::options::Options;
use super::source::{Origin, Source};
use crate::event::Event;
use crate::models::Paging;
use crate::panel::Panel;
use crate::report::{Remark, Report, Topic};
use crate::stream::{DISPLAY_ADDRESSES, Fits, bytes_of};

pub(super) struct Plan {
    pub panel: Panel,
    /// Only the I2C writes to this address are replayed.
    pub address: Option<u8>,
    pub start: Start,
    /// The capture starts in the middle of pixel data whose address is not known.
    pub skips_first_data: bool,
}

/// The state of the chip before the first event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    AfterReset,
    /// The capture began after init, so a usual one is assumed.
    Running(Paging),
}

impl Plan {
    pub fn make(
        source: &mut Source,
        options: &Options,
        report: &mut Report,
    ) -> Result<Self, Cause> {
        let origin = source.origin();
        let named = named_panel(source, options)?;
        let mut head = source.head()?;
        if head.is_empty() && named.is_none() && origin == Origin::Trace {
            return Err(Cause::Empty);
        }

        let used = Vec::from_iter(
            DISPLAY_ADDRESSES
                .into_iter()
                .filter(|&address| (head.iter()).any(|event| i2c_address(event) == Some(address))),
        );
        let first_used = used.first().copied().filter(|_| origin == Origin::Capture);
        let address = options.address.or(first_used);
        let has_two_chips =
            (used.len() == 2 && options.address.is_none()) || head.contains(&Event::Chip(2));
        head.retain(|event| !is_for_other_display(event, address));

        let fits = Fits::of(head.iter().flat_map(bytes_of));
        let fit = (named.as_ref()).map_or(fits.best(), |panel| fits.for_chip(panel.chip()));
        let misframed = mistakes::misframed(&head);
        let began_late = origin == Origin::Capture
            && !(fit.has_init() || fits.best().has_init() || begins_with_reset(&head))
            && head.iter().flat_map(bytes_of).next().is_some()
            && misframed.is_none()
            && !source.signals().has_lost_writes;
        let start = match began_late {
            true if fit.uses_pages() => Start::Running(Paging::Pages),
            true => Start::Running(Paging::Windows),
            false => Start::AfterReset,
        };
        let mistake = |message: &str| origin.judge(Remark::warning(Topic::Darkness, message));
        report.add(misframed.as_ref().map(|found| mistake(found.explanation)));

        let panel = match named {
            Some(panel) => panel,
            None => {
                let meant = misframed.map(|found| vec![Event::Command(found.commands)]);
                let guess = guess(meant.as_ref().unwrap_or(&head), start, has_two_chips)?;
                report.add([guess.remark(origin)]);
                guess.panel
            }
        };
        report.add(
            mistakes::ssd1306_code(&panel, &fits)
                .as_deref()
                .map(mistake),
        );
        let address = address.filter(|_| panel.chip_count() == 1 || options.address.is_some());
        if used.len() == 2 && address.is_none() && panel.chip_count() == 1 {
            let message = "the writes to 3C and to 3D both went to this one panel; \
                           pass --address to replay only one display";
            report.add([Remark::note(Topic::Choice, message)]);
        }
        Ok(Self {
            panel,
            address,
            start,
            skips_first_data: began_late && fit.is_drawing(),
        })
    }
}

fn named_panel(source: &Source, options: &Options) -> Result<Option<Panel>, Cause> {
    match (&options.panel, source.named_panel()) {
        (None, Some((name, line))) => {
            (Panel::named(name).map(Some)).map_err(|error| Cause::UnknownPanel { line, error })
        }
        (panel, _) => Ok(panel.clone()),
    }
}

fn i2c_address(event: &Event) -> Option<u8> {
    match event {
        Event::I2c { address, bytes } if !bytes.is_empty() => Some(*address),
        Event::I2cRead { address, .. } => Some(*address),
        _ => None,
    }
}

pub(super) fn is_for_other_display(event: &Event, shown: Option<u8>) -> bool {
    (i2c_address(event).zip(shown))
        .is_some_and(|(address, shown)| address != shown && DISPLAY_ADDRESSES.contains(&address))
}

fn begins_with_reset(head: &[Event]) -> bool {
    let first = head.iter().find(|event| !matches!(event, Event::Wait(_)));
    first == Some(&Event::Reset(PinState::Low))
}
