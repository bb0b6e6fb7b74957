//! Bounds on how often a property test's cases are refused.
//!
//! "An edit is right, or it is refused" also holds for an awb that refuses everything. So a test
//! of it counts the refusals, and fails if they are more than a little over the measured share.

use std::cell::Cell;

#[derive(Debug, Default)]
pub struct Refusals {
    tried: Cell<usize>,
    refused: Cell<usize>,
}

impl Refusals {
    pub fn count(&self, is_refused: bool) {
        self.tried.update(|tried| tried + 1);
        if is_refused {
            self.refused.update(|refused| refused + 1);
        }
    }

    #[track_caller]
    pub fn assert_at_most(&self, percent: usize, what: &str) {
        let tried = self.tried.get();
        let refused = self.refused.get();
        println!("{what}: {refused} of {tried} are refused");
        assert!(tried > 0, "{what}: nothing was tried");
        assert!(
            refused * 100 <= tried * percent,
            "{what}: {refused} of {tried} are refused, which is over {percent}%"
        );
    }
}
