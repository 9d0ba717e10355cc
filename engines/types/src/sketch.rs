//! Short texts of types and terms for messages and traces: quick, however large the original.

use funcheck_syntax::term::{Binding, Pattern, PatternKind, Program, Term, TermKind};
use funcheck_syntax::types::{Type, TypeKind, variable_name};
use funcheck_syntax::{IBig, Name, abbreviate, deeper};

use crate::declarations::Declarations;
use crate::terms::{patterns_within, subterms};
use crate::tree::{Graph, Head, Layer, TypeId};

/// The most parts and characters shown of one type.
const TYPE_PARTS: usize = 24;
const TYPE_CHARACTERS: usize = 120;
/// The most characters shown of one term or pattern.
const TERM_CHARACTERS: usize = 48;
/// A term heavier than this is not printed, even to be cut short: only its form is shown.
const TERM_WEIGHT: usize = 300;

/// Names variables `'a`, `'b`, … as it meets them, so that a message's types agree on them.
pub(crate) fn in_order_of_appearance() -> impl FnMut(TypeId) -> Name {
    let mut seen = Vec::new();
    move |variable| {
        variable_name(seen.iter().position(|&known| known == variable).unwrap_or_else(|| {
            seen.push(variable);
            seen.len() - 1
        }))
    }
}

/// The start of a type, with `…` for the rest.
pub(crate) fn of_type(
    graph: &dyn Graph,
    ty: TypeId,
    declarations: &Declarations,
    name: &mut dyn FnMut(TypeId) -> Name,
) -> String {
    let written = TypeSketch { graph, declarations, name, room: TYPE_PARTS }.write(ty);
    abbreviate(written, TYPE_CHARACTERS)
}

struct TypeSketch<'a> {
    graph: &'a dyn Graph,
    declarations: &'a Declarations,
    name: &'a mut dyn FnMut(TypeId) -> Name,
    room: usize,
}

impl TypeSketch<'_> {
    fn write(&mut self, ty: TypeId) -> Type {
        let Some(room) = self.room.checked_sub(1) else {
            return TypeKind::Named(Vec::new(), Name::new_static("…")).into();
        };
        self.room = room;
        match self.graph.layer(ty) {
            Layer::Variable(variable) => TypeKind::Var((self.name)(variable)).into(),
            Layer::Built(head, parts) => {
                let mut written = Vec::new();
                for &part in parts {
                    let elided = self.room == 0;
                    written.push(deeper(|| self.write(part)));
                    if elided && head != Head::Arrow {
                        break;
                    }
                }
                self.declarations.write(head, written)
            }
        }
    }
}

/// The start of a term.
pub(crate) fn of_term(program: &Program, term: &Term) -> String {
    if Scales(TERM_WEIGHT).term(term).is_some() {
        return abbreviate(program.expr(term), TERM_CHARACTERS);
    }
    let name = |symbol| program.name(symbol);
    let first = |bindings: &[Binding]| {
        bindings.first().map_or("…", |binding| name(binding.name).as_str())
    };
    let form = match term.kind() {
        TermKind::List(_) => "[…]".to_owned(),
        TermKind::Tuple(_) => "{…}".to_owned(),
        TermKind::Constructor(constructor, _) => format!("{}(…)", name(*constructor)),
        TermKind::Unary(op, _) => format!("{}…", op.symbol()),
        TermKind::Binary(op, ..) => format!("… {} …", op.symbol()),
        TermKind::And(..) => "… && …".to_owned(),
        TermKind::Or(..) => "… || …".to_owned(),
        TermKind::Assign(..) => "… := …".to_owned(),
        TermKind::Seq(..) => "…; …".to_owned(),
        TermKind::Apply(..) => "… …".to_owned(),
        TermKind::If(..) => "if …".to_owned(),
        TermKind::Let(bindings, _) => format!("let {} …", first(bindings)),
        TermKind::Letrec(bindings, _) => format!("letrec {} …", first(bindings)),
        TermKind::Fun(_) => "fun …".to_owned(),
        TermKind::Mu(variable, _) => format!("mu {} -> …", name(*variable)),
        TermKind::Datatype(..) => "datatype …".to_owned(),
        _ => "…".to_owned(),
    };
    abbreviate(form, TERM_CHARACTERS)
}

/// The start of a pattern.
pub(crate) fn of_pattern(program: &Program, pattern: &Pattern) -> String {
    match Scales(TERM_WEIGHT).pattern(pattern) {
        Some(()) => abbreviate(program.pattern_expr(pattern), TERM_CHARACTERS),
        None => "…".to_owned(),
    }
}

/// Weighs syntax, and gives up with `None` once it is heavier than the number held.
struct Scales(usize);

impl Scales {
    fn term(&mut self, term: &Term) -> Option<()> {
        self.add(1)?;
        match term.kind() {
            TermKind::Int(n) => self.integer(n)?,
            TermKind::Str(text) => self.add(text.len() / 64)?,
            TermKind::Fun(cases) => cases.iter().try_for_each(|c| self.pattern(&c.pattern))?,
            TermKind::Datatype(declaration, _) => {
                self.written(&declaration.head)?;
                self.add(declaration.constructors.len())?;
                let fields = declaration.constructors.iter().flat_map(|c| &c.fields);
                fields.flatten().try_for_each(|field| self.written(field))?;
            }
            _ => {}
        }
        subterms(term).try_for_each(|subterm| deeper(|| self.term(subterm)))
    }

    fn pattern(&mut self, whole: &Pattern) -> Option<()> {
        patterns_within(whole).try_for_each(|pattern| match pattern.kind() {
            PatternKind::Int(n) => self.integer(n),
            PatternKind::Str(text) => self.add(1 + text.len() / 64),
            _ => self.add(1),
        })
    }

    fn written(&mut self, ty: &Type) -> Option<()> {
        self.add(1)?;
        deeper(|| match ty.kind() {
            TypeKind::Var(_) => Some(()),
            TypeKind::Named(parts, _) | TypeKind::Tuple(parts) => {
                parts.iter().try_for_each(|part| self.written(part))
            }
            TypeKind::Arrow(from, to) => self.written(from).and_then(|()| self.written(to)),
        })
    }

    fn integer(&mut self, n: &IBig) -> Option<()> {
        self.add(1 + n.as_sign_words().1.len())
    }

    fn add(&mut self, weight: usize) -> Option<()> {
        self.0 = self.0.checked_sub(weight)?;
        Some(())
    }
}
