//! What the program made of one question.

use crate::wording::excerpt;

/// Stands for a reply of empty lines, which unlike silence may be an answer.
pub(super) const BLANK: &str = "\n";

#[derive(Clone, Debug, Default)]
pub(crate) enum Answer {
    /// The same `text` means the same grouping. `value` only guides the choice of operands and
    /// keeps rounding from being called a fault.
    Given {
        text: String,
        value: Option<f64>,
    },
    /// With what the program said, if anything.
    Refused(String),
    Crashed,
    Hung,
    Flooded,
    /// The time limit came first.
    #[default]
    Unasked,
}

impl Answer {
    /// A reply as it came. Silence is a refusal.
    pub(super) fn of(text: String) -> Self {
        if text.is_empty() { Self::Refused(text) } else { Self::Given { text, value: None } }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Given { text, .. } = self { Some(text) } else { None }
    }

    pub fn value(&self) -> Option<f64> {
        if let Self::Given { value, .. } = self { *value } else { None }
    }

    pub fn is_given(&self) -> bool {
        self.text().is_some()
    }

    /// Whether both were given and are the same.
    pub fn matches(&self, other: &Self) -> bool {
        self.is_given() && self.text() == other.text()
    }

    /// Whether the program's opinion is not known, and might be with more time.
    pub fn is_missing(&self) -> bool {
        matches!(self, Self::Hung | Self::Flooded | Self::Unasked)
    }

    /// Whether both were given and differ by rounding at most.
    pub fn is_near(&self, other: &Self) -> bool {
        match (self.value(), other.value()) {
            (Some(a), Some(b)) => (a - b).abs() <= 1e-9 * a.abs().max(b.abs()),
            _ => self.matches(other),
        }
    }

    pub fn describe(&self) -> String {
        match self {
            Self::Given { text, .. } if text == BLANK => "(empty line)",
            Self::Given { text, .. } => return excerpt(text),
            Self::Refused(_) => "refused",
            Self::Crashed => "crashed",
            Self::Hung => "no answer in time",
            Self::Flooded => "too much output",
            Self::Unasked => "not asked",
        }
        .to_owned()
    }
}
