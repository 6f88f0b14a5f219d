//! Counts down to an injected fault.

use std::task::Waker;

use crate::fault::{BusError, Cut, Fault, Line};

#[derive(Debug, Default)]
pub(crate) struct Injector {
    fault: Option<Fault>,
    pub fired: bool,
    /// The task that waits in a stalled write.
    pub stalled_task: Option<Waker>,
}

impl Injector {
    pub fn armed_with(fault: Fault) -> Self {
        Self {
            fault: Some(fault),
            ..Self::default()
        }
    }

    pub fn is_stalling(&self) -> bool {
        self.fired && matches!(self.fault, Some(Fault::Stall { .. }))
    }

    /// Whether this read is to fail. Of all faults, only an unplugged display does that.
    pub fn strike_read(&mut self) -> bool {
        let is_unplugged = matches!(self.fault, Some(Fault::Unplugged));
        self.fired |= is_unplugged;
        is_unplugged
    }

    /// If this write is to fail: how many of its bytes arrive at most, and the error.
    pub fn strike_write(&mut self) -> Option<(usize, BusError)> {
        let (nth, cut, error) = match self.fault.as_mut()? {
            Fault::Write { nth, cut } => (nth, *cut, BusError::Injected),
            Fault::Nack {
                nth,
                cut: Cut::Before,
            } => (nth, Cut::Before, BusError::AddressNack),
            Fault::Nack { nth, cut } => (nth, *cut, BusError::DataNack),
            Fault::Stall { nth, cut } => (nth, *cut, BusError::Stalled),
            Fault::Unplugged => {
                self.fired = true;
                return Some((0, BusError::AddressNack));
            }
            Fault::Pin { .. } => return None,
        };
        let arriving = match cut {
            Cut::Before => 0,
            Cut::After(count) => count,
            Cut::AfterAll => usize::MAX,
        };
        count_down(nth, &mut self.fired).then_some((arriving, error))
    }

    /// Whether this use of a pin is to fail.
    pub fn strike_pin(&mut self, used: Line) -> bool {
        match &mut self.fault {
            Some(Fault::Pin { line, nth }) if *line == used => count_down(nth, &mut self.fired),
            _ => false,
        }
    }
}

/// True once, when the count is used up.
fn count_down(remaining: &mut u64, fired: &mut bool) -> bool {
    let is_due = *remaining == 0 && !*fired;
    *remaining = remaining.saturating_sub(1);
    *fired |= is_due;
    is_due
}
