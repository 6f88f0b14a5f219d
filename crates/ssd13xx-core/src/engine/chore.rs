//! The parts that operations are made of.

/// One part of an operation. Whichever an operation needs, it does them in this order.
#[derive(Clone, Copy)]
pub(crate) enum Chore {
    VbatOn,
    PowerOnWait,
    ResetLow,
    ResetPulse,
    ResetHigh,
    ResetRecovery,
    Filler,
    Unlock,
    DisplayOff,
    StopScroll,
    Registers,
    OpenRam,
    /// All of it: start line, offset and remap can each bring hidden parts into view.
    ClearRam,
    /// Before a hardware scroll starts.
    ClearMargins,
    Payload,
    /// After the pixels, so that rows are written before they scroll into view.
    StartLine,
    StartScroll,
    PumpOff,
    PumpWait,
    VbatOff,
    VccOff,
    VccOn,
    SupplyWait,
    DisplayOn,
    Lock,
    /// Not a part of its own: sends unchanged registers too.
    AllRegisters,
}

impl Chore {
    pub(super) const ORDER: [Self; Self::AllRegisters as usize] = [
        Self::VbatOn,
        Self::PowerOnWait,
        Self::ResetLow,
        Self::ResetPulse,
        Self::ResetHigh,
        Self::ResetRecovery,
        Self::Filler,
        Self::Unlock,
        Self::DisplayOff,
        Self::StopScroll,
        Self::Registers,
        Self::OpenRam,
        Self::ClearRam,
        Self::ClearMargins,
        Self::Payload,
        Self::StartLine,
        Self::StartScroll,
        Self::PumpOff,
        Self::PumpWait,
        Self::VbatOff,
        Self::VccOff,
        Self::VccOn,
        Self::SupplyWait,
        Self::DisplayOn,
        Self::Lock,
    ];
}

/// A set of chores.
#[derive(Clone, Copy)]
#[must_use]
pub(crate) struct Chores(u32);

impl Chores {
    pub(crate) const NONE: Self = Self(0);

    #[inline(always)]
    pub(super) const fn of(mut chores: &[Chore]) -> Self {
        let mut set = Self::NONE;
        while let [chore, rest @ ..] = chores {
            (set, chores) = (set.with(*chore), rest);
        }
        set
    }

    pub(super) const fn with(self, chore: Chore) -> Self {
        Self(self.0 | 1 << chore as u32)
    }

    pub(super) const fn without(self, chore: Chore) -> Self {
        Self(self.0 & !(1 << chore as u32))
    }

    pub(super) const fn and(self, more: Self) -> Self {
        Self(self.0 | more.0)
    }

    pub(super) const fn has(self, chore: Chore) -> bool {
        self.0 >> chore as u32 & 1 != 0
    }

    pub(crate) const fn is_empty(self) -> bool {
        self.0 == 0
    }
}
