//! A file without its sugar, as JSON or as an S-expression. Both are lists that start with a tag.

use funcheck_algebraic::{Sexp, SexpKind};
use funcheck_compare::TreeFormat;
use funcheck_syntax::deeper;

use super::forms::{Desugared, Form, Leaf, Part, Sort};

pub(super) fn export(file: &Desugared, format: TreeFormat) -> String {
    let mut writer = Writer { format, text: String::new() };
    writer.node(file.level().name(), |w| file.terms().for_each(|term| w.part(term)));
    writer.text
}

struct Writer {
    format: TreeFormat,
    text: String,
}

impl Writer {
    fn part(&mut self, part: Part<'_>) {
        let (tag, left, right) = match part.form() {
            Form::App(left, right) => ("apply", left, right),
            Form::Seq(left, right) => ("seq", left, right),
            Form::Clause(Sort::Function, pattern, body) => ("phi", pattern, body),
            Form::Clause(Sort::Macro, pattern, body) => ("mu", pattern, body),
            Form::Guarded(pattern, guard) => ("guard", pattern, guard),
            Form::Leaf(leaf) => return self.leaf(leaf),
        };
        self.node(tag, |w| deeper(|| [left, right].into_iter().for_each(|part| w.part(part))));
    }

    fn leaf(&mut self, leaf: Leaf<'_>) {
        match leaf {
            Leaf::Variable(name) => self.node("var", |w| w.word(name)),
            Leaf::Wildcard => self.node("wildcard", |_| {}),
            Leaf::Constructor(name) => self.node("constructor", |w| w.word(name)),
            Leaf::Null => self.node("null", |_| {}),
            Leaf::Number(digits) => self.node("number", |w| w.word(digits)),
            Leaf::Bool(b) => self.node("bool", |w| w.item(&b.to_string())),
            Leaf::Str(text) => self.node("string", |w| match w.format {
                TreeFormat::Json => w.word(text),
                TreeFormat::Sexp => w.item(&Sexp::from(SexpKind::Str(text.into())).to_string()),
            }),
            Leaf::Procedure(name) => self.node("procedure", |w| w.word(name)),
        }
    }

    fn node(&mut self, tag: &str, items: impl FnOnce(&mut Self)) {
        let (start, end) = match self.format {
            TreeFormat::Json => (format!("[\"{tag}\""), ']'),
            TreeFormat::Sexp => (format!("({tag}"), ')'),
        };
        self.item(&start);
        items(self);
        self.text.push(end);
    }

    /// A name or a number: in JSON a string, since many readers round large numbers.
    fn word(&mut self, word: &str) {
        match self.format {
            TreeFormat::Json => self.item(&serde_json::Value::from(word).to_string()),
            TreeFormat::Sexp => self.item(word),
        }
    }

    fn item(&mut self, item: &str) {
        if !self.text.is_empty() {
            self.text.push_str(if self.format == TreeFormat::Json { ", " } else { " " });
        }
        self.text.push_str(item);
    }
}
