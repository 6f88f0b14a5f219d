//! The canvas on plain frames.

mod support;
mod views;
