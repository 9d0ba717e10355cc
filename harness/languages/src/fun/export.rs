//! A program without its sugar, as JSON or as an S-expression. Both are lists that start with a tag.

use std::fmt::Write;

use funcheck_compare::TreeFormat;
use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::term::{Binding, Pattern, PatternKind, Program, Symbol, Term, TermKind};
use funcheck_syntax::types::{Datatype, Type, TypeKind};
use funcheck_syntax::{UnaryOp, deeper};

pub(super) fn export(program: &Program, format: TreeFormat) -> String {
    let mut writer = Writer { program, format, text: String::new(), is_first: true };
    writer.term(program.root());
    writer.text
}

struct Writer<'p> {
    program: &'p Program,
    format: TreeFormat,
    text: String,
    is_first: bool,
}

impl Writer<'_> {
    fn term(&mut self, term: &Term) {
        deeper(|| match term.kind() {
            TermKind::Int(n) => self.leaf("int", &n.to_string()),
            TermKind::Bool(b) => self.boolean(*b),
            TermKind::Str(text) => self.string(text),
            TermKind::Var(name) => self.node("var", |w| w.symbol(*name)),
            TermKind::Primitive(primitive) => {
                self.leaf("builtin", Builtin::from(*primitive).keyword())
            }
            TermKind::List(items) => self.over("list", items),
            TermKind::Tuple(items) => self.over("tuple", items),
            TermKind::Constructor(name, items) => {
                self.constructor(*name, items.as_deref(), Self::term)
            }
            TermKind::AddressOf(name) => self.node("address", |w| w.symbol(*name)),
            TermKind::Unary(UnaryOp::Deref, operand) => self.over("deref", [operand]),
            TermKind::Unary(UnaryOp::Neg, operand) => self.over("neg", [operand]),
            TermKind::Unary(UnaryOp::Not, operand) => self.over("not", [operand]),
            TermKind::Binary(op, left, right) => self.over(op.symbol(), [left, right]),
            TermKind::And(left, right) => self.over("and", [left, right]),
            TermKind::Or(left, right) => self.over("or", [left, right]),
            TermKind::Assign(left, right) => self.over("assign", [left, right]),
            TermKind::Seq(left, right) => self.over("seq", [left, right]),
            TermKind::Apply(function, argument) => self.over("apply", [function, argument]),
            TermKind::If(test, yes, no) => self.over("if", [test, yes, no]),
            TermKind::Let(bindings, body) => self.binder("let", bindings, body),
            TermKind::Letrec(bindings, body) => self.binder("letrec", bindings, body),
            TermKind::Fun(cases) => self.node("fun", |w| {
                cases.iter().for_each(|case| {
                    w.list(|w| {
                        w.pattern(&case.pattern);
                        w.term(&case.body);
                    });
                });
            }),
            TermKind::Mu(name, body) => self.node("mu", |w| {
                w.symbol(*name);
                w.term(body);
            }),
            TermKind::Datatype(declaration, body) => self.datatype(declaration, body),
            TermKind::BadBinding(_) => self.node("bad-binding", |_| {}),
            TermKind::BadExpression(_) => self.node("bad-expression", |_| {}),
        });
    }

    fn pattern(&mut self, pattern: &Pattern) {
        let mut over = |tag, items: &mut dyn Iterator<Item = &Pattern>| {
            self.node(tag, |w| items.for_each(|item| w.pattern(item)))
        };
        match pattern.kind() {
            PatternKind::List(items) => over("list", &mut items.iter()),
            PatternKind::Tuple(items) => over("tuple", &mut items.iter()),
            PatternKind::Cons(head, tail) => over("cons", &mut [head, tail].into_iter()),
            PatternKind::Other(_) => over("never", &mut [].into_iter()),
            PatternKind::Var(name) => self.node("var", |w| w.symbol(*name)),
            PatternKind::Int(n) => self.leaf("int", &n.to_string()),
            PatternKind::Bool(b) => self.boolean(*b),
            PatternKind::Str(text) => self.string(text),
            PatternKind::Constructor(name, items) => {
                self.constructor(*name, items.as_deref(), Self::pattern)
            }
        }
    }

    fn binder(&mut self, tag: &str, bindings: &[Binding], body: &Term) {
        self.node(tag, |w| {
            w.list(|w| {
                for binding in bindings {
                    w.list(|w| {
                        w.symbol(binding.name);
                        w.term(&binding.value);
                    });
                }
            });
            w.term(body);
        });
    }

    fn constructor<T>(&mut self, name: Symbol, items: Option<&[T]>, item: fn(&mut Self, &T)) {
        self.named(self.program.name(name), items, item);
    }

    /// `C` is a `constant`, and `C(…)` a `constructor`.
    fn named<T>(&mut self, name: &str, items: Option<&[T]>, item: fn(&mut Self, &T)) {
        self.node(if items.is_some() { "constructor" } else { "constant" }, |w| {
            w.word(name);
            items.unwrap_or_default().iter().for_each(|each| item(w, each));
        });
    }

    fn datatype(&mut self, declaration: &Datatype, body: &Term) {
        self.node("datatype", |w| {
            w.type_(&declaration.head);
            w.list(|w| {
                declaration
                    .constructors
                    .iter()
                    .for_each(|c| w.named(&c.name, c.fields.as_deref(), Self::type_))
            });
            w.term(body);
        });
    }

    fn type_(&mut self, written: &Type) {
        match written.kind() {
            TypeKind::Var(name) => self.leaf("var", name),
            TypeKind::Named(arguments, name) => self.node("type", |w| {
                w.word(name);
                arguments.iter().for_each(|argument| w.type_(argument));
            }),
            TypeKind::Tuple(parts) => {
                self.node("tuple", |w| parts.iter().for_each(|part| w.type_(part)))
            }
            TypeKind::Arrow(from, to) => {
                self.node("arrow", |w| [from, to].into_iter().for_each(|side| w.type_(side)))
            }
        }
    }

    fn over<'t>(&mut self, tag: &str, terms: impl IntoIterator<Item = &'t Term>) {
        self.node(tag, |w| terms.into_iter().for_each(|term| w.term(term)));
    }

    fn leaf(&mut self, tag: &str, word: &str) {
        self.node(tag, |w| w.word(word));
    }

    fn boolean(&mut self, b: bool) {
        self.node("bool", |w| w.item(if b { "true" } else { "false" }));
    }

    fn string(&mut self, text: &str) {
        self.node("string", |w| w.item(&quoted(text, w.format)));
    }

    fn node(&mut self, tag: &str, items: impl FnOnce(&mut Self)) {
        self.list(|w| {
            w.word(tag);
            items(w);
        });
    }

    fn list(&mut self, items: impl FnOnce(&mut Self)) {
        let (open, close) = if self.format == TreeFormat::Json { ("[", ']') } else { ("(", ')') };
        self.item(open);
        self.is_first = true;
        deeper(|| items(self));
        self.text.push(close);
        self.is_first = false;
    }

    fn symbol(&mut self, symbol: Symbol) {
        self.word(self.program.name(symbol));
    }

    /// A tag, a name or digits: in JSON a string, since many readers round large numbers.
    fn word(&mut self, word: &str) {
        match self.format {
            TreeFormat::Json => self.item(&format!("\"{word}\"")),
            TreeFormat::Sexp => self.item(word),
        }
    }

    fn item(&mut self, text: &str) {
        if !std::mem::take(&mut self.is_first) {
            self.text.push_str(if self.format == TreeFormat::Json { ", " } else { " " });
        }
        self.text.push_str(text);
    }
}

/// A quoted string in ASCII, which reads the same in every locale.
fn quoted(text: &str, format: TreeFormat) -> String {
    if format == TreeFormat::Sexp {
        return Expr::from(ExprKind::Str(text.to_owned())).to_string();
    }
    let mut ascii = String::new();
    for unit in serde_json::Value::from(text).to_string().encode_utf16() {
        match u8::try_from(unit).ok().filter(u8::is_ascii) {
            Some(byte) => ascii.push(byte.into()),
            None => write!(ascii, "\\u{unit:04x}").expect("a String takes any text"),
        }
    }
    ascii
}
