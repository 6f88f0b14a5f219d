//! Exact instruction counts from SysTick, under QEMU's `-icount shift=6`.

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::{debug, hprintln};

const TICK_MASK: u32 = 0x00FF_FFFF;

pub fn start(mut timer: SYST) {
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(TICK_MASK);
    timer.clear_current();
    timer.enable_counter();
}

/// A target's name, and what is added to the names of its scenes.
#[derive(Clone, Copy)]
pub struct Label(pub &'static str, pub &'static str);

impl From<&'static str> for Label {
    fn from(target: &'static str) -> Self {
        Self(target, "")
    }
}

/// Prints the instructions that `work` takes.
pub fn measure(Label(target, suffix): Label, scene: &str, work: &mut dyn FnMut()) {
    let instructions = count(work);
    hprintln!("{} {}{} {}", target, scene, suffix, instructions);
}

/// The instructions that `work` takes. The counter wraps after ten million.
#[inline(never)]
pub fn count(work: &mut dyn FnMut()) -> u32 {
    let before = SYST::get_current();
    work();
    let ticks = before.wrapping_sub(SYST::get_current()) & TICK_MASK;
    // An instruction lasts 64 ns and a tick 40 ns.
    ticks * 5 / 8
}

/// Ends QEMU.
pub fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

pub fn report_panic(info: &core::panic::PanicInfo) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
