//! What some chips have and others lack.

/// Something that some chips have and others lack. [`Chip::has`](crate::Chip::has) asks for it.
///
/// Every chip has 4-wire SPI, and 8080 and 6800 buses of 8 bits that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Feature {
    /// An I2C interface.
    I2c,
    /// Reads of the status and of RAM over I2C.
    I2cRead,
    /// SPI with 9-bit words and no D/C# pin.
    ThreeWireSpi,
    /// Parallel buses of 16 bits.
    SixteenBitBus,
    /// An FR pin that pulses once a frame.
    FrameSync,
    /// A lock that makes the chip ignore its bus.
    CommandLock,
    /// A table with the pulse width of each level.
    GrayTable,
    /// Scrolling that runs by itself.
    Scroll,
    /// A command that shifts RAM by one column.
    ContentScroll,
    /// Fading and blinking that run by themselves.
    Fade,
    /// A mode that doubles each row.
    Zoom,
    /// A pump that makes the panel's drive voltage from VBAT.
    ChargePump,
    /// A sleep with the internal VDD regulator off, in which RAM cannot be reached.
    DeepSleep,
    /// An address window. A chip without one is addressed by pages only.
    AddressWindow,
    /// Commands that draw into RAM.
    Accelerator,
}
