//! The canvas on plain frames.

mod animations;
mod displays;
mod geometry;
mod labels;
mod masks;
mod smooth;
mod support;
mod views;
