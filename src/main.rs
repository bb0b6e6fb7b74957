//! The `awb` command.

// Beside glibc's allocator, this saves a third of the time of a large fill. A debug build keeps the
// system's, since valgrind follows no other.
#[cfg(not(debug_assertions))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    awb::cli::main()
}
