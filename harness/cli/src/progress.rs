//! What is shown on standard error while a run is under way.

use std::sync::atomic::{AtomicUsize, Ordering};

use funcheck_campaign::Progress;
use funcheck_compare::Mismatch;
use funcheck_syntax::abbreviate;
use indicatif::{ProgressBar, ProgressStyle};

use crate::console;

/// So many failures are shown as they come.
const MOST_SHOWN: usize = 5;

/// A bar, which is drawn only on a terminal, and the first failures.
pub(crate) struct Live {
    bar: ProgressBar,
    failures: AtomicUsize,
}

impl Live {
    /// For so many programs, if their number is known.
    pub(crate) fn new(programs: Option<u64>) -> Live {
        let (bar, template) = match programs {
            None => (ProgressBar::no_length(), "{spinner} {human_pos} programs in {elapsed} {msg}"),
            Some(count) => (
                ProgressBar::new(count),
                "{bar:30} {human_pos}/{human_len} programs, {eta} left {msg}",
            ),
        };
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        Live { bar: bar.with_style(style), failures: AtomicUsize::new(0) }
    }

    /// Prints a line above the bar, unless enough have been.
    pub(crate) fn show(&self, label: &str, what: &str, expected: &str, actual: &str) {
        let failures = self.failures.fetch_add(1, Ordering::Relaxed) + 1;
        self.bar.set_message(format!("({failures} {label})"));
        if failures <= MOST_SHOWN {
            let [what, expected, actual] =
                [what, expected, actual].map(|it| abbreviate(it.replace('\n', " "), 60));
            let line = format!("{label}: {what}: expected {expected}, got {actual}");
            self.aside(|| console::explain(&console::plain_lines(&line)));
        }
    }

    /// Lets something be printed without the bar in its way.
    pub(crate) fn aside(&self, print: impl FnOnce()) {
        self.bar.suspend(print);
    }
}

impl Progress for Live {
    fn judged(&self) {
        if !self.bar.is_hidden() {
            self.bar.inc(1);
        }
    }

    fn failed(&self, case: &str, wrong: &Mismatch) {
        self.show("failed", case, &wrong.expected_text(), &wrong.actual_text());
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
