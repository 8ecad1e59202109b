//! How much memory this process may really use.

use std::fs::read_to_string;
use std::path::Path;

use rustix::process::{Resource, getrlimit};

use crate::error::{Error, Result};
use crate::message::message;
use crate::settings::Parameter;

/// Asking the system takes longer than work of this size.
const ALWAYS_FITS: u64 = 32 << 20;

/// The bytes that can still be allocated: the least of what the machine, the job and `ulimit` leave.
/// With a `limit`, that less what is in use.
pub(crate) fn available(limit: Option<u64>) -> u64 {
    if let Some(limit) = limit {
        return left_of(limit, "RssAnon:");
    }
    let machine = read_to_string("/proc/meminfo").unwrap_or_default();
    [
        field(&machine, "MemAvailable:").map(|kib| kib * 1024),
        memory_left_in_job(),
        getrlimit(Resource::As).current.map(|limit| left_of(limit, "VmSize:")),
        getrlimit(Resource::Data).current.map(|limit| left_of(limit, "VmData:")),
    ]
    .into_iter()
    .flatten()
    .min()
    .unwrap_or(u64::MAX)
}

/// The bytes that this process may still take before its control group or Slurm has it killed.
/// `None` if neither sets a limit.
pub fn memory_left_in_job() -> Option<u64> {
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let in_groups = left_in_control_groups(&groups, Path::new("/sys/fs/cgroup"));
    let granted = granted_by_slurm(|name| std::env::var(name).ok());
    in_groups.into_iter().chain(granted.map(|limit| left_of(limit, "VmRSS:"))).min()
}

/// `used` names the line of the process's status that counts against `limit`.
fn left_of(limit: u64, used: &str) -> u64 {
    let status = read_to_string("/proc/self/status").unwrap_or_default();
    limit.saturating_sub(field(&status, used).unwrap_or(0) * 1024)
}

/// Refuses a `task` whose result would take more than is available.
pub(crate) fn reserve_for_result(needed: u64, task: &str, remedy: &str) -> Result<()> {
    let available = if needed <= ALWAYS_FITS { needed } else { available(None) };
    if needed <= available {
        Ok(())
    } else {
        Err(Error::memory(task, needed, available, remedy.into()))
    }
}

/// Refuses to read a file whose graphs would take more than is available.
pub(crate) fn reserve_for_input(needed: u64, file: &str, limit: Option<u64>) -> Result<()> {
    if needed <= ALWAYS_FITS {
        return Ok(());
    }
    let available = available(limit);
    if needed <= available {
        return Ok(());
    }
    let remedy = message!(
        "Ask for more memory, or split the file; {} overrides the limit.",
        Parameter::MaxMemory
    );
    Err(Error::memory(format!("{file}: reading it"), needed, available, remedy))
}

/// Without control groups, Slurm looks at a job now and then, and kills it if it is over its limit.
/// A value of 0 grants the whole node.
fn granted_by_slurm(variable: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |name: &str| variable(name)?.trim().parse::<u64>().ok().filter(|&value| value > 0);
    let cpus = number("SLURM_CPUS_ON_NODE").or_else(|| number("SLURM_CPUS_PER_TASK")).unwrap_or(1);
    let of_cpus = number("SLURM_MEM_PER_CPU").map(|each| each.saturating_mul(cpus));
    Some(number("SLURM_MEM_PER_NODE").or(of_cpus)?.saturating_mul(1 << 20))
}

fn field(text: &str, name: &str) -> Option<u64> {
    text.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        (words.next()? == name).then(|| words.next()?.parse().ok())?
    })
}

/// Slurm sets its limit on a parent of the task's group, so every ancestor counts. Cached files
/// don't count as used: the kernel drops them when memory is needed. Shared memory it can't drop, and
/// above `memory.high` it slows the job to a crawl.
fn left_in_control_groups(membership: &str, mount: &Path) -> Option<u64> {
    let per_hierarchy = membership.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, limit_files, used): (_, &[&str], _) = match controllers {
            "" => (mount.to_owned(), &["memory.max", "memory.high"], ["anon", "shmem"]),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (mount.join("memory"), &["memory.limit_in_bytes"], ["total_rss", "total_shmem"])
            }
            _ => return None,
        };
        let left_in = |group: &Path| {
            let read = |name: &str| read_to_string(root.join(group).join(name)).unwrap_or_default();
            let limits =
                limit_files.iter().filter_map(|name| read(name).trim().parse::<u64>().ok());
            let limit = limits.min()?;
            let stat = read("memory.stat");
            Some(limit.saturating_sub(used.iter().filter_map(|name| field(&stat, name)).sum()))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(left_in).min()
    });
    per_hierarchy.min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_ancestor_limits_both_versions_of_control_groups() {
        let mount = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("job/memory.max", "1000\n"),
            ("job/memory.stat", "anon_thp 7\nanon 300\nfile 600\n"),
            ("job/task/memory.max", "max\n"),
            ("slow/memory.max", "1000\n"),
            ("slow/memory.high", "800\n"),
            ("slow/memory.stat", "anon 300\nfile 450\nshmem 400\n"),
            ("memory/job/memory.limit_in_bytes", "500\n"),
            ("memory/job/memory.stat", "total_rss 100\n"),
        ] {
            let path = mount.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        assert_eq!(left_in_control_groups("0::/job/task\n", mount.path()), Some(700));
        assert_eq!(left_in_control_groups("3:cpu:/x\n4:memory:/job/a\n", mount.path()), Some(400));
        assert_eq!(left_in_control_groups("0::/other\n", mount.path()), None);
        assert_eq!(left_in_control_groups("0::/slow\n", mount.path()), Some(100));
    }

    #[test]
    fn slurm_grants_mebibytes_per_node_or_per_cpu() {
        let granted = |variables: &[(&str, &str)]| {
            let value =
                |name: &str| variables.iter().find(|pair| pair.0 == name).map(|pair| pair.1.into());
            granted_by_slurm(value).map(|bytes| bytes >> 20)
        };
        assert_eq!(
            granted(&[("SLURM_MEM_PER_NODE", "300"), ("SLURM_CPUS_ON_NODE", "4")]),
            Some(300)
        );
        assert_eq!(
            granted(&[("SLURM_MEM_PER_CPU", "300"), ("SLURM_CPUS_ON_NODE", "4")]),
            Some(1200)
        );
        assert_eq!(granted(&[("SLURM_MEM_PER_CPU", "300")]), Some(300));
        assert_eq!(granted(&[("SLURM_MEM_PER_NODE", "0")]), None);
    }
}
