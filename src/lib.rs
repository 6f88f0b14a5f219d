//! This package owns the table of panels, and tests the README and the manual.

#[cfg(test)]
mod manual;
mod panels;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

/// A module for each page, from the build script.
#[cfg(doctest)]
mod pages {
    include!(concat!(env!("OUT_DIR"), "/pages.rs"));
}
