//! The `morandi` program: the viewer and the subcommands.

mod allocator;
mod cli;
mod failure;
mod latest_stage;
mod methods;
mod picture;
mod signals;
mod state_folder;
mod threads;
mod tui;
#[path = "../../wording.rs"]
mod wording;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: allocator::Watchful = allocator::Watchful;

fn main() -> ExitCode {
    allocator::share_heap_if_limited();
    // This fails only if a hook is there already.
    let _ = color_eyre::config::HookBuilder::blank().display_env_section(false).install();
    match cli::Cli::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(report) => cli::explain(&report),
    }
}
