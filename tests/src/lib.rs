//! The rig, together with a [`Subject`] for each type of controller in the table of panels.

mod subject;

pub use ssd13xx_rig::*;
pub use subject::Subject;
