//! Pattern matching to a backtracking automaton, so that no case's body is ever copied.

use crate::bugs::Bug;
use crate::ir::*;
use crate::normalize::Normalizer;
use crate::rename::{Pattern, Term};

/// A case, with the tests that it has yet to pass.
struct Row {
    tests: Vec<(Var, Const, Vec<Pattern>)>,
    bindings: Vec<(Var, Var)>,
    body: Term,
}

impl Row {
    /// Gives nothing if the row can never match.
    fn require(mut self, parts: impl IntoIterator<Item = (Var, Pattern)>) -> Option<Row> {
        for (subject, pattern) in parts {
            match pattern {
                Pattern::Bind(var) => self.bindings.push((var, subject)),
                Pattern::Key(key, fields) => self.tests.push((subject, key, fields)),
                Pattern::Never if Bug::OddPatternMatches.on() => {}
                Pattern::Never => return None,
            }
        }
        Some(self)
    }

    fn test_of(&self, subject: Var) -> Option<usize> {
        self.tests.iter().position(|test| test.0 == subject)
    }
}

impl Normalizer<'_> {
    pub fn cases(&mut self, subject: Var, cases: Vec<(Pattern, Term)>) -> Atom {
        let rows = cases.into_iter().filter_map(|(pattern, body)| {
            Row { tests: Vec::new(), bindings: Vec::new(), body }.require([(subject, pattern)])
        });
        self.rows(rows.collect(), None)
    }

    fn fail(&mut self, label: Option<Var>) -> Atom {
        self.emit(label.map_or(Rhs::Stuck("no-match"), |label| Rhs::Exit(label, UNUSED)))
    }

    fn rows(&mut self, mut rows: Vec<Row>, fail: Option<Var>) -> Atom {
        let Some(first) = rows.first() else { return self.fail(fail) };
        let Some(&(subject, ..)) = first.tests.first() else {
            let row = rows.swap_remove(0);
            for (var, value) in row.bindings {
                self.out.push(Stmt::Let(var, Rhs::copy(Atom::Var(value))));
            }
            return self.term(row.body);
        };
        // One switch serves the rows up to the first that does not look at this subject.
        if Bug::RowsPassWildcard.on() {
            rows.sort_by_key(|row| row.test_of(subject).is_none());
        }
        let rest = rows.split_off(rows.iter().take_while(|r| r.test_of(subject).is_some()).count());
        if rest.is_empty() {
            return self.switch(subject, rows, fail, fail);
        }
        let label = self.names.fresh();
        let inner = if Bug::NestedFailureSkipsRows.on() { fail } else { Some(label) };
        let body = self.block(|n| n.switch(subject, rows, inner, Some(label)));
        let handler = self.block(|n| n.rows(rest, fail));
        self.emit(Rhs::Catch(label, [body, handler].into()))
    }

    /// Goes to `other` if no key fits, and to `inner` if one fits but none of its rows does.
    fn switch(&mut self, subject: Var, rows: Vec<Row>, inner: Option<Var>, other: Option<Var>) -> Atom {
        let mut keys = Vec::new();
        let mut groups: Vec<(Vec<Var>, Vec<Row>)> = Vec::new();
        for mut row in rows {
            let Some(test) = row.test_of(subject) else { continue };
            let (_, key, patterns) = row.tests.remove(test);
            let index = keys.iter().position(|known| *known == key).unwrap_or_else(|| {
                keys.push(key);
                groups.push((patterns.iter().map(|_| self.names.fresh()).collect(), Vec::new()));
                groups.len() - 1
            });
            let (fields, group) = &mut groups[index];
            group.extend(row.require(fields.iter().copied().zip(patterns)));
        }
        let mut arms = Vec::new();
        for (fields, group) in groups {
            arms.push(self.block(|n| {
                for (index, field) in (0..).zip(fields) {
                    let rhs = Rhs::Prim(Prim::Field(index), vec![Atom::Var(subject)]);
                    n.out.push(Stmt::Let(field, rhs));
                }
                n.rows(group, inner)
            }));
        }
        arms.push(self.block(|n| n.fail(other)));
        self.emit(Rhs::Switch(Atom::Var(subject), keys, arms))
    }
}
