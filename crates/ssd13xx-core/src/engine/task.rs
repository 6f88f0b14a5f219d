//! The parts that a call is made of, in the datasheets' order.

/// One part of a call. A transfer skips it if the chip already holds what is wanted.
///
/// A new task goes into [`ALL`](Self::ALL) at the same place as here. It then needs an arm in
/// `Transfer::command` if it is one fixed command, in `Transfer::pin_or_wait` if it is a pin or a wait,
/// or else in `Transfer::queue_bytes`. With no arm it does nothing.
#[derive(Clone, Copy, Debug)]
pub(super) enum Task {
    VbatOn,
    WaitForLogicSupply,
    /// Switches a lit panel off, so that its supply can be cut for the reset.
    SwitchOffForReset,
    VccOffForReset,
    ResetLow,
    WaitInReset,
    ResetHigh,
    WaitAfterReset,
    /// Completes a command that the chip has only partly received.
    Filler,
    Unlock,
    DisplayOff,
    StopScroll,
    Registers,
    ClearMargins,
    /// The pixels or the raw commands of the call's source.
    Payload,
    /// It comes after the pixels, so that rows are written before they come into view.
    StartLine,
    StartScroll,
    PumpOff,
    WaitForPump,
    VbatOff,
    VccOff,
    VccOn,
    WaitForPanelSupply,
    DisplayOn,
    Lock,
}

impl Task {
    /// Every task, in order.
    pub(super) const ALL: &[Self] = &[
        Self::VbatOn,
        Self::WaitForLogicSupply,
        Self::SwitchOffForReset,
        Self::VccOffForReset,
        Self::ResetLow,
        Self::WaitInReset,
        Self::ResetHigh,
        Self::WaitAfterReset,
        Self::Filler,
        Self::Unlock,
        Self::DisplayOff,
        Self::StopScroll,
        Self::Registers,
        Self::ClearMargins,
        Self::Payload,
        Self::StartLine,
        Self::StartScroll,
        Self::PumpOff,
        Self::WaitForPump,
        Self::VbatOff,
        Self::VccOff,
        Self::VccOn,
        Self::WaitForPanelSupply,
        Self::DisplayOn,
        Self::Lock,
    ];
}
