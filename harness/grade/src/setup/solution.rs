//! Grades the instructor's own submission, which shows whether anyone could earn full marks.

use funcheck_compare::Verdict;
use funcheck_reports::Grade;
use funcheck_reports::terminal::plain;
use funcheck_syntax::abbreviate;
use itertools::Itertools;

use crate::Error;
use crate::grader::{Graded, Grader};
use crate::submission::Submission;

/// The error says why it fell short. It may quote a private case.
pub(crate) fn check_solution(grader: &Grader) -> Result<(), Error> {
    // One that is the standard was tried when the assignment was loaded.
    let (Some(path), None) = (&grader.assignment.solution, &grader.assignment.built_solution)
    else {
        return Ok(());
    };
    let is_suite = grader.assignment.reviewer().is_some();
    let submission = Submission::new("solution".to_owned(), path.clone());
    let Some(Graded { record, private }) = grader.grade(&submission, &drop) else { return Ok(()) };
    // Under a deadline, some cases may not have been run; none that was may fail.
    let falls_short = |grade: &Grade| {
        let misses = is_suite && grader.deadline.is_none() && grade.score < Some(grade.max_score);
        grade.score.is_none() || record.summary.failed > 0 || misses
    };
    let Some(grade) = record.grade.filter(falls_short) else { return Ok(()) };
    let earns = grade.score.map_or("has no score".to_owned(), |score| {
        let failed = record.summary.failed;
        let how = if is_suite { String::new() } else { format!(", failing {failed} of the cases") };
        format!("earns {score} of {}{how}", grade.max_score)
    });
    let mut lines = vec![format!("the `solution` {earns}, so nobody was graded")];
    let public =
        record.findings.iter().filter(|it| !it.cases.is_empty()).map(|it| {
            (it.program.clone(), it.expected.clone(), it.actual.clone(), it.note.clone())
        });
    let private = private.asked().filter_map(|(test, verdict)| {
        let Verdict::Fail(wrong) = verdict else { return None };
        let program = test.golden.case.program.clone();
        Some((program, wrong.expected_text(), wrong.actual_text(), wrong.note.clone()))
    });
    lines.extend(grade.problem.into_iter().chain(record.suite_review));
    lines.extend(record.diagnoses.iter().map(|it| format!("it {}", it.symptom)));
    for (program, expected, actual, note) in public.chain(private).take(3) {
        let program = plain(&abbreviate(program.split_whitespace().join(" "), 300));
        lines.push(format!("on `{program}` it gives `{actual}`, not `{expected}`"));
        lines.extend(note);
    }
    Err(Error::invalid(&grader.assignment.file, lines.join("\n")))
}
