//! The `awb` command.

fn main() -> std::process::ExitCode {
    awb::cli::main()
}
