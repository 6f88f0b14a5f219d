//! Logic-analyser captures, which these tests make themselves.

mod channels;
mod command;
mod darkness;
mod files;
mod formats;
mod frames;
mod real;
mod scene;
mod signals;
mod wave;
