//! Where async operations return `Pending`.

use std::future::poll_fn;
use std::task::Poll;

use crate::emulator::Emulator;
use crate::fault::{BusError, Polling};

/// Tells the checker that an operation was cancelled, unless it is forgotten first.
struct TearOnDrop<'a>(&'a Emulator);

impl Drop for TearOnDrop<'_> {
    fn drop(&mut self) {
        self.0.board().tear();
    }
}

impl Emulator {
    /// The await point at the start of every async operation.
    pub(super) async fn await_point(&self) {
        let mut must_yield = self.board().polling == Polling::PendingOnce;
        let guard = TearOnDrop(self);
        poll_fn(|context| {
            if std::mem::take(&mut must_yield) {
                context.waker().wake_by_ref();
                return Poll::Pending;
            }
            Poll::Ready(())
        })
        .await;
        std::mem::forget(guard);
    }

    /// Makes a blocking transfer async.
    pub(super) async fn transfer(
        &self,
        blocking: impl FnOnce() -> Result<(), BusError>,
    ) -> Result<(), BusError> {
        self.await_point().await;
        let outcome = blocking();
        poll_fn(|context| {
            if outcome == Err(BusError::Stalled) {
                let injector = &mut self.board().injector;
                if injector.is_stalling() {
                    injector.stalled_task = Some(context.waker().clone());
                    return Poll::Pending;
                }
            }
            Poll::Ready(outcome)
        })
        .await
    }
}
