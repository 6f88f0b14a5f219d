//! Any display behind one type: a closure that makes calls on it.

use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    Async, ControlPins, Display, Error, Frame, FrameMode, Mono, PackedImage, Panel, Pins, Rotation,
    Unbuffered, chip::Axes, format::Format,
};
use ssd13xx_sim::Delay;

use crate::{
    Board, Call, Color, Drawing, Drivable, Mode, Setup, Style, Wires, drawing::image_bytes,
    log::Log,
};

/// `None` if the call's future was dropped.
pub type Outcome = Option<Result<(), Error>>;

/// Asked each time that a future is pending. The future is dropped unless it says yes.
pub type Patience<'a> = &'a mut dyn FnMut() -> bool;

/// The patience for so many polls.
pub fn polls(count: usize) -> impl FnMut() -> bool {
    let mut pending = 1..count;
    move || pending.next().is_some()
}

/// Makes a call.
pub type Driver = Box<dyn FnMut(&Call, Patience<'_>) -> Outcome>;

pub type Blocking<C, M, P = Pins> = Display<C, <C as Drivable>::Wires, M, P>;
pub type Asynch<C, M, P = Pins> = Display<C, Async<<C as Drivable>::Wires>, M, P>;

pub fn poll<T>(future: impl Future<Output = T>, patience: Patience<'_>) -> Option<T> {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    loop {
        match future.as_mut().poll(&mut context) {
            Poll::Ready(output) => return Some(output),
            Poll::Pending if patience() => {}
            Poll::Pending => return None,
        }
    }
}

pub fn ready<T>(output: T, _: Patience<'_>) -> Option<T> {
    Some(output)
}

/// Puts together the display that `setup` describes.
pub(crate) fn build<C: Drivable>(panel: Panel<C>, setup: &Setup, board: &Board) -> Driver {
    let (bus, oled) = (C::Wires::on(board), &board.oled);
    let buffer = |len| Buffer::new(len, setup.skew);
    macro_rules! finish {
        ($blocking:ident, $asynch:ident, $display:expr) => {{
            let mut display = $display;
            if let Some(timing) = setup.reset_timing {
                display = display.with_reset_timing(timing);
            }
            if setup.has_stable_supply {
                display = display.with_stable_supply();
            }
            match setup.style {
                Style::Blocking => $blocking(display, oled.delay()),
                Style::Async => $asynch(display.into_async(), oled.delay()),
            }
        }};
    }
    match (setup.mode, setup.pins) {
        (Mode::Buffered, crate::Pins::ResetAndVcc) => {
            let display = Display::new(bus, panel, buffer(panel.buffer_len()));
            let display = display.with_reset(oled.reset()).with_vcc(oled.vcc());
            finish!(framed, framed_async, display)
        }
        (_, crate::Pins::ResetAndVcc) => panic!("only the buffered mode has pins here"),
        (Mode::Buffered, _) => {
            let display = Display::new(bus, panel, buffer(panel.buffer_len()));
            finish!(framed, framed_async, display)
        }
        (Mode::Diff, _) => {
            let display = Display::new_diff(bus, panel, buffer(panel.diff_buffer_len()));
            finish!(framed, framed_async, display)
        }
        (Mode::Mono, _) => {
            let display = Display::new_mono(bus, panel, buffer(panel.mono_buffer_len()));
            finish!(framed, framed_async, display)
        }
        (Mode::Unbuffered, _) => {
            finish!(
                unbuffered,
                unbuffered_async,
                Display::new_unbuffered(bus, panel)
            )
        }
    }
}

/// A framebuffer that need not begin on a word, which the code that works in words has to notice.
pub struct Buffer {
    bytes: Vec<u8>,
    start: usize,
}

impl Buffer {
    fn new(len: usize, skew: usize) -> Self {
        let mut bytes = vec![0; len + 8];
        let start = bytes.as_ptr().align_offset(4) + skew;
        bytes.truncate(start + len);
        Self { bytes, start }
    }
}

impl AsRef<[u8]> for Buffer {
    fn as_ref(&self) -> &[u8] {
        &self.bytes[self.start..]
    }
}

impl AsMut<[u8]> for Buffer {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.bytes[self.start..]
    }
}

/// The modes with a frame. Only one of them has colours to set.
pub trait Framed: FrameMode + 'static {
    fn set_colors<C: Drivable, DI, P>(_: &mut Display<C, DI, Self, P>, _ink: u32, _paper: u32) {
        panic!("only the mono mode has two colours");
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]> + 'static> Framed for ssd13xx_core::Buffered<B> {}

impl<B: AsRef<[u8]> + AsMut<[u8]> + 'static> Framed for ssd13xx_core::Diff<B> {}

impl Framed for Mono<Buffer> {
    fn set_colors<C: Drivable, DI, P>(display: &mut Display<C, DI, Self, P>, ink: u32, paper: u32) {
        display.set_colors(Color::of(ink), Color::of(paper));
    }
}

/// The blocking and the async calls have the same names. `$end` sees one of either kind through.
macro_rules! drivers {
    ($framed:ident, $unbuffered:ident, $display:ident, $end:ident, $scroll:ident, $read:ident, $send:ident, $draw:path) => {
        pub fn $framed<C: Drivable, M: Framed, P: ControlPins + 'static>(
            mut display: $display<C, M, P>,
            mut delay: Delay,
        ) -> Driver {
            Box::new(move |call, patience| {
                match *call {
                    Call::Draw(ref drawing) => drawing.on(&mut display),
                    Call::ScrollUp(rows, fill) => display.scroll_up(rows, Color::of(fill)),
                    Call::Colors(ink, paper) => M::set_colors(&mut display, ink, paper),
                    Call::Load(seed) => {
                        let (size, rotation) = (display.size(), display.orientation().rotation());
                        let rotation = match (C::AXES, rotation) {
                            (Axes::Usual, _) => rotation,
                            (_, Rotation::Deg0 | Rotation::Deg180) => Rotation::Deg90,
                            _ => Rotation::Deg0,
                        };
                        let frame = noise_frame::<M::Format<C>>(size, seed, rotation);
                        return Some(display.load_bytes(frame.as_bytes()));
                    }
                    Call::Flush => return $end(display.flush(), patience),
                    _ => return drivers!(@any display, delay, call, patience, $end, $scroll, $read),
                }
                Some(Ok(()))
            })
        }

        pub fn $unbuffered<C: Drivable>(
            mut display: $display<C, Unbuffered>,
            mut delay: Delay,
        ) -> Driver {
            let (mut log, mut shown) = (Log::new(), blank_frame(display.size(), Rotation::Deg0));
            Box::new(move |call, patience| match *log.follow(call) {
                Call::Print(digit) => {
                    log.print(display.size(), digit);
                    Some(Ok(()))
                }
                Call::Console => $end(log.on(display.size()).$send(&mut display), patience),
                Call::Image(area, seed) => {
                    let bytes = image_bytes(area.size, <C::Format as Format>::Color::BITS, seed);
                    let image = PackedImage::new(&bytes, area.size.width).unwrap();
                    $end(display.write_image(&image, area.top_left), patience)
                }
                Call::Draw(ref drawing) => Some($draw(&mut display, drawing)),
                Call::Bands(len, ref scene) => {
                    let mut buffer = vec![0xA5; len];
                    let sending = display.draw_bands(&mut buffer, |band| {
                        scene.iter().for_each(|drawing| drawing.on(band));
                        Ok(())
                    });
                    $end(sending, patience)
                }
                Call::Packed(area, seed) => {
                    let frame = noise_frame::<C::Format>(area.size, seed, Rotation::Deg0);
                    let outcome = $end(display.write_packed(&area, frame.as_bytes()), patience);
                    follow(&mut shown, display.size(), area, seed, &outcome);
                    outcome
                }
                Call::Frame(area, seed, rotation) => {
                    let frame = noise_frame(area.size, seed, rotation);
                    let outcome = $end(display.send_frame(&frame, area.top_left), patience);
                    follow(&mut shown, display.size(), area, seed, &outcome);
                    outcome
                }
                Call::Changes(rotation, ref scene) => {
                    let mut next = blank_frame(display.size(), rotation);
                    scene.iter().for_each(|drawing| drawing.on(&mut next));
                    if shown.size() != next.size() {
                        shown = blank_frame(display.size(), rotation);
                    }
                    let outcome = $end(display.send_changes(&next, &shown), patience);
                    shown = next;
                    outcome
                }
                _ => drivers!(@any display, delay, call, patience, $end, $scroll, $read),
            })
        }
    };
    (@any $display:ident, $delay:ident, $call:ident, $patience:ident, $end:ident, $scroll:ident, $read:ident) => {
        match *$call {
            Call::Init => $end($display.init(&mut $delay), $patience),
            Call::Restore => $end($display.restore(&mut $delay), $patience),
            Call::Attach => Some($display.attach()),
            Call::Refresh => $end($display.refresh(), $patience),
            Call::Command(ref bytes) => $end($display.command(bytes), $patience),
            Call::WriteRam(window, ref bytes) => $end($display.write_ram(window, bytes), $patience),
            Call::ReadRam(..) | Call::ReadStatus(_) => {
                $end(C::Wires::$read(&mut $display, $call), $patience)
            }
            Call::Sleep => $end($display.sleep(&mut $delay), $patience),
            Call::Wake => $end($display.wake(&mut $delay), $patience),
            Call::PowerOff => $end($display.power_off(&mut $delay), $patience),
            Call::Set(change) => $end($display.set(change), $patience),
            Call::ScrollContent(area, way) => {
                $end(C::$scroll(&mut $display, &area, way, &mut $delay), $patience)
            }
            _ => panic!("this mode has no {:?}", $call),
        }
    };
}

drivers!(
    framed,
    unbuffered,
    Blocking,
    ready,
    scroll_content,
    read,
    send,
    C::draw
);
drivers!(
    framed_async,
    unbuffered_async,
    Asynch,
    poll,
    scroll_content_async,
    read_async,
    send_async,
    cannot_draw
);

fn cannot_draw<D>(_: &mut D, _: &Drawing) -> Result<(), Error> {
    panic!("direct drawing is blocking only");
}

/// The length of the buffer of a frame, as `Frame` itself tells it.
pub fn frame_len<F: Format>(size: Size, rotation: Rotation) -> usize {
    match Frame::<F, _>::new_rotated([], size, rotation) {
        Err(Error::BufferSize { expected, .. }) => expected,
        other => panic!("no buffer for {size}: {other:?}"),
    }
}

fn blank_frame<F: Format>(size: Size, rotation: Rotation) -> Frame<F, Vec<u8>> {
    Frame::new_rotated(vec![0; frame_len::<F>(size, rotation)], size, rotation).unwrap()
}

/// Keeps `shown` equal to a screen of this `size`, if noise in `area` has just covered that.
fn follow<F: Format>(
    shown: &mut Frame<F, Vec<u8>>,
    size: Size,
    area: Rectangle,
    seed: u32,
    outcome: &Outcome,
) {
    let covers = |start: i32, len: u32, screen: u32| {
        start <= 0 && i64::from(start) + i64::from(len) >= screen.into()
    };
    if *outcome == Some(Ok(()))
        && covers(area.top_left.x, area.size.width, size.width)
        && covers(area.top_left.y, area.size.height, size.height)
    {
        *shown = blank_frame(size, Rotation::Deg0);
        Drawing::noise_in(area, seed).on(shown);
    }
}

pub fn noise_frame<F: Format>(size: Size, seed: u32, rotation: Rotation) -> Frame<F, Vec<u8>> {
    let mut frame = blank_frame(size, rotation);
    let noise = Drawing::noise_in(Rectangle::new(Point::zero(), size), seed);
    let Ok(()) = noise.on_target(&mut frame);
    frame
}
