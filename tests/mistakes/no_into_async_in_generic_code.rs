// call `into_async()` on the display
use ssd13xx::ssd1306::{AsyncBus, AsyncDisplay, Ssd1306, panels::P128X64};

fn run(_display: impl AsyncDisplay) {}

fn start(bus: impl AsyncBus) {
    run(Ssd1306::new(bus, P128X64, [0; 1024]));
}

fn main() {}
