//! Graded records, seen together.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::record::Record;
use crate::text::{counted, one_line, points};
use crate::{Diagnosis, Grade, GroupScore};

/// The graded ones among some records.
pub(crate) struct Class<'r> {
    pub(crate) students: Vec<Student<'r>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Student<'r> {
    pub(crate) record: &'r Record,
    pub(crate) grade: &'r Grade,
}

/// The scores of those who have one.
pub(crate) struct Spread {
    pub(crate) lowest: f64,
    pub(crate) median: f64,
    pub(crate) mean: f64,
    pub(crate) highest: f64,
}

impl<'r> Class<'r> {
    pub(crate) fn new(records: &'r [Record]) -> Class<'r> {
        let student = |record: &'r Record| Some(Student { record, grade: record.grade.as_ref()? });
        Class { students: records.iter().filter_map(student).collect() }
    }

    pub(crate) fn title(&self) -> &'r str {
        let mut titles = self.students.iter().map(|student| student.grade.assignment.as_str());
        titles.find(|title| !title.is_empty()).unwrap_or("Grades")
    }

    pub(crate) fn max_score(&self) -> f64 {
        self.students.iter().map(|student| student.grade.max_score).fold(0.0, f64::max)
    }

    /// The groups' names, in the assignment's order.
    pub(crate) fn groups(&self) -> Vec<&'r str> {
        let groups = self.students.iter().flat_map(|student| &student.grade.groups);
        groups.map(|group| group.name.as_str()).unique().collect()
    }

    /// From lowest to highest.
    pub(crate) fn scores(&self) -> Vec<f64> {
        self.students.iter().filter_map(|s| s.grade.score).sorted_by(f64::total_cmp).collect()
    }

    pub(crate) fn spread(&self) -> Option<Spread> {
        let scores = self.scores();
        let count = scores.len();
        Some(Spread {
            lowest: *scores.first()?,
            median: scores[(count - 1) / 2].midpoint(scores[count / 2]),
            mean: scores.iter().sum::<f64>() / count as f64,
            highest: scores[count - 1],
        })
    }

    /// How many have no score, because the harness failed.
    pub(crate) fn ungraded(&self) -> usize {
        self.students.iter().filter(|student| student.grade.score.is_none()).count()
    }

    /// Each diagnosed mistake, with the positions of the students who make it, commonest first.
    pub(crate) fn mistakes(&self) -> Vec<(&'r Diagnosis, Vec<usize>)> {
        let made = self.students.iter().enumerate().flat_map(|(position, student)| {
            student.record.diagnoses.iter().map(move |diagnosis| (diagnosis, position))
        });
        (made.into_group_map_by(|(diagnosis, _)| &diagnosis.mistake).into_values())
            .map(|all| (all[0].0, all.iter().map(|&(_, position)| position).collect_vec()))
            .sorted_by_key(|(diagnosis, makers)| (Reverse(makers.len()), &diagnosis.mistake))
            .collect()
    }

    /// "12 submissions graded, out of 100: median 80, …".
    pub(crate) fn sentence(&self) -> String {
        let graded = counted(self.students.len() - self.ungraded(), "submission");
        let mut sentence = format!("{graded} graded");
        if let Some(Spread { lowest, median, mean, highest }) = self.spread() {
            let [max, lowest, median, mean, highest] =
                [self.max_score(), lowest, median, mean, highest].map(points);
            sentence += &format!(
                ", out of {max}: median {median}, mean {mean}, from {lowest} to {highest}"
            );
        }
        if self.ungraded() > 0 {
            sentence += &format!("; {} not graded, as the harness failed", self.ungraded());
        }
        sentence
    }
}

impl<'r> Student<'r> {
    /// `None` also if the harness failed, as nothing is then known of any group.
    pub(crate) fn group(&self, name: &str) -> Option<&'r GroupScore> {
        self.grade.score.and(self.grade.groups.iter().find(|group| group.name == name))
    }

    pub(crate) fn mistakes(&self) -> String {
        self.record.diagnoses.iter().map(|diagnosis| &diagnosis.mistake).join(", ")
    }

    /// The first line of the problem, without the log that may follow.
    pub(crate) fn problem(&self, characters: usize) -> Option<String> {
        let first = self.grade.problem.as_ref()?.trim_start().lines().next()?;
        Some(one_line(first.trim_end_matches(':'), characters))
    }

    /// What most needs saying, in a line.
    pub(crate) fn remark(&self) -> String {
        match (self.problem(200), self.record.findings.len()) {
            (Some(problem), _) => problem,
            _ if !self.record.diagnoses.is_empty() => one_line(&self.mistakes(), 200),
            (None, 0) => String::new(),
            (None, findings) => counted(findings, "finding"),
        }
    }
}

impl Grade {
    /// "80 / 100", or "not graded".
    pub(crate) fn fraction(&self) -> String {
        self.score.map_or("not graded".to_owned(), |score| fraction(score, self.max_score))
    }

    /// None if the harness failed, as their scores then mean nothing.
    pub(crate) fn scored_groups(&self) -> &[GroupScore] {
        if self.score.is_some() { &self.groups } else { &[] }
    }
}

impl GroupScore {
    pub(crate) fn fraction(&self) -> String {
        fraction(self.score, self.max_score)
    }

    pub(crate) fn is_perfect(&self) -> bool {
        self.passed == self.total && self.score >= self.max_score
    }

    /// "38 of 40 cases passed", for a group of this record.
    pub(crate) fn sentence(&self, record: &Record) -> String {
        match record.suite_review {
            Some(_) => format!("{} of {} caught", self.passed, counted(self.total, "mistake")),
            None => format!("{} of {} passed", self.passed, counted(self.total, "case")),
        }
    }
}

fn fraction(score: f64, max_score: f64) -> String {
    format!("{} / {}", points(score), points(max_score))
}
