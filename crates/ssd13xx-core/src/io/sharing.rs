//! Lets other tasks use a bus that the display shares with them.

use core::{future::poll_fn, task::Poll};

/// Gives a task that waits for the bus the time to take it.
///
/// The lock of a shared bus has no queue, so whoever asks first gets it. One yield is not enough,
/// because embassy's executor first polls the task that was woken last, and that is ours.
pub fn give_way() -> impl Future<Output = ()> {
    let mut yields = 2_u8;
    poll_fn(move |context| {
        let Some(left) = yields.checked_sub(1) else {
            return Poll::Ready(());
        };
        yields = left;
        context.waker().wake_by_ref();
        Poll::Pending
    })
}
