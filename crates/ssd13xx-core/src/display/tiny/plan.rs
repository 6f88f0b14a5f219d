//! What a [`TinyDisplay`](super::TinyDisplay) knows of its panel. The compiler works it all out.

use crate::{
    chip::{Chip, Settings, script::Entry},
    settings::panel::Panel,
};

/// A panel whose settings and rotation are fixed at compile time. Make one with
/// [`fixed_panel!`](crate::fixed_panel), and do not implement this trait by hand.
pub trait FixedPanel {
    /// The controller.
    type Chip: Chip;
    /// The array that holds the framebuffer.
    type Buffer: AsRef<[u8]> + AsMut<[u8]>;

    #[doc(hidden)]
    const PLAN: Plan<Self::Chip>;
}

/// Declares a [`FixedPanel`] for a [`TinyDisplay`](crate::TinyDisplay), from any constant `Panel`.
///
/// It makes a unit struct, whose constant `PANEL` is that panel. To change a preset, use the panel's
/// methods `rotated`, `mirrored` and `with_commands`.
///
/// ```
/// use ssd13xx::ssd1306::{Panel, Rotation, checked, fixed_panel, panels::P128X32};
///
/// fixed_panel!(pub Portrait: Panel = P128X32.rotated(Rotation::Deg90));
/// fixed_panel!(Inverted: Panel = checked!(P128X32.with_commands(&[&[0xA7]])));
/// assert_eq!(Portrait::PANEL.buffer_len(), 512);
/// ```
///
/// A module with two controllers does not compile:
///
/// ```compile_fail,E0080
/// use ssd13xx::ssd1320::{Dual, Panel, fixed_panel, panels::P320X132};
///
/// fixed_panel!(Wide: Panel<Dual> = P320X132);
/// ```
#[macro_export]
macro_rules! fixed_panel {
    ($(#[$attribute:meta])* $visibility:vis $name:ident: $type:ty = $panel:expr $(;)?) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug)]
        $visibility struct $name;

        impl $name {
            /// The panel that this type stands for.
            $visibility const PANEL: $type = $panel;
        }

        // An array needs its length first, and only a constant outside generic code can give it.
        const _: () = {
            use $crate::fixed::{Byte, PanelType, Plan, Script};

            const LEN: usize = Script::<0>::of($name::PANEL).len;
            const BYTES: [Byte; LEN] = Script::of($name::PANEL).bytes;

            impl $crate::FixedPanel for $name {
                type Chip = <$type as PanelType>::Chip;
                type Buffer = [u8; $name::PANEL.buffer_len()];

                const PLAN: Plan<Self::Chip> = Plan::new($name::PANEL, &BYTES);
            }
        };
    };
}

/// Names the chip of a type of panel.
pub trait PanelType {
    /// That chip.
    type Chip: Chip;
}

impl<C: Chip> PanelType for Panel<C> {
    type Chip = C;
}

/// An opcode or a parameter. Each goes out by itself, so no command needs room in RAM.
#[derive(Clone, Copy, Debug)]
pub struct Byte {
    pub(super) role: Role,
    pub(super) value: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Opcode,
    Parameter,
    /// The opcode of a command that has to follow the one before it.
    LinkedOpcode,
}

/// Commands, as their bytes.
#[derive(Debug)]
pub struct Script<const N: usize> {
    /// As many as fit.
    pub bytes: [Byte; N],
    /// How many there are, which may be more.
    pub len: usize,
}

impl<const N: usize> Script<N> {
    pub(super) const EMPTY: Self = Self {
        bytes: [Byte {
            role: Role::Opcode,
            value: 0,
        }; N],
        len: 0,
    };

    /// All commands that `panel` needs, in the order of the fields of [`Plan`].
    pub const fn of<C: Chip<Script = [u8; S]>, const S: usize>(panel: Panel<C>) -> Self {
        let mut settings = sent_settings(panel);
        let mut script = Self::EMPTY;
        script.push_unlock(&mut settings);
        script.push(C::DISPLAY_OFF);
        script.push(C::STOP_SCROLL);
        let (mut entries, mut registers) = (settings.const_registers(), C::REGISTERS);
        while let (Some((entry, rest)), [register, others @ ..]) =
            (Entry::split(entries), registers)
        {
            match register.follows {
                _ if entry.is_omitted() => {}
                Some(_) => script.push_as(Role::LinkedOpcode, entry.command),
                None => script.push(entry.command),
            }
            (entries, registers) = (rest, others);
        }
        script.push(C::DISPLAY_OFF);
        script.push(C::PUMP_OFF);
        script.push(C::DISPLAY_ON);
        script
    }

    const fn push_unlock<C: Chip<Script = [u8; S]>, const S: usize>(
        &mut self,
        settings: &mut Settings<C>,
    ) {
        self.push(C::FILLER);
        self.push(C::UNLOCK);
        if let Some(field) = C::REGULATOR {
            if let Ok(regulator) = Entry::find(settings.const_registers(), field) {
                self.push(regulator.command);
            }
        }
    }

    pub(super) const fn push(&mut self, command: &[u8]) {
        self.push_as(Role::Opcode, command);
    }

    /// `role` is that of the first byte.
    const fn push_as(&mut self, mut role: Role, mut command: &[u8]) {
        while let [value, parameters @ ..] = command {
            if self.len < N {
                self.bytes[self.len] = Byte {
                    role,
                    value: *value,
                };
            }
            (self.len, role, command) = (self.len + 1, Role::Parameter, parameters);
        }
    }
}

/// A panel's settings, and the commands for each thing that a call may have to do.
#[derive(Debug)]
pub struct Plan<C: Chip> {
    pub(super) settings: Settings<C>,
    /// Makes a chip in any state take commands.
    pub(super) unlock: &'static [Byte],
    /// Switches the display off, stops any scroll, and sets every register.
    pub(super) set_up: &'static [Byte],
    pub(super) switch_off: &'static [Byte],
    pub(super) switch_on: &'static [Byte],
}

impl<C: Chip<Script = [u8; S]>, const S: usize> Plan<C> {
    /// `bytes` are those of the [`Script`] of `panel`.
    pub const fn new(panel: Panel<C>, bytes: &'static [Byte]) -> Self {
        let mut settings = sent_settings(panel);
        let mut unlock = Script::<0>::EMPTY;
        unlock.push_unlock(&mut settings);
        let (unlock, rest) = bytes.split_at(unlock.len);
        let (rest, switch_on) = rest.split_at(rest.len() - C::DISPLAY_ON.len());
        let (set_up, switch_off) =
            rest.split_at(rest.len() - C::DISPLAY_OFF.len() - C::PUMP_OFF.len());
        Self {
            settings,
            unlock,
            set_up,
            switch_off,
            switch_on,
        }
    }
}

/// This runs only in the compiler, where a panic is an error message.
const fn sent_settings<C: Chip<Script = [u8; S]>, const S: usize>(panel: Panel<C>) -> Settings<C> {
    assert!(
        C::CONTROLLERS == 1,
        "a `TinyDisplay` cannot drive a module with two controllers: use a `Display`"
    );
    match panel.0.as_sent() {
        Ok(settings) => settings,
        Err(error) => panic!("{}", error.message().as_str()),
    }
}
