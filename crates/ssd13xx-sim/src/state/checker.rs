//! Collects one controller's findings, and tells a driver's mistakes from a fault's results.

use std::fmt::Display;

use crate::finding::{Finding, Rule, Severity};

/// How many findings of each severity are kept until somebody takes them.
const CAPACITY: usize = 500;

#[derive(Debug, Default)]
pub(crate) struct Checker {
    /// Names the controller on a module that has two.
    prefix: &'static str,
    findings: Vec<Finding>,
    notes: usize,
    warnings: usize,
    /// A fault has struck since the last opcode.
    pub torn: bool,
    /// The chip has lost its settings, and the driver has not yet started over.
    pub wiped: bool,
    /// Some registers do not go together, and that has been reported.
    pub knows_of_conflict: bool,
}

impl Checker {
    pub fn new(prefix: &'static str) -> Self {
        Self {
            prefix,
            ..Self::default()
        }
    }

    pub fn warn(&mut self, rule: Rule, message: impl Display) {
        if self.torn || self.wiped {
            self.note(rule, format_args!("{message} (after an injected fault)"));
        } else {
            self.add(Severity::Warning, rule, message);
        }
    }

    pub fn note(&mut self, rule: Rule, message: impl Display) {
        self.add(Severity::Note, rule, message);
    }

    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    pub fn take_findings(&mut self) -> Vec<Finding> {
        (self.notes, self.warnings) = (0, 0);
        std::mem::take(&mut self.findings)
    }

    fn add(&mut self, severity: Severity, rule: Rule, message: impl Display) {
        let kept = match severity {
            Severity::Note => &mut self.notes,
            Severity::Warning => &mut self.warnings,
        };
        if *kept == CAPACITY {
            return;
        }
        let message = format!("{}{message}", self.prefix);
        let finding = Finding {
            severity,
            rule,
            message,
        };
        if self.findings.last() != Some(&finding) {
            *kept += 1;
            self.findings.push(finding);
        }
    }
}
