//! The page of a class, with each student's own page inside it.

use std::collections::BTreeMap;

use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{Value, context};

use super::charts::{Heat, Histogram, length};
use super::findings::Feedback;
use super::templates::render;
use super::traces::Traces;
use crate::class::{Class, Student};
use crate::statistics::{add, commonest_first, share};
use crate::{Diagnosis, Status, Summary, Trace};

/// For the students' pages, all together.
const PAGES_BYTES: usize = 6_000_000;
const CHARACTERS: usize = 1_000;
const SCORE_BINS: f64 = 20.0;
const MOST_MISTAKES: usize = 12;
const MOST_HARD_CASES: usize = 10;

pub(crate) fn class(class: &Class) -> String {
    let traces = Traces::new(traces_in_turn(class));
    let (topics, heats) = topics(class);
    let rows = class.students.iter().zip(&heats).map(|(student, heats)| row(student, heats));
    let topics = topics.iter().enumerate().map(|(column, &name)| {
        let shares =
            heats.iter().filter_map(|row| row[column]).map(|heat| heat.share).collect_vec();
        let mean = (!shares.is_empty()).then(|| shares.iter().sum::<f64>() / shares.len() as f64);
        context! { name, mean => Serde(mean.map(Heat::new)) }
    });
    let mistakes = class.mistakes().into_iter().take(MOST_MISTAKES);
    let view = context! {
        title => class.title(),
        max_score => class.max_score(),
        ungraded => class.ungraded(),
        spread => spread(class),
        mistakes => mistakes.map(|(each, makers)| mistake(class, each, makers)).collect_vec(),
        working => working(class).count(),
        hardest => hardest_cases(class),
        topics => topics.collect_vec(),
        students => rows.collect_vec(),
        pages => pages(class, &Feedback { traces: &traces, characters: CHARACTERS, originals: true }),
        traces => traces.data(&[]),
    };
    render("class.html", view)
}

/// Everyone's first trace, then everyone's second, and so on.
fn traces_in_turn<'r>(class: &Class<'r>) -> impl Iterator<Item = &'r Trace> {
    let findings = class.students.iter().flat_map(|s| s.record.findings.iter().enumerate());
    findings.sorted_by_key(|&(turn, _)| turn).filter_map(|(_, finding)| finding.trace.as_ref())
}

/// Each page gets an equal share of the room. The shortest go first, and leave the others what they spare.
fn pages(class: &Class, feedback: &Feedback) -> Vec<Value> {
    let count = class.students.len();
    let (mut pages, mut room) = (vec![Value::UNDEFINED; count], PAGES_BYTES);
    let students = class.students.iter().enumerate();
    let shortest_first = students.sorted_by_key(|(_, student)| student.record.findings.len());
    for (done, (position, student)) in shortest_first.enumerate() {
        let page = |findings_bytes| {
            let view = context! {
                number => position + 1,
                count,
                summary => Serde(student.record.summary),
                feedback => feedback.of(student.record, findings_bytes),
            };
            render("student.html", view)
        };
        let without_findings = page(0).len();
        let page = page((room / (count - done)).saturating_sub(without_findings));
        room = room.saturating_sub(page.len());
        pages[position] = Value::from_safe_string(page);
    }
    pages
}

fn spread(class: &Class) -> Option<Value> {
    let (spread, max_score) = (class.spread()?, class.max_score());
    let scores = class.scores().into_iter().map(|score| (score, 1)).collect_vec();
    let end = if max_score > 0.0 { max_score } else { 1.0 };
    Some(context! {
        lowest => spread.lowest,
        median => spread.median,
        mean => spread.mean,
        highest => spread.highest,
        full_marks => scores.iter().filter(|&&(score, _)| score >= max_score).count(),
        histogram => Serde(Histogram::new(&scores, end / SCORE_BINS, end, spread.median)),
    })
}

/// The topics, and each student's showing in each. They are the groups, if there are several, or else the suites.
fn topics<'r>(class: &Class<'r>) -> (Vec<&'r str>, Vec<Vec<Option<Heat>>>) {
    let groups = class.groups();
    let students = class.students.iter();
    let cases = students.clone().flat_map(|student| &student.record.cases);
    let suites = cases.map(|case| case.suite.as_str()).unique().collect_vec();
    if groups.len() > 1 || suites.len() < 2 {
        let row = |s: &Student| groups.iter().map(|g| s.group(g).map(Heat::of_group)).collect();
        let rows = students.map(row).collect();
        return (groups, rows);
    }
    let row = |s: &Student| suites.iter().map(|suite| heat_of_suite(s, suite)).collect();
    let rows = students.map(row).collect();
    (suites, rows)
}

fn heat_of_suite(student: &Student, suite: &str) -> Option<Heat> {
    let mut counts = Summary::default();
    let cases = student.record.cases.iter().filter(|case| case.suite == suite);
    cases.for_each(|case| counts.count(case.status()));
    let judged = counts.passed + counts.failed;
    (judged > 0 && student.grade.score.is_some()).then(|| Heat::new(share(counts.passed, judged)))
}

fn row(student: &Student, heats: &[Option<Heat>]) -> Value {
    context! {
        name => student.grade.submission.clone(),
        score => student.grade.score,
        remark => student.remark(),
        heats => Serde(heats),
    }
}

fn mistake(class: &Class, diagnosis: &Diagnosis, makers: Vec<usize>) -> Value {
    let length = length(share(makers.len() as u64, class.students.len() as u64));
    context! { makers, length, ..Value::from(Serde(diagnosis)) }
}

/// The students who pass anything.
fn working<'c, 'r>(class: &'c Class<'r>) -> impl Iterator<Item = &'c Student<'r>> {
    class.students.iter().filter(|student| student.record.summary.passed > 0)
}

/// The cases that most of the [`working`] students fail.
fn hardest_cases(class: &Class) -> Vec<Value> {
    let mut failures = BTreeMap::new();
    for case in working(class).flat_map(|student| &student.record.cases) {
        if case.status() == Status::Failed {
            add(&mut failures, (&case.name, &case.suite), 1);
        }
    }
    let students = working(class).count() as u64;
    let hardest = commonest_first(failures).into_iter().take(MOST_HARD_CASES);
    let bar = |((name, _), count): ((&String, &String), u64)| {
        let share = share(count, students);
        context! { name => name.clone(), count, share, length => length(share) }
    };
    hardest.map(bar).collect()
}
