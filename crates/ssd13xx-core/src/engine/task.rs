//! The parts that a call is made of, in the datasheets' order.

/// Declares the tasks once, for the enum and for the list of them.
macro_rules! tasks {
    ($($(#[$doc:meta])* $task:ident,)*) => {
        /// One part of a call. A transfer skips it if the chip already holds what is wanted.
        #[derive(Clone, Copy, Debug)]
        pub(super) enum Task {
            $($(#[$doc])* $task,)*
        }

        impl Task {
            /// Every task, in order.
            pub(super) const ALL: &[Self] = &[$(Self::$task),*];
        }
    };
}

tasks! {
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
    /// Ends a deep sleep, which an earlier program may have begun.
    RegulatorOn,
    WaitForRegulator,
    DisplayOff,
    StopScroll,
    Registers,
    /// Lights a panel again that was switched off only for a register's sake.
    Relight,
    ClearMargins,
    /// The pixels or the raw commands of the call's source.
    Payload,
    /// It comes after the pixels, so that rows are written before they come into view.
    StartLine,
    StartScroll,
    PumpOff,
    RegulatorOff,
    WaitForPump,
    VbatOff,
    VccOff,
    VccOn,
    WaitForPanelSupply,
    DisplayOn,
    Lock,
}
