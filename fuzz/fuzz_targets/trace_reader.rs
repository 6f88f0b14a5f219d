//! Any bytes give events or an error, and the same ones however the input is cut into reads.

#![no_main]

use std::io::Read;

use libfuzzer_sys::fuzz_target;
use ssd13xx_sim::trace::{Event, Reader};

fuzz_target!(|bytes: &[u8]| {
    let (front, back) = bytes.split_at(bytes.len() / 2);
    assert_eq!(read(bytes), read(front.chain(back)));
});

fn read(input: impl Read) -> Vec<Result<(u64, Event), String>> {
    match Reader::new(input) {
        Ok(reader) => reader
            .map(|entry| entry.map_err(|error| error.to_string()))
            .collect(),
        Err(error) => vec![Err(error.to_string())],
    }
}
