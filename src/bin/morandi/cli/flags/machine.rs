//! How much of the machine to use.

use clap::Args;
use clap::builder::RangedU64ValueParser;
use color_eyre::Result;
use morandi::{Collection, Engine};
use rayon::ThreadPool;

use super::values;
use crate::cli::output;
use crate::{allocator, threads};

#[derive(Args)]
#[command(next_help_heading = "Using the machine")]
pub struct MachineFlags {
    /// Threads to use [default: the CPUs this process may use, SLURM_CPUS_PER_TASK if fewer, at most 16]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=1024))]
    threads: Option<usize>,
    /// The memory to plan with, such as 16G [default: what the machine, the job and ulimit leave]
    #[arg(long, value_name = "SIZE", value_parser = values::bytes, hide_short_help = true)]
    pub max_memory: Option<u64>,
}

impl MachineFlags {
    pub fn threads(&self) -> usize {
        self.threads.unwrap_or_else(threads::default_count)
    }

    /// Work on this thread is parallel for as long as the result is kept.
    pub fn start_threads(&self) -> Result<ThreadPool> {
        if self.max_memory.is_some() {
            allocator::ignore_limit_of_job();
        }
        let wanted = self.threads();
        let pool = threads::join_new_pool(wanted)?;
        if pool.current_num_threads() < wanted {
            output::note(&format!(
                "carrying on with {} of {wanted} threads; no more could be created",
                pool.current_num_threads()
            ));
        }
        Ok(pool)
    }

    pub fn engine(&self, collection: &Collection) -> Engine {
        Engine::new(collection).with_max_memory(self.max_memory)
    }
}
