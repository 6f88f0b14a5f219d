// Take `panel` from this chip's own module
use ssd13xx::{sh1106::panels::P128X64, ssd1306::Ssd1306};

fn main() {
    let _display = Ssd1306::new((), P128X64, [0; 1024]);
}
