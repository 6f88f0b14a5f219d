//! Where async operations return `Pending`.

use std::future::poll_fn;
use std::task::Poll;

use crate::emulator::Emulator;
use crate::fault::{BusError, Polling};

/// Tells the checker that an operation was cancelled, unless it is forgotten first.
struct TearOnDrop<'a>(&'a Emulator);

impl Drop for TearOnDrop<'_> {
    fn drop(&mut self) {
        self.0.board().abandon_write();
    }
}

impl Emulator {
    /// The await point at the start of every async operation.
    pub(super) async fn await_point(&self) {
        if self.board().polling == Polling::PendingOnce {
            self.yield_once().await;
        }
    }

    async fn yield_once(&self) {
        let mut must_yield = true;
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
        let writes_before = self.writes();
        let outcome = blocking();
        let has_written = outcome.is_ok() && self.writes() > writes_before;
        if has_written && self.board().quirks.dma_runs_on {
            self.yield_once().await;
            self.board().finish_dma();
        }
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
