//! The flags that several subcommands share.

mod input;
mod look;
mod machine;
mod method;
mod values;

pub use input::InputFlags;
pub use look::LookFlags;
pub use machine::MachineFlags;
pub use method::{MethodFlags, OneOrder, SettingFlags, gather_orderings, load_ordering};
pub use values::{GraphList, one_of};
