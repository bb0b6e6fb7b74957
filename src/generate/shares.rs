//! Spreading many small, alike jobs over threads, such as one for each post.

/// A thread is not worth starting for fewer items.
const SMALLEST_SHARE: usize = 64;

/// The results of `work` on each item, in order. Each thread takes an equal share.
pub fn map<T: Sync, R: Send>(jobs: usize, items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let do_share = |share: &[T]| share.iter().map(&work).collect::<Vec<R>>();
    let share_len = items.len().div_ceil(jobs.max(1)).max(SMALLEST_SHARE);
    let mut shares = items.chunks(share_len);
    let own_share = shares.next().unwrap_or_default();
    std::thread::scope(|scope| {
        let start = |share| {
            let builder = std::thread::Builder::new();
            (share, builder.spawn_scoped(scope, move || do_share(share)))
        };
        let others: Vec<_> = shares.map(start).collect();
        let mut results = do_share(own_share);
        for (share, thread) in others {
            // The share of a thread that could not start, or did not end, is done here.
            let done = thread.ok().and_then(|thread| thread.join().ok());
            results.extend(done.unwrap_or_else(|| do_share(share)));
        }
        results
    })
}
