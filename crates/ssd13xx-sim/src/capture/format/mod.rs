//! Tells a capture's format by its content, and reads its signals.

mod cell;
mod csv;
mod foreign;
mod meter;
mod preamble;
mod sigrok;
mod table;
mod vcd;
mod vcd_changes;
mod vcd_header;

use std::io::{self, Read};

use super::error::Cause;
use super::limits::MAX_UNPACKED_SIZE;
use super::pins::Pins;
use super::signals::{Collector, Signals};
use crate::text::{self, HEAD_LENGTH};
use crate::trace;

const ZIP_SIGNATURE: &[u8] = b"PK";

pub(super) fn read(input: &mut dyn Read, pins: &Pins) -> Result<Signals, Cause> {
    let (raw_head, input) = text::peek(input, HEAD_LENGTH).map_err(Cause::Read)?;
    if is_zip(&raw_head) {
        // A zip archive has its table of contents at the end.
        let mut copy = tempfile::spooled_tempfile(1 << 20);
        io::copy(&mut input.take(MAX_UNPACKED_SIZE), &mut copy).map_err(Cause::Read)?;
        return sigrok::read(copy);
    }
    let (head, mut input) = text::decode(input)
        .and_then(|decoded| text::peek(decoded, HEAD_LENGTH))
        .map_err(Cause::Read)?;
    if let Some(what) = foreign::binary(&raw_head, &head) {
        return Err(Cause::Foreign(what));
    }
    let head = String::from_utf8_lossy(&head);
    let mut collector = Collector::new();
    let description = if head.trim().is_empty() {
        return Err(Cause::Foreign("an empty file"));
    } else if vcd::is_vcd(&head) {
        vcd::read(&mut input, pins, &mut collector)?
    } else if trace::is_trace(&raw_head) {
        return Err(Cause::Trace);
    } else if let Some(what) = foreign::decoded_export(&head) {
        return Err(Cause::Foreign(what));
    } else {
        csv::read(&mut input, table::Table::find(&head)?, &mut collector)?
    };
    collector.finish(description)
}

fn is_zip(head: &[u8]) -> bool {
    (head.strip_prefix(ZIP_SIGNATURE)).is_some_and(|rest| matches!(rest, [3, 4, ..] | [5, 6, ..]))
}
