// Runs a program on an emulated RP2040, and records what it sends to the panel as a trace.
const { Simulator, GPIOPinState, ConsoleLogger, LogLevel } = require('rp2040js');

const FLASH = 0x10000000;
const VECTOR_TABLE = FLASH + 0x100; // It follows the second-stage boot loader.
const BOOT_ROM_END = 0x4000;
const NANOS_PER_CYCLE = 8;
const NANOS_PER_SPI_BYTE = 1000;
const TIME_LIMIT_SECONDS = 10;

// The pins that are the same in every program.
const CHIP_SELECT = 17;
const DATA_COMMAND = 20;
const LED = 25;

const hex = (byte) => byte.toString(16).padStart(2, '0');

/** Copies the ELF file's segments to flash, and starts at its reset vector, with no boot ROM. */
function load(mcu, elf) {
  const LOADABLE = 1;
  const [table, entrySize, entries] = [elf.readUInt32LE(28), elf.readUInt16LE(42), elf.readUInt16LE(44)];
  for (let i = 0; i < entries; i++) {
    const field = (at) => elf.readUInt32LE(table + entrySize * i + at);
    const [kind, offset, address, size] = [field(0), field(4), field(12), field(16)];
    if (kind === LOADABLE && address >>> 24 === FLASH >>> 24) {
      mcu.flash.set(elf.subarray(offset, offset + size), address - FLASH);
    }
  }
  mcu.core.VTOR = VECTOR_TABLE;
  mcu.core.SP = mcu.readUint32(VECTOR_TABLE);
  mcu.core.PC = mcu.readUint32(VECTOR_TABLE + 4) & ~1;
}

/** Runs one instruction, or sleeps until the next alarm. Returns the nanoseconds that it took. */
function step(mcu, clock) {
  const { core } = mcu;
  if (core.waiting) return clock.nanosToNextAlarm || 100_000;
  // rp2040js ignores SEV. A task that wakes itself, as after a very short delay, would then sleep on.
  const SEV = 0xbf40;
  if (mcu.readUint16(core.PC & ~1) === SEV) core.eventRegistered = true;
  return core.executeInstruction() * NANOS_PER_CYCLE;
}

/** Calls `listener` with 0 or 1 whenever the program drives `pin` to a new level. */
function watchPin(mcu, pin, listener) {
  mcu.gpio[pin].addListener((state) => {
    if (state === GPIOPinState.Low || state === GPIOPinState.High) listener(state);
  });
}

function recordSpi(mcu, clock, record) {
  const [spi] = mcu.spi;
  const isHigh = (pin) => mcu.gpio[pin].value === GPIOPinState.High;
  const byteSent = clock.createAlarm(() => spi.completeTransmit(0));
  spi.onTransmit = (byte) => {
    if (!isHigh(CHIP_SELECT)) record(`${isHigh(DATA_COMMAND) ? 'D' : 'C'} ${hex(byte)}`);
    byteSent.schedule(NANOS_PER_SPI_BYTE);
  };
}

/**
 * A repeated start ends a transfer, as it does for the chip. Every byte is acknowledged.
 *
 * A read gets a status byte. If the chip `readsRam` and the last control byte has selected RAM, it
 * gets a dummy byte and then the byte that was last written there, which is all that a probe needs.
 */
function recordI2c(mcu, record, readsRam) {
  const [i2c] = mcu.i2c;
  const [READ, STATUS, DATA, ONE_BYTE] = [1, 0x40, 0x40, 0x80];
  let [transfer, selectsRam, stored] = [null, false, 0];
  const end = () => {
    // rp2040js adds an empty transfer before a read that asks for a restart on an idle bus.
    if (!transfer?.bytes.length) return;
    const { address, isRead, bytes } = transfer;
    record(isRead ? `IR ${hex(address)} ${bytes.length}` : `I ${[address, ...bytes].map(hex).join(' ')}`);
    transfer = null;
    if (isRead) return;
    let control = 0;
    while (bytes[control] & ONE_BYTE && control + 2 < bytes.length) control += 2;
    selectsRam = (bytes[control] & DATA) !== 0;
    if (selectsRam) stored = bytes[control + 1] ?? stored;
  };
  i2c.onStart = () => i2c.completeStart();
  i2c.onConnect = (address, mode) => {
    end();
    transfer = { address, isRead: mode === READ, bytes: [] };
    i2c.completeConnect(true);
  };
  i2c.onWriteByte = (byte) => {
    transfer.bytes.push(byte);
    i2c.completeWrite(true);
  };
  i2c.onReadByte = () => {
    const byte = readsRam && selectsRam && transfer.bytes.length > 0 ? stored : STATUS;
    transfer.bytes.push(byte);
    i2c.completeRead(byte);
  };
  i2c.onStop = () => {
    end();
    i2c.completeStop();
  };
}

/**
 * Runs `elf` until it has shown a number of `pictures`, and returns the trace.
 *
 * The programs toggle the LED after each picture, so the result does not depend on how long the
 * driver takes. `pins` maps the trace's names for lines, such as RES, to GPIO numbers.
 */
function trace(elf, { panel, pictures, pins }) {
  const { rp2040: mcu, clock } = new Simulator();
  mcu.logger = new ConsoleLogger(LogLevel.Error, false);
  load(mcu, elf);

  const lines = [`# panel: ${panel}`];
  let lastMicros = 0;
  const record = (line) => {
    const micros = Math.floor(clock.nanos / 1000);
    if (micros > lastMicros) lines.push(`WAIT ${micros - lastMicros}`);
    lastMicros = micros;
    lines.push(line);
  };
  recordSpi(mcu, clock, record);
  recordI2c(mcu, record, panel.startsWith('sh110'));
  for (const [name, pin] of Object.entries(pins)) {
    watchPin(mcu, pin, (level) => record(`${name} ${level}`));
  }

  let [shown, led] = [0, 0];
  watchPin(mcu, LED, (level) => {
    if (level !== led) shown += 1;
    led = level;
  });
  while (shown < pictures) {
    if (mcu.core.PC < BOOT_ROM_END) throw new Error('the program called the boot ROM');
    if (clock.nanos > TIME_LIMIT_SECONDS * 1e9) {
      throw new Error(`only ${shown} of ${pictures} pictures in ${TIME_LIMIT_SECONDS} emulated seconds`);
    }
    clock.tick(step(mcu, clock));
  }
  return `${lines.join('\n')}\n`;
}

module.exports = { trace };
