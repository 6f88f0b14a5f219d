//! A display and a sensor share a bus through embassy's own types, and take turns.

use std::{
    cell::Cell,
    num::NonZeroUsize,
    pin::Pin,
    sync::{Arc, Mutex},
    task::{Context, Wake, Waker},
};

use display_interface::AsyncWriteOnlyDataCommand;
use display_interface_spi::SPIInterface;
use embassy_embedded_hal::shared_bus::asynch::{i2c::I2cDevice, spi::SpiDevice};
use embassy_futures::yield_now;
use embassy_sync::{blocking_mutex::raw::NoopRawMutex, mutex::Mutex as BusLock};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::bus::{Address, BulkI2c, Capped, PortableI2c, probe_async};
use ssd13xx::ssd1306::{Contrast, Panel, Ssd1306, TinyDisplay, fixed_panel, panels::P128X64};
use ssd13xx_sim::{Emulator, Polling};

type Task<'a> = Pin<Box<dyn Future<Output = ()> + 'a>>;

/// Which of the tasks that are ready an executor polls first.
#[derive(Clone, Copy, Debug)]
enum Order {
    FirstWoken,
    /// As embassy's executor does.
    LastWoken,
}

struct Ticket(usize, Arc<Mutex<Vec<usize>>>);

impl Wake for Ticket {
    fn wake(self: Arc<Self>) {
        let mut ready = self.1.lock().unwrap();
        if !ready.contains(&self.0) {
            ready.push(self.0);
        }
    }
}

/// Runs until the first task has ended.
fn run(order: Order, mut tasks: [Task<'_>; 2]) {
    let ready = Arc::new(Mutex::new(vec![0, 1]));
    let wakers = [0, 1].map(|task| Waker::from(Arc::new(Ticket(task, ready.clone()))));
    loop {
        let mut batch = std::mem::take(&mut *ready.lock().unwrap());
        assert!(!batch.is_empty(), "both tasks wait for ever");
        if let Order::LastWoken = order {
            batch.reverse();
        }
        for task in batch {
            let mut context = Context::from_waker(&wakers[task]);
            if tasks[task].as_mut().poll(&mut context).is_ready() {
                return;
            }
        }
    }
}

/// Returns the most bytes that went out while a sensor was waiting for the `bus`.
fn longest_wait<B>(
    order: Order,
    oled: &Emulator,
    bus: &BusLock<NoopRawMutex, B>,
    work: Task<'_>,
) -> u64 {
    oled.set_polling(Polling::PendingOnce);
    let (longest, asked) = (Cell::new(0), Cell::new(oled.bus_bytes()));
    let note = || longest.set(longest.get().max(oled.bus_bytes() - asked.get()));
    let sensor = async {
        for pause in (1..8).cycle() {
            asked.set(oled.bus_bytes());
            let guard = bus.lock().await;
            note();
            yield_now().await;
            drop(guard);
            // Its work between two readings leaves the bus to the display.
            for _ in 0..pause {
                asked.set(oled.bus_bytes());
                yield_now().await;
            }
        }
    };
    run(order, [work, Box::pin(sensor)]);
    note();
    oled.assert_no_warnings();
    longest.get()
}

/// Calls of each kind, on both displays.
fn every_call<'a>(oled: &'a Emulator, bus: impl AsyncWriteOnlyDataCommand + 'a) -> Task<'a> {
    fixed_panel!(Fixed: Panel = P128X64);
    Box::pin(async move {
        let mut display = Ssd1306::new(bus, P128X64, [0; 1024]).into_async();
        display.init(&mut oled.delay()).await.unwrap();
        display.clear(BinaryColor::On).unwrap();
        display.flush().await.unwrap();
        display.set(Contrast(9)).await.unwrap();
        display.refresh().await.unwrap();

        let mut display = Ssd1306::new_unbuffered(display.release().bus.0, P128X64).into_async();
        display.init(&mut oled.delay()).await.unwrap();
        (display.draw_bands(&mut [0; 256], |_| Ok(())).await).unwrap();

        let mut buffer = [0xFF; 1024];
        let mut tiny = TinyDisplay::new(display.release().bus.0, Fixed, &mut buffer).into_async();
        tiny.init(&mut oled.delay()).await.unwrap();
        assert_eq!(oled.picture().pixel(127, 63), Some([255; 3]));
    })
}

const ORDERS: [Order; 2] = [Order::FirstWoken, Order::LastWoken];
const CAP: NonZeroUsize = NonZeroUsize::new(16).unwrap();

#[test]
fn a_sensor_gets_i2c_between_two_writes() {
    for order in ORDERS {
        for kind in 0..4 {
            let oled = Emulator::named("ssd1306-128x64").unwrap();
            let bus = BusLock::new(oled.i2c());
            let (mut device, mut delay) = (I2cDevice::new(&bus), oled.delay());
            let work = match kind {
                0 => every_call(
                    &oled,
                    PortableI2c::new(device, Address::X3C).with_buffer::<19>(),
                ),
                1 => every_call(&oled, Capped::new(BulkI2c::new(device, Address::X3C), CAP)),
                2 => {
                    let stock = display_interface_i2c::I2CInterface::new(device, 0x3C, 0x40);
                    every_call(&oled, Capped::new(stock, CAP))
                }
                _ => Box::pin(async move {
                    probe_async(&mut device, &mut delay).await.unwrap();
                }),
            };
            let longest = longest_wait(order, &oled, &bus, work);
            // That is one piece with its address and its control byte.
            assert!(
                (1..=20).contains(&longest),
                "{order:?}, bus {kind}: {longest}"
            );
        }
    }
}

#[test]
fn a_sensor_gets_spi_between_two_writes() {
    for order in ORDERS {
        let oled = Emulator::named("ssd1306-128x64").unwrap();
        let bus = BusLock::new(oled.spi_bus());
        let interface = SPIInterface::new(SpiDevice::new(&bus, oled.cs()), oled.dc());
        let work = every_call(&oled, Capped::new(interface, CAP));
        let longest = longest_wait(order, &oled, &bus, work);
        assert!((1..=16).contains(&longest), "{order:?}: {longest}");
    }
}
