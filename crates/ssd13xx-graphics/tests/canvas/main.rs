//! The canvas on plain frames.

mod displays;
mod geometry;
mod labels;
mod smooth;
mod support;
mod views;
