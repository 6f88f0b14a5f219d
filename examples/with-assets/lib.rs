//! `ssd13xx` as it is with the feature `assets`, for the examples and the manual.
//!
//! Cargo joins the features of all packages in a workspace. If any of them asked for that feature,
//! the demo would have to build the decoders of images and fonts too.

#![no_std]

pub use ssd13xx::*;
pub use ssd13xx_assets as assets;
