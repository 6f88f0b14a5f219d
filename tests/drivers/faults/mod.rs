//! Whatever went wrong before, once a call returns `Ok` the glass is right.

mod cancel;
mod diff;
mod pins;
mod progress;
mod restore;
mod scenarios;
mod stray;
mod tiny;
mod trial;
mod writes;
