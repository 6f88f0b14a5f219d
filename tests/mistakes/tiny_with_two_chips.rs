// cannot drive a module with two controllers: use a `Display`
use ssd13xx::ssd1320::{Dual, Panel, fixed_panel, panels::P320X132};

fixed_panel!(Wide: Panel<Dual> = P320X132);

fn main() {}
