// Runs each RP2040 program, replays its traffic into the panel emulator, and checks the picture.
// Usage: node check.cjs [--update]. With --update, the pictures become the new snapshots.
// First run `npm ci` here, and `cargo build --release` in the folder above.
const { execFileSync } = require('child_process');
const fs = require('fs');
const path = require('path');
const { PNG } = require('pngjs');
const { trace } = require('./rp2040.cjs');

// A run has the name of its program, unless it gives another as `binary`.
const PROGRAMS = {
  ssd1306_i2c: { panel: 'ssd1306-128x64', pictures: 3, pins: {} },
  either_ssd1306: { binary: 'either_i2c', panel: 'ssd1306-128x64', pictures: 1, pins: {} },
  either_sh1106: { binary: 'either_i2c', panel: 'sh1106-128x64', pictures: 1, pins: {} },
  ssd1320_i2c: { panel: 'ssd1320-160x80', pictures: 2, pins: { RES: 6, VCC: 7 } },
  ssd1322_spi: { panel: 'ssd1322-256x64', pictures: 80, pins: { RES: 21 } },
  ssd1357_spi: { panel: 'ssd1357-64x64', pictures: 30, pins: { RES: 21 } },
};

const checkout = path.join(__dirname, '../../..');
const target = process.env.CARGO_TARGET_DIR ?? path.join(__dirname, '../target');
const output = path.join(target, 'emulated');

function replay(traceFile, picture) {
  const cargo = ['run', '--quiet', '--profile', 'unoptimised', '-p', 'ssd13xx-sim', '--no-default-features', '--'];
  const options = ['replay', traceFile, '--strict', '--png', picture];
  execFileSync('cargo', [...cargo, ...options], { cwd: checkout, stdio: 'inherit' });
}

function haveSamePixels(...files) {
  const [a, b] = files.map((file) => PNG.sync.read(fs.readFileSync(file)));
  return a.width === b.width && a.data.equals(b.data);
}

function check(name, program) {
  const elf = fs.readFileSync(path.join(target, 'thumbv6m-none-eabi/release', program.binary ?? name));
  const [traceFile, picture] = ['trace', 'png'].map((kind) => path.join(output, `${name}.${kind}`));
  fs.writeFileSync(traceFile, trace(elf, program));
  replay(traceFile, picture);

  const snapshot = path.join(__dirname, 'snapshots', `${name}.png`);
  if (process.argv.includes('--update')) fs.copyFileSync(picture, snapshot);
  if (!haveSamePixels(picture, snapshot)) throw new Error(`${picture} differs from ${snapshot}`);
}

fs.mkdirSync(output, { recursive: true });
for (const [name, program] of Object.entries(PROGRAMS)) {
  try {
    check(name, program);
    console.log(`${name}: ok`);
  } catch (error) {
    console.error(`${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
