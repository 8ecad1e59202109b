//! The `morandi` program: the viewer and the subcommands.

mod allocator;
mod cli;
mod failure;
mod kept_orders;
mod latest_stage;
mod methods;
mod picture;
mod signals;
mod state_folder;
mod text;
mod threads;
mod tmux;
mod tui;

use std::process::ExitCode;

use color_eyre::config::HookBuilder;
use color_eyre::eyre::{self, DefaultHandler};

#[global_allocator]
static ALLOCATOR: allocator::Watchful = allocator::Watchful;

fn main() -> ExitCode {
    allocator::share_heap_if_limited();
    install_hooks();
    match cli::Cli::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(report) => cli::explain(&report),
    }
}

/// Only panics get color-eyre's report. Under `RUST_BACKTRACE` it would load the debug symbols for
/// every error, and a refusal for want of memory has no room for those.
fn install_hooks() {
    let (for_panics, _) = HookBuilder::blank().display_env_section(false).into_hooks();
    for_panics.install();
    // This fails only if a hook is there already.
    let _ = eyre::set_hook(Box::new(DefaultHandler::default_with));
}
