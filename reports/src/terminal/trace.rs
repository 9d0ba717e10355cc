//! A trace, a step to a line.

use unicode_width::UnicodeWidthStr;

use super::{ACCENT, QUIET, Style, hanging};
use crate::Trace;
use crate::text::{counted, one_line, plain};

/// The first state, and then each step's number, rule and new state. The outcome is left to the caller.
pub fn trace(trace: &Trace, style: Style) -> String {
    let rule_name = |rule: &str| one_line(rule, 40);
    let digits = trace.steps.iter().map(|step| step.number).max().unwrap_or(0).to_string().len();
    let width = trace.steps.iter().map(|step| rule_name(&step.rule).width()).max().unwrap_or(0);
    let width = width.max("start".len());
    let line = |number: u64, rule: &str, state: &str| {
        let lead = format!(
            "{}  {}{}  ",
            style.paint(QUIET, format_args!("{number:>digits$}")),
            style.paint(ACCENT, rule),
            " ".repeat(width - rule.width()),
        );
        hanging(&lead, digits + width + 4, &plain(state.trim_end()))
    };
    let mut text = line(0, "start", &trace.start);
    let mut previous = 0;
    for step in &trace.steps {
        let cut = step.number.saturating_sub(previous).saturating_sub(1);
        if cut > 0 {
            let notice = format!("{:digits$}  … {} cut …", "", counted(cut, "step"));
            text += &(style.paint(QUIET, notice) + "\n");
        }
        text += &line(step.number, &rule_name(&step.rule), &step.state);
        previous = step.number;
    }
    text
}
