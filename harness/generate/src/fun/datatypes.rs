//! Choosing types, and the datatypes that a program declares.

use std::rc::Rc;

use funcheck_syntax::Dialect;
use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::types::{Constructor, Datatype, Type, TypeKind, variable_name};

use super::generator::Generator;
use super::report::Report;
use super::scope::Role;
use super::ty::Ty;
use super::{Aim, Part};

/// A datatype. Its first variant does not hold the type itself, so that values can end.
pub(super) struct Declared {
    name: &'static str,
    parameters: usize,
    pub(super) variants: Vec<Variant>,
    is_chosen: bool,
}

#[derive(Clone)]
pub(super) struct Variant {
    pub(super) name: &'static str,
    pub(super) fields: Rc<[Ty]>,
}

const TYPE_NAMES: [[&str; 2]; 2] = [["t", "tree"], ["s", "option"]];
const VARIANT_NAMES: [[[&str; 3]; 2]; 2] = [
    [["A", "B", "AB"], ["Nil", "Cons", "Node"]],
    [["None", "Some", "Pair"], ["True", "X_1", "Ref"]],
];

impl Generator<'_, '_> {
    /// A type of any sort, often one that the scope has.
    pub(super) fn any_type(&mut self) -> Ty {
        if self.choices.chance(self.profile.policy.integers) && self.has(Part::Arithmetic) {
            return Ty::Int;
        } else if self.choices.chance(20)
            && let Some(position) = self
                .entry(|entry| usize::from(entry.role != Role::Polymorphic && entry.ty.is_small()))
        {
            return self.scope[position].ty.clone();
        }
        self.fresh_type(2)
    }

    pub(super) fn fresh_type(&mut self, depth: usize) -> Ty {
        let references = self.weight(Part::References, 4);
        let functions = self.weight(Part::Functions, 3 * depth);
        match if depth == 0 { None } else { self.choices.weighted(&[10, functions, references]) } {
            Some(1) => Ty::fun(self.fresh_type(depth - 1), self.fresh_type(depth - 1)),
            Some(2) => Ty::reference(self.fresh_type(depth - 1)),
            Some(_) if self.choices.chance(25) => self.shaped_type(depth, Self::fresh_type),
            _ => self.data_type(depth),
        }
    }

    /// A type whose values print in full.
    pub(super) fn data_type(&mut self, depth: usize) -> Ty {
        // With no test, a value of another type could not reach the report.
        if let (false, Aim::Evaluation, Report::Of(ty)) =
            (self.has(Part::Booleans), self.profile.aim, &self.profile.report)
        {
            return ty.clone();
        }
        if depth > 0 && self.choices.chance(35) {
            return self.shaped_type(depth, Self::data_type);
        }
        let any =
            if self.profile.is_typed || self.profile.dialect == Dialect::Lambda { 0 } else { 3 };
        let is_stressed = self.profile.is_early
            && (self.profile.aim == Aim::Typing || !self.has(Part::Arithmetic));
        let booleans = self.weight(Part::Booleans, if is_stressed { 12 } else { 3 });
        match self.choices.weighted(&[12, booleans, self.weight(Part::Strings, 4), any]) {
            Some(1) => Ty::Bool,
            Some(2) => Ty::Str,
            Some(3) => Ty::Any,
            _ => Ty::Int,
        }
    }

    /// A list, a tuple or a datatype, if the program has any, of parts that `part` chooses.
    pub(super) fn shaped_type(&mut self, depth: usize, part: fn(&mut Self, usize) -> Ty) -> Ty {
        let weights =
            [self.weight(Part::Lists, 4), self.weight(Part::Tuples, 3), 4 * self.datatypes.len()];
        match self.choices.weighted(&weights) {
            Some(0) => Ty::list(part(self, depth - 1)),
            Some(1) => {
                let length = self.choices.pick(&[2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 1, 1, 1, 0, 4]);
                Ty::Tuple((0..length).map(|_| part(self, depth - 1)).collect())
            }
            Some(_) => {
                let index = self.choices.below(self.datatypes.len());
                self.datatypes[index].is_chosen = true;
                let parameters = 0..self.datatypes[index].parameters;
                Ty::Data(index, parameters.map(|_| part(self, depth - 1)).collect())
            }
            None => Ty::Int,
        }
    }

    /// A tuple of a few parts, or of many integers.
    pub(super) fn tuple_type(&mut self, depth: usize, part: fn(&mut Self, usize) -> Ty) -> Ty {
        let length = self.how_many(&[2, 2, 3]);
        Ty::Tuple(
            (0..length).map(|_| if length > 4 { Ty::Int } else { part(self, depth) }).collect(),
        )
    }

    /// The type that stands beside integers, where a form wants a second.
    pub(super) fn bool_or_int(&self) -> Ty {
        if self.has(Part::Booleans) { Ty::Bool } else { Ty::Int }
    }

    pub(super) fn weight(&self, feature: Part, weight: usize) -> usize {
        if self.has(feature) { weight } else { 0 }
    }

    pub(super) fn invent_datatypes(&mut self) {
        if !self.has(Part::Constructors) || (self.profile.is_typed && !self.has(Part::Datatypes)) {
            return;
        }
        for index in 0..self.choices.pick(&[1, 1, 1, 2]) {
            let parameters = self.choices.pick(&[0, 0, 1, 1, 2]);
            let itself = Ty::Data(index, (0..parameters).map(Ty::Generic).collect());
            let names = self.choices.pick(&VARIANT_NAMES[index]);
            let variants = (0..self.choices.pick(&[2, 2, 2, 3, 3, 1]))
                .map(|at| {
                    let count = self.choices.pick(if at == 0 {
                        &[0, 0, 0, 1, 2]
                    } else {
                        &[1, 2, 2, 3, 0]
                    });
                    let itself = (at > 0).then_some(&itself);
                    let fields = (0..count).map(|_| self.field(parameters, itself)).collect();
                    Variant { name: names[at], fields }
                })
                .collect();
            let name = self.choices.pick(&TYPE_NAMES[index]);
            self.datatypes.push(Declared { name, parameters, variants, is_chosen: false });
        }
    }

    fn field(&mut self, parameters: usize, itself: Option<&Ty>) -> Ty {
        match itself {
            Some(itself) if self.choices.chance(35) => itself.clone(),
            _ if parameters > 0 && self.choices.chance(60) => {
                Ty::Generic(self.choices.below(parameters))
            }
            _ => {
                let depth = self.choices.pick(&[0, 0, 1]);
                self.data_type(depth)
            }
        }
    }

    /// Puts the declarations before `body`; a program that need not be well typed may do without.
    pub(super) fn declare_datatypes(&mut self, body: Expr) -> Expr {
        if !self.has(Part::Datatypes) || (!self.profile.is_typed && self.choices.chance(50)) {
            return body;
        }
        self.datatypes.iter().filter(|declared| declared.is_chosen).rfold(body, |body, declared| {
            let parameters =
                (0..declared.parameters).map(|index| self.written(&Ty::Generic(index)));
            let head = TypeKind::Named(parameters.collect(), declared.name.into()).into();
            let constructors = declared.variants.iter().map(|variant| Constructor {
                name: variant.name.into(),
                fields: (!variant.fields.is_empty()).then(|| self.each_written(&variant.fields)),
            });
            ExprKind::Datatype(Datatype { head, constructors: constructors.collect() }, body).into()
        })
    }

    fn written(&self, ty: &Ty) -> Type {
        let named =
            |parts: &[Ty], name: &str| TypeKind::Named(self.each_written(parts), name.into());
        Type::from(match ty {
            Ty::Bool => named(&[], "bool"),
            Ty::Str => named(&[], "string"),
            Ty::List(item) => named(std::slice::from_ref(item), "list"),
            Ty::Ref(content) => named(std::slice::from_ref(content), "ref"),
            Ty::Data(index, arguments) => named(arguments, self.datatypes[*index].name),
            Ty::Tuple(parts) => TypeKind::Tuple(self.each_written(parts)),
            Ty::Fun(sides) => TypeKind::Arrow(self.written(&sides[0]), self.written(&sides[1])),
            Ty::Generic(index) | Ty::Rigid(index) => TypeKind::Var(variable_name(*index)),
            Ty::Int | Ty::Count | Ty::Any | Ty::Report => named(&[], "int"),
        })
    }

    fn each_written(&self, types: &[Ty]) -> Vec<Type> {
        types.iter().map(|ty| self.written(ty)).collect()
    }
}
