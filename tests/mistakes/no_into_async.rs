// call `into_async()` on the display
use ssd13xx::ssd1306::{AsyncBus, Ssd1306, panels::P128X64};

async fn start(bus: impl AsyncBus, oled: &ssd13xx_sim::Emulator) {
    let mut display = Ssd1306::new(bus, P128X64, [0; 1024]);
    display.init(&mut oled.delay()).await.unwrap();
}

fn main() {}
