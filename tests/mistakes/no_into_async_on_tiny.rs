// call `into_async()` on the display
use ssd13xx::ssd1306::{AsyncBus, Panel, TinyDisplay, fixed_panel, panels::P128X64};

fixed_panel!(Oled: Panel = P128X64);

async fn start(bus: impl AsyncBus, buffer: &mut [u8; 1024], oled: &ssd13xx_sim::Emulator) {
    let mut display = TinyDisplay::new(bus, Oled, buffer);
    display.init(&mut oled.delay()).await.unwrap();
}

fn main() {}
