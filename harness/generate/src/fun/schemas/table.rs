//! Reads a table of schemas, and works out what each asks of a program.

use std::collections::BTreeSet;
use std::iter::repeat_n;

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::term::Program;
use funcheck_syntax::types::{Type, TypeKind};
use funcheck_syntax::{Dialect, Difference, Name, parse, parse_type, print_lambda};

use super::holes::Hole;
use crate::fun::build::{THROW, int, operands_mut, seq};
use crate::fun::choices::Choices;
use crate::fun::lambda::lower;
use crate::fun::ty::Ty;
use crate::fun::{Part, Stage};

pub(in crate::fun) struct Table {
    pub(super) schemas: Vec<Schema>,
    /// Each schema's position, as many times as its weight.
    tickets: Vec<usize>,
}

pub(super) struct Schema {
    pub(super) text: Expr,
    ty: Type,
    /// All its names but `throw`.
    pub(super) names: Vec<Name>,
    pub(super) holes: usize,
    pub(super) needs: Stage,
    /// Whether it asks for a value that is no integer.
    pub(super) needs_other_kinds: bool,
    pub(super) fits_lambda: bool,
    pub(super) has_letrec_value: bool,
    pub(super) has_free_name: bool,
}

impl Table {
    /// The tables are part of the source, so a line that does not read is a bug.
    pub(super) fn read(source: &str) -> Table {
        let mut table = Table { schemas: Vec::new(), tickets: Vec::new() };
        for line in source.lines().filter(|line| !line.is_empty() && !line.starts_with("//")) {
            let (weight, schema) = read_line(line).unwrap_or_else(|| panic!("bad schema: {line}"));
            table.tickets.extend(repeat_n(table.schemas.len(), weight));
            table.schemas.push(schema);
        }
        table
    }

    pub(super) fn draw(&self, choices: &mut Choices<'_, '_>) -> &Schema {
        &self.schemas[choices.pick(&self.tickets)]
    }

    /// Draws from those that suit, however few they are.
    pub(super) fn draw_among(
        &self,
        choices: &mut Choices<'_, '_>,
        suits: impl Fn(&Schema) -> bool,
    ) -> Option<&Schema> {
        let suiting: Vec<_> = self.schemas.iter().map(suits).collect();
        let tickets: Vec<_> = self.tickets.iter().copied().filter(|at| suiting[*at]).collect();
        tickets.get(choices.below(tickets.len())).map(|at| &self.schemas[*at])
    }
}

impl Schema {
    pub(super) fn ty(&self) -> Ty {
        ty_of(&self.ty)
    }

    fn new(text: Expr, ty: Type) -> Schema {
        let (mut sample, mut holes) = (text.clone(), Vec::new());
        blank_holes(&mut sample, &mut holes);
        let differences = Program::new(&sample).differences();
        let mut written = Stage::written_in(&sample);
        // The sample has a `;` for each argument of a hole.
        if !Stage::written_in(&text).has(Part::Sequence) {
            written = written.without(Part::Sequence);
        }
        let needs = holes.iter().flat_map(|hole| hole.needs()).copied().fold(written, Stage::with);
        let names = text.descendants().filter_map(|part| match part.kind() {
            ExprKind::Var(name)
            | ExprKind::AddressOf(name)
            | ExprKind::Mu(name, _)
            | ExprKind::Try(_, name, _) => (*name != THROW).then(|| name.clone()),
            _ => None,
        });
        Schema {
            names: names.collect::<BTreeSet<_>>().into_iter().collect(),
            holes: holes.len(),
            needs,
            needs_other_kinds: holes.contains(&Hole::NotInt),
            // LAMBDA can compare only integers.
            fits_lambda: !holes.contains(&Hole::Equal)
                && print_lambda(&lower(sample, Stage::WHOLE)).is_some(),
            has_letrec_value: differences.contains(&Difference::LetrecValue),
            has_free_name: differences.contains(&Difference::FreeVariable),
            text,
            ty,
        }
    }
}

fn read_line(line: &str) -> Option<(usize, Schema)> {
    let (weight, rest) = line.split_once(' ')?;
    let (ty, text) = rest.split_once(" : ")?;
    Some((weight.parse().ok()?, Schema::new(parse(text, Dialect::Fun).ok()?, parse_type(ty).ok()?)))
}

/// Leaves of each hole only its arguments, which are text like any other.
fn blank_holes(expr: &mut Expr, holes: &mut Vec<Hole>) {
    operands_mut(expr).into_iter().for_each(|operand| blank_holes(operand, holes));
    if let ExprKind::Constructor(name, arguments) = expr.kind_mut()
        && let Some(hole) = Hole::named(name)
    {
        holes.push(hole);
        *expr = arguments.take().into_iter().flatten().fold(int(0), seq);
    }
}

fn ty_of(written: &Type) -> Ty {
    match written.kind() {
        TypeKind::Var(name) => Ty::Generic(usize::from(name.as_bytes()[0] - b'a')),
        TypeKind::Tuple(parts) => Ty::Tuple(parts.iter().map(ty_of).collect()),
        TypeKind::Arrow(from, to) => Ty::fun(ty_of(from), ty_of(to)),
        TypeKind::Named(arguments, name) => match (arguments.as_slice(), name.as_str()) {
            ([item], "list") => Ty::list(ty_of(item)),
            ([content], "ref") => Ty::reference(ty_of(content)),
            (_, "int") => Ty::Int,
            (_, "bool") => Ty::Bool,
            (_, "string") => Ty::Str,
            _ => Ty::Any,
        },
    }
}
