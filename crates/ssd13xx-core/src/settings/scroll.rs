//! What the scroll engines of the chips have in common.

use super::Setting;
use crate::{
    chip::{Chip, Settings},
    error::Error,
};

/// Stops a hardware scroll. The next flush puts the picture back where you drew it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StopScroll;

impl<C: Chip> Setting<C> for StopScroll {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        if C::STOP_SCROLL.is_empty() {
            return Err(Error::Rule("this chip has no scroll engine"));
        }
        settings.stop_scroll();
        Ok(())
    }
}
