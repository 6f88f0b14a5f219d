// note: wrap an `SpiDevice`
use ssd13xx::ssd1322::{Ssd1322, panels::P256X64};

fn main() {
    let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64").unwrap();
    let mut display = Ssd1322::new(oled.spi(), P256X64, [0; 8192]);
    display.init(&mut oled.delay()).unwrap();
}
