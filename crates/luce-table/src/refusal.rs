use luce::Error;

/// Why a table is refused.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub error: Error,
    /// Where the cause is a number with two readings, which a choice of decimal mark would settle.
    pub ambiguity: Option<Ambiguity>,
}

/// A cell such as `1,500`, and its value with each decimal mark.
#[derive(Clone, Debug, PartialEq)]
pub struct Ambiguity {
    pub text: String,
    pub with_point: f64,
    pub with_comma: f64,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let ambiguity = None;
        Self { error, ambiguity }
    }
}

/// Shortens a user's text and puts it in quotes, for a message.
pub fn quoted(text: &str) -> String {
    format!("“{text:.40}”")
}
