//! Running a parser that recurses on a stack that is large enough for its input.

pub enum Failure {
    NoMemory,
    Panicked,
}

/// Runs `work` with `size` bytes of stack. Memory that is never reached costs nothing.
pub fn with_room<T: Send>(size: usize, work: impl FnOnce() -> T + Send) -> Result<T, Failure> {
    if stacker::remaining_stack().is_some_and(|left| left > size) {
        return Ok(work());
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(size)
            .spawn_scoped(scope, work)
            .map_err(|_| Failure::NoMemory)?;
        thread.join().map_err(|_| Failure::Panicked)
    })
}
