//! Folds the datasheet checker's findings into one remark for each kind.

use std::collections::HashMap;

use crate::finding::{Finding, Rule, Severity};
use crate::report::{Place, Remark, Topic};

/// What becomes of the warnings that nearly every working driver gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Habits {
    AsNotes,
    AsWarnings,
}

pub(super) struct Folder {
    habits: Habits,
    remarks: Vec<Remark>,
    /// The position in `remarks` of each kind, and whether its messages differ in their numbers.
    kinds: HashMap<(Severity, String), (usize, bool)>,
}

impl Folder {
    pub fn new(habits: Habits) -> Self {
        Self {
            habits,
            remarks: Vec::new(),
            kinds: HashMap::new(),
        }
    }

    pub fn add(&mut self, place: Place, finding: &Finding) {
        let is_harmless = self.habits == Habits::AsNotes && is_habit(finding);
        let severity = if is_harmless {
            Severity::Note
        } else {
            finding.severity()
        };
        let next = (self.remarks.len(), false);
        let kind = (severity, without_numbers(&finding.message));
        let (index, varies) = self.kinds.entry(kind).or_insert(next);
        if let Some(remark) = self.remarks.get_mut(*index) {
            *varies |= !remark.message.starts_with(&finding.message);
            remark.count += 1;
            return;
        }
        let excuse = if is_harmless {
            "; most working drivers do this"
        } else {
            ""
        };
        self.remarks.push(Remark {
            severity,
            topic: topic(finding),
            message: format!("{finding}{excuse}"),
            place: Some(place),
            count: 1,
        });
    }

    pub fn finish(mut self) -> Vec<Remark> {
        for (index, _) in self.kinds.into_values().filter(|&(_, varies)| varies) {
            self.remarks[index].message += "; the same with other values";
        }
        self.remarks
    }
}

fn is_habit(finding: &Finding) -> bool {
    match finding.rule() {
        Rule::UnwrittenRam => true,
        Rule::Conflict => finding.message.ends_with("only for page addressing"),
        _ => false,
    }
}

fn topic(finding: &Finding) -> Topic {
    match finding.rule() {
        _ if is_habit(finding) => Topic::Rule,
        Rule::UnknownOpcode
        | Rule::ParameterRange
        | Rule::CutShort
        | Rule::StrayData
        | Rule::Conflict
        | Rule::Locked
        | Rule::Scrolling
        | Rule::Bus => Topic::Picture,
        _ => Topic::Rule,
    }
}

/// The words of a message that are not values, so that there is a limited number of kinds.
fn without_numbers(message: &str) -> String {
    let is_value = |word: &str| {
        let is_hexadecimal = word.chars().all(|c| matches!(c, 'A'..='F'));
        is_hexadecimal || word.contains(|c: char| c.is_ascii_digit())
    };
    let words = message.split(|c: char| !c.is_alphanumeric());
    words.filter(|word| !is_value(word)).collect()
}
