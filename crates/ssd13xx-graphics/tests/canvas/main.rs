//! The canvas on plain frames.

mod geometry;
mod smooth;
mod support;
mod views;
