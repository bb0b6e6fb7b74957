//! Parallel work whose results come out in order, with few of them waiting.
//!
//! Rayon can keep order or bound memory, but not both at once.

use anyhow::Result;
use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How many bytes of results may wait for each job, behind a slow item.
const BACKLOG: usize = 4 << 20;

/// The results that are done, but cannot be emitted until all earlier ones are.
struct Queue<R, E> {
    /// Each result and its size in bytes, by its item's index.
    waiting: BTreeMap<usize, (R, usize)>,
    /// The size of all that is waiting.
    bytes: usize,
    /// The index of the result that is emitted next.
    next: usize,
    emit: E,
    /// This is set when the work must end early: to `emit`'s error, or to `Ok` if a job panics.
    stop: Option<Result<()>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on each item, and `emit` on each result in the items' order, until `emit` fails.
/// `work` also tells how many bytes its result holds.
pub fn in_order<T, R: Send>(
    jobs: usize,
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> (R, usize) + Sync,
    emit: impl FnMut(R) -> Result<()> + Send,
) -> Result<()> {
    let (_, most_items) = items.size_hint();
    let jobs = most_items.map_or(jobs, |count| jobs.min(count));
    let items = Mutex::new(items.enumerate());
    let has_room = Condvar::new();
    let queue = Mutex::new(Queue {
        waiting: BTreeMap::new(),
        bytes: 0,
        next: 0,
        emit,
        stop: None,
    });
    let next_item = || {
        let is_full = |queue: &mut Queue<_, _>| {
            queue.stop.is_none() && queue.bytes > BACKLOG.saturating_mul(jobs)
        };
        let goes_on = has_room
            .wait_while(lock(&queue), is_full)
            .is_ok_and(|queue| queue.stop.is_none());
        if goes_on { lock(&items).next() } else { None }
    };
    let finish = |index, (result, bytes): (R, usize)| {
        let queue = &mut *lock(&queue);
        let bytes = bytes + size_of::<R>();
        queue.waiting.insert(index, (result, bytes));
        queue.bytes += bytes;
        let may_have_sleepers = queue.bytes > BACKLOG.saturating_mul(jobs);
        while queue.stop.is_none()
            && let Some((result, bytes)) = queue.waiting.remove(&queue.next)
        {
            queue.next += 1;
            queue.bytes -= bytes;
            if let Err(error) = (queue.emit)(result) {
                queue.stop = Some(Err(error));
            }
        }
        if may_have_sleepers {
            has_room.notify_all();
        }
    };
    let job = || {
        // Should this job panic, the others must not wait for its result.
        let _guard = OnDrop(|| {
            if std::thread::panicking() {
                lock(&queue).stop.get_or_insert(Ok(()));
                has_room.notify_all();
            }
        });
        while let Some((index, item)) = next_item() {
            finish(index, work(item));
        }
    };
    std::thread::scope(|scope| {
        // If the system has no more threads, those that there are do the work.
        for _ in 1..jobs {
            let builder = std::thread::Builder::new().stack_size(crate::script::THREAD_STACK);
            if builder.spawn_scoped(scope, job).is_err() {
                break;
            }
        }
        job();
    });
    lock(&queue).stop.take().unwrap_or(Ok(()))
}

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

/// The results of `work` on each item, in order.
pub fn map<T, R: Send>(
    jobs: usize,
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
) -> Result<Vec<R>> {
    let mut results = Vec::new();
    let keep = |result| {
        results.push(result);
        Ok(())
    };
    in_order(jobs, items, |item| (work(item), 0), keep)?;
    Ok(results)
}
