//! Reading the datasheet checker's findings.

use super::Emulator;
use crate::finding::{Finding, Severity};

/// # The datasheet checker
impl Emulator {
    /// Returns what the datasheet checker has found, oldest first for each controller.
    ///
    /// A finding that repeats the one before it is left out. Each controller keeps its first 500
    /// warnings and its first 500 notes, until you call [`take_findings`](Self::take_findings).
    pub fn findings(&self) -> Vec<Finding> {
        self.board()
            .controllers()
            .flat_map(|controller| controller.state.checker.findings())
            .cloned()
            .collect()
    }

    /// Returns the findings, and clears them.
    pub fn take_findings(&self) -> Vec<Finding> {
        self.board()
            .controllers()
            .flat_map(|controller| controller.state.checker.take_findings())
            .collect()
    }

    /// Tells the checker that the traffic has ended. If a command or a pixel still lacks bytes, it
    /// is reported and abandoned. So is a picture that was not drawn again after the column remap
    /// changed, on the chips for which no document says what it then shows.
    pub fn finish(&self) {
        self.board()
            .controllers()
            .for_each(|controller| controller.finish());
    }

    /// Asserts that no datasheet rule has been broken. Notes are allowed.
    ///
    /// # Panics
    ///
    /// Panics if there are warnings. The message lists them.
    #[track_caller]
    pub fn assert_no_warnings(&self) {
        let warnings: Vec<String> = (self.findings().iter())
            .filter(|finding| finding.severity() == Severity::Warning)
            .map(Finding::to_string)
            .collect();
        assert!(
            warnings.is_empty(),
            "datasheet rules were broken on {}:\n- {}",
            self.panel.name(),
            warnings.join("\n- ")
        );
    }
}
