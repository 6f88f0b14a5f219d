//! What the recipes share to check their pictures and save them. Firmware needs none of this.

mod canvas;
mod sheet;

pub use canvas::Canvas;
pub use sheet::save_sheet;
use ssd13xx_sim::Emulator;

/// The result of anything that can fail in a recipe.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Runs `update`, and checks that it sends something, but fewer than `limit` bytes.
///
/// Returns the number of bytes.
pub fn assert_sends_under(
    limit: u64,
    oled: &Emulator,
    update: impl FnOnce() -> Outcome,
) -> Outcome<u64> {
    let before = oled.bus_bytes();
    update()?;
    let bytes = oled.bus_bytes() - before;
    assert!(
        (1..limit).contains(&bytes),
        "the update sent {bytes} bytes, and should send some, but fewer than {limit}"
    );
    Ok(bytes)
}
