//! From a term to text, choosing among the spellings that its level has for it.

use funcheck_algebraic::Level;

use super::generator::Generator;
use super::term::{Sort, Term};

/// What `fix` stands for, which core must write out.
const FIX: &str = "(φ f ((φ x (f (φ y ((x x) y)))) (φ x (f (φ y ((x x) y))))))";
const COMMENTS: [&str; 4] = ["#| ) |#", "#| a #| b |# |#", "#;(A [B])", "; )\n"];

/// Patterns have fewer kinds of sugar than terms.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Term,
    Pattern,
}

/// One binding of a `let` or a `letrec`, and what it is in scope in.
struct Binding<'t> {
    keyword: &'static str,
    pattern: &'t Term,
    value: &'t Term,
    body: &'t Term,
}

impl Generator<'_, '_> {
    pub(super) fn file(&mut self, term: &Term) -> String {
        let text = self.item(term, Role::Term);
        if self.is_host() && self.options.disputed && self.chance(20) {
            return text;
        }
        format!("#lang algebraic/model/{}\n{text}", self.level.name())
    }

    /// One s-expression.
    fn item(&mut self, term: &Term, role: Role) -> String {
        let mut items = self.items(term, role);
        if self.sugar(1) {
            let idle: &[&str] = match self.below(4) {
                1 => &["$"],
                2 if role == Role::Term => &["let", "()"],
                3 if role == Role::Term => &["letrec", "()"],
                _ => &[],
            };
            let inner = self.enclosed(items);
            items = idle.iter().map(|&word| word.to_owned()).chain([inner]).collect();
            return self.list(items);
        }
        self.enclosed(items)
    }

    /// The items of a list that reads as the term.
    fn items(&mut self, term: &Term, role: Role) -> Vec<String> {
        if let Some(binding) = binding(term).filter(|_| self.sugar(60)) {
            return self.bindings(binding);
        }
        if let Some(sort) = uniform_sort(term) {
            let is_lone = matches!(term, Term::Clause(..));
            if self.sugar(if is_lone { 10 } else { 85 }) {
                return self.clause_list(sort, term);
            }
        }
        match term {
            Term::Word(text) => vec![text.clone()],
            Term::Null => vec![self.either("◊", "<>")],
            Term::Fix => vec![if self.level == Level::Core { FIX } else { "fix" }.to_owned()],
            Term::App(operator, operand) => {
                let is_chain = matches!(**operand, Term::App(..)) && binding(operand).is_none();
                let percent = if is_chain { 65 } else { 20 };
                [vec![self.item(operator, role)], self.tail(operand, role, percent)].concat()
            }
            Term::Seq(first, rest) => {
                let (mut items, mut rest) = (vec!["$".to_owned(), self.item(first, role)], rest);
                while let Term::Seq(next, more) = &**rest
                    && self.sugar(80)
                {
                    items.push(self.item(next, role));
                    rest = more;
                }
                items.push(self.item(rest, role));
                items
            }
            Term::Clause(sort, pattern, body) => {
                let keyword = match sort {
                    Sort::Function => self.either("φ", "phi"),
                    Sort::Macro => self.either("μ", "mu"),
                };
                [vec![keyword], self.clause_items(pattern, body)].concat()
            }
            Term::Guarded(pattern, guard) => {
                let start = vec![self.item(pattern, role), "if".to_owned()];
                [start, self.tail(guard, Role::Term, 60)].concat()
            }
        }
    }

    /// What ends a list: `percent` times in a hundred, without brackets of its own.
    fn tail(&mut self, term: &Term, role: Role, percent: usize) -> Vec<String> {
        if self.sugar(percent) { self.items(term, role) } else { vec![self.item(term, role)] }
    }

    fn clause_items(&mut self, pattern: &Term, body: &Term) -> Vec<String> {
        [vec![self.item(pattern, Role::Pattern)], self.tail(body, Role::Term, 40)].concat()
    }

    fn clause_list(&mut self, sort: Sort, clauses: &Term) -> Vec<String> {
        let mut items = vec![if sort == Sort::Function { "fun" } else { "mac" }.to_owned()];
        for part in parts(clauses) {
            if let Term::Clause(_, pattern, body) = part {
                items.push(self.bracketed_clause(pattern, body));
            }
        }
        items
    }

    fn bindings(&mut self, first: Binding<'_>) -> Vec<String> {
        let (keyword, mut body) = (first.keyword, first.body);
        let mut all = vec![self.bracketed_clause(first.pattern, first.value)];
        while let Some(next) = binding(body).filter(|next| next.keyword == keyword) {
            all.push(self.bracketed_clause(next.pattern, next.value));
            body = next.body;
        }
        [vec![keyword.to_owned(), self.list(all)], self.tail(body, Role::Term, 40)].concat()
    }

    fn bracketed_clause(&mut self, pattern: &Term, body: &Term) -> String {
        let items = self.clause_items(pattern, body);
        if self.chance(10) { self.list(items) } else { format!("[{}]", items.join(" ")) }
    }

    fn enclosed(&mut self, mut items: Vec<String>) -> String {
        if items.len() == 1 { items.remove(0) } else { self.list(items) }
    }

    fn list(&mut self, mut items: Vec<String>) -> String {
        if self.chance(1) && self.chance(30) {
            items.insert(self.below(items.len() + 1), self.pick(&COMMENTS).to_owned());
        }
        let (open, close) =
            if self.chance(3) { self.pick(&[('[', ']'), ('{', '}')]) } else { ('(', ')') };
        format!("{open}{}{close}", items.join(" "))
    }

    fn sugar(&mut self, percent: usize) -> bool {
        self.level != Level::Core && self.chance(percent)
    }

    fn either(&mut self, symbol: &str, alias: &str) -> String {
        if self.options.disputed && self.chance(25) { alias } else { symbol }.to_owned()
    }
}

fn binding(term: &Term) -> Option<Binding<'_>> {
    let Term::App(operator, value) = term else { return None };
    let Term::Clause(Sort::Function, pattern, body) = &**operator else { return None };
    if let Term::App(fix, definition) = &**value
        && let (Term::Fix, Term::Clause(Sort::Function, own, value)) = (&**fix, &**definition)
        && own == pattern
    {
        return Some(Binding { keyword: "letrec", pattern, value, body });
    }
    Some(Binding { keyword: "let", pattern, value, body })
}

/// The sort of a clause, or of a sequence of clauses that share one.
fn uniform_sort(term: &Term) -> Option<Sort> {
    let mut sorts = parts(term).into_iter().map(|part| match part {
        Term::Clause(sort, ..) => Some(*sort),
        _ => None,
    });
    let first = sorts.next()??;
    sorts.all(|sort| sort == Some(first)).then_some(first)
}

/// The items of a sequence; any other term is its own only item.
fn parts(mut term: &Term) -> Vec<&Term> {
    let mut parts = Vec::new();
    while let Term::Seq(first, rest) = term {
        parts.push(&**first);
        term = rest;
    }
    parts.push(term);
    parts
}
