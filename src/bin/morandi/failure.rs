//! What went wrong in the program, and what to do about it.

use std::fmt::{self, Display};
use std::io;

use color_eyre::Report;

#[derive(Clone, Debug)]
pub struct Failure {
    pub problem: String,
    pub remedies: Vec<String>,
    /// Whether it is a mistake on the command line.
    pub is_usage: bool,
}

impl Failure {
    pub fn new(problem: impl Display, remedy: impl Display) -> Self {
        Self { problem: problem.to_string(), remedies: vec![remedy.to_string()], is_usage: false }
    }

    /// A mistake on the command line that clap can't see.
    pub fn usage(problem: impl Display) -> Self {
        Self { problem: problem.to_string(), remedies: Vec::new(), is_usage: true }
    }

    pub fn with_remedy(mut self, remedy: impl Display) -> Self {
        self.remedies.push(remedy.to_string());
        self
    }

    pub fn of(report: &Report) -> Self {
        let within_io = || report.downcast_ref::<io::Error>()?.get_ref()?.downcast_ref::<Self>();
        if let Some(failure) = report.downcast_ref::<Self>().or_else(within_io) {
            return failure.clone();
        }
        match report.downcast_ref::<morandi::Error>() {
            Some(error) => Self {
                problem: error.problem(),
                remedies: error
                    .remedy()
                    .into_iter()
                    .flat_map(str::lines)
                    .map(|line| line.trim().into())
                    .collect(),
                is_usage: matches!(error, morandi::Error::Invalid(_)),
            },
            None => Self { problem: format!("{report:#}"), remedies: Vec::new(), is_usage: false },
        }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.problem)?;
        self.remedies.iter().try_for_each(|remedy| write!(f, "\n  {remedy}"))
    }
}

impl std::error::Error for Failure {}
