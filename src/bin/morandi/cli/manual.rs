//! `morandi completions` and `morandi man`, both made from the flags' definitions.

use std::fs;
use std::path::PathBuf;

use clap::{Args, Command};
use clap_complete::Shell;
use color_eyre::Result;
use color_eyre::eyre::WrapErr;

use super::output;

/// Print a completion script for a shell
#[derive(Args)]
#[command(
    after_help = "Examples:\n  source <(morandi completions bash)\n  morandi completions fish > ~/.config/fish/completions/morandi.fish"
)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut command: Command) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "morandi", &mut script);
        output::print(script)
    }
}

/// Print the man page, or write one per subcommand
#[derive(Args)]
#[command(
    after_help = "Examples:\n  morandi man | man -l -\n  morandi man -o ~/.local/share/man/man1"
)]
pub struct Man {
    /// A folder for all the pages [default: the main page on standard output]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Man {
    pub fn run(self, command: Command) -> Result<()> {
        if let Some(folder) = self.output {
            let written = fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(command, &folder));
            return written.wrap_err_with(|| format!("can't write to {}", folder.display()));
        }
        let mut page = Vec::new();
        clap_mangen::Man::new(command).render(&mut page)?;
        output::print(page)
    }
}
