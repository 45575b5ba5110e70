use alloc::{format, string::String};
use core::fmt;

/// Why a call gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An input lies outside the model.
    Invalid {
        /// The field at fault, such as `agents[1].cost.scale`.
        path: String,
        /// What the field must be, as the rest of a sentence that starts with the path.
        allowed: String,
    },
    /// An input is larger than the solver takes.
    Limit {
        /// The field at fault.
        path: String,
        /// The limit, as the rest of a sentence that starts with the path.
        limit: String,
    },
    /// A search ended before it met its tolerance, so there is no number to show.
    NotConverged {
        /// What was being sought.
        goal: &'static str,
    },
}

impl Error {
    /// An [`Error::Invalid`].
    pub fn invalid(path: impl Into<String>, allowed: impl Into<String>) -> Self {
        Self::Invalid {
            path: path.into(),
            allowed: allowed.into(),
        }
    }

    /// The field at fault; empty where no one field is.
    pub fn path(&self) -> &str {
        match self {
            Self::Invalid { path, .. } | Self::Limit { path, .. } => path,
            Self::NotConverged { .. } => "",
        }
    }

    /// The same error, for a field that sits inside `parent`.
    #[must_use]
    pub fn within(mut self, parent: &str) -> Self {
        if let Self::Invalid { path, .. } | Self::Limit { path, .. } = &mut self {
            *path = if path.is_empty() {
                parent.into()
            } else {
                format!("{parent}.{path}")
            };
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid {
                path,
                allowed: rest,
            }
            | Self::Limit { path, limit: rest } => {
                write!(
                    f,
                    "{} {rest}",
                    if path.is_empty() { "The input" } else { path }
                )
            }
            Self::NotConverged { goal } => {
                write!(
                    f,
                    "The search for {goal} did not converge; try less extreme costs or weights"
                )
            }
        }
    }
}

impl core::error::Error for Error {}

const POSITIVE: &str = "must be a finite number above 0";

fn is_positive(number: f64) -> bool {
    number > 0.0 && number.is_finite()
}

pub(crate) fn positive(path: &str, number: f64) -> Result<(), Error> {
    if is_positive(number) {
        Ok(())
    } else {
        Err(Error::invalid(path, POSITIVE))
    }
}

pub(crate) fn not_negative(path: &str, number: f64) -> Result<(), Error> {
    if number == 0.0 || is_positive(number) {
        Ok(())
    } else {
        Err(Error::invalid(path, "must be a finite number, 0 or more"))
    }
}

pub(crate) fn one_per_agent(path: &str, length: usize, agents: usize) -> Result<(), Error> {
    if length == agents {
        return Ok(());
    }
    Err(Error::invalid(
        path,
        format!("must have one entry for each agent: {agents}, not {length}"),
    ))
}

/// Checks a list with one entry per agent, and names the first entry that fails `test`.
pub(crate) fn each<T: Copy>(
    path: &str,
    list: &[T],
    agents: usize,
    test: impl Fn(T) -> bool,
    allowed: &str,
) -> Result<(), Error> {
    one_per_agent(path, list.len(), agents)?;
    match list.iter().position(|&entry| !test(entry)) {
        Some(i) => Err(Error::invalid(format!("{path}[{i}]"), allowed)),
        None => Ok(()),
    }
}

pub(crate) fn each_positive(path: &str, list: &[f64], agents: usize) -> Result<(), Error> {
    each(path, list, agents, is_positive, POSITIVE)
}
