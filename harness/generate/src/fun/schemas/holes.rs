//! The holes of a schema, and how each is filled.

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::{Infix, Name};

use super::table::Schema;
use crate::fun::Part;
use crate::fun::build::{constructor, infix, int, take};
use crate::fun::generator::Generator;
use crate::fun::misses::Kind;
use crate::fun::operators::{ARITHMETIC, EQUALITIES, ORDERINGS};
use crate::fun::scope::{Role, Symbol, Symbols};
use crate::fun::ty::{GENERICS, Ty};

macro_rules! holes {
    ($($hole:ident [$($feature:ident)*] $meaning:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Hole {
            $(#[doc = $meaning] $hole,)*
        }

        impl Hole {
            pub(super) fn named(name: &str) -> Option<Hole> {
                match name {
                    $(stringify!($hole) => Some(Hole::$hole),)*
                    _ => None,
                }
            }

            pub(super) fn needs(self) -> &'static [Part] {
                match self {
                    $(Hole::$hole => &[$(Part::$feature),*],)*
                }
            }
        }
    };
}

holes! {
    Int [] "An integer. Like the next six, it may use the integers that its arguments name.",
    Bool [Booleans] "A boolean.",
    Str [Strings] "A string.",
    This [] "A value of one type, the same throughout an instance.",
    That [] "A value of another.",
    These [Lists] "A list of `This`.",
    Goal [] "A value of the type that is wanted.",
    Any [] "A value of any kind but a function or a location.",
    Small [] "A literal from 1 to 9.",
    Growing [BigIntegers] "The same, where a big integer comes of it.",
    Big [BigIntegers] "A literal at a machine boundary.",
    Edge [BigIntegers] "A literal just at the end of a machine's integers, or of a double's.",
    Many [Lists] "A literal list of up to some hundreds of integers.",
    Long [Strings] "A literal string of up to a thousand letters.",
    Atom [Constructors] "A bare constructor, often one that a host language has too.",
    Noisy [] "Its argument, after an effect if the program has one to offer.",
    NotInt [] "Neither an integer nor a location, for which much is unspecified.",
    NotList [] "Not a list.",
    NotFun [] "Not a function.",
    Op [Arithmetic] "Any operator on integers, between its two arguments.",
    Arith [Arithmetic] "The same, for those that give integers.",
    Compare [Booleans] "The same, for those that give booleans.",
    Equal [Booleans] "`==` or `!=`, with its arguments in either order.",
    Logic [Booleans] "`&&` or `||`.",
    Row [Tuples] "A tuple, a list or a constructor of its arguments.",
    Bind [] "Any form that binds a name, its first argument, to its second around its third.",
    NonValue [Functions] "Its argument, in a form that is no syntactic value.",
    Fault [Stuck] "Something that gets stuck if it is evaluated.",
}

/// What is settled for one instance of a schema.
struct Instance<'s> {
    schema: &'s Schema,
    /// What stands for each of the schema's names.
    symbols: Vec<Symbol>,
    types: [Ty; GENERICS],
    /// The size of each hole.
    share: usize,
}

impl Instance<'_> {
    fn symbol(&self, name: &Name) -> Symbol {
        self.schema
            .names
            .iter()
            .position(|own| own == name)
            .map_or(Symbol::THROW, |at| self.symbols[at])
    }

    fn symbols_in<'e>(&'e self, arguments: &'e [Expr]) -> impl Iterator<Item = Symbol> + 'e {
        arguments.iter().filter_map(|argument| match argument.kind() {
            ExprKind::Var(name) => Some(self.symbol(name)),
            _ => None,
        })
    }
}

impl Generator<'_, '_> {
    /// An instance of `schema`, whose holes share `size`. They do not see the names that it binds.
    pub(super) fn fill(&mut self, schema: &Schema, types: [Ty; GENERICS], size: usize) -> Expr {
        let avoids_scope = schema.has_free_name || self.choices.chance(50);
        let mut taken =
            if avoids_scope { self.scope.symbols(|_| true) } else { Symbols::default() };
        let (mark, mut symbols) = (self.scope.mark(), Vec::with_capacity(schema.names.len()));
        for _ in &schema.names {
            let symbol = self.stable_name(taken);
            taken = taken.with(symbol);
            self.scope.bind(symbol, Ty::Int, Role::Hidden);
            symbols.push(symbol);
        }
        if schema.needs.has(Part::Exceptions) {
            self.scope.bind(Symbol::THROW, Ty::Int, Role::Hidden);
        }
        let instance = Instance { schema, symbols, types, share: size / schema.holes.max(1) };
        let mut filled = schema.text.clone();
        self.fill_in(&mut filled, &instance);
        self.scope.close(mark);
        filled
    }

    fn fill_in(&mut self, expr: &mut Expr, instance: &Instance<'_>) {
        match expr.kind_mut() {
            ExprKind::Constructor(name, arguments) => {
                if let Some(hole) = Hole::named(name) {
                    let mark = self.scope.mark();
                    *expr = self.hole(hole, arguments.take().unwrap_or_default(), instance);
                    return self.scope.close(mark);
                }
            }
            ExprKind::Var(name)
            | ExprKind::AddressOf(name)
            | ExprKind::Mu(name, _)
            | ExprKind::Try(_, name, _) => {
                *name = instance.symbol(name).name();
            }
            _ => {}
        }
        expr.children_mut().into_iter().for_each(|child| self.fill_in(child, instance));
    }

    fn hole(&mut self, hole: Hole, arguments: Vec<Expr>, instance: &Instance<'_>) -> Expr {
        let ([this, that, goal], size) = (&instance.types, instance.share);
        let mut typed = |ty: &Ty| {
            let mark = self.scope.mark();
            instance
                .symbols_in(&arguments)
                .for_each(|symbol| _ = self.scope.bind(symbol, Ty::Int, Role::Pinned));
            self.body(mark, ty, if arguments.is_empty() { size } else { size.max(1) })
        };
        match hole {
            Hole::Int => typed(&Ty::Int),
            Hole::Bool => typed(&Ty::Bool),
            Hole::Str => typed(&Ty::Str),
            Hole::This => typed(this),
            Hole::That => typed(that),
            Hole::These => typed(&Ty::list(this.clone())),
            Hole::Goal => typed(goal),
            Hole::Any => self.other_than(&[Kind::Fun, Kind::Ref], size),
            Hole::Small | Hole::Growing => int(self.choices.between(1, 9)),
            Hole::Big => self.boundary(),
            Hole::Edge => self.edge(),
            Hole::Many => self.long_list(),
            Hole::Long => self.long_text(),
            Hole::Atom => constructor(self.constructor_name(), None),
            Hole::NotInt => self.other_than(&[Kind::Int, Kind::Ref], size),
            Hole::NotList => self.other_than(&[Kind::List], size),
            Hole::NotFun => self.other_than(&[Kind::Fun], size),
            Hole::Fault => self.fault(),
            _ => self.around(hole, arguments, instance),
        }
    }

    /// Fills a hole that is built around its arguments.
    fn around(&mut self, hole: Hole, mut parts: Vec<Expr>, instance: &Instance<'_>) -> Expr {
        parts.iter_mut().for_each(|part| self.fill_in(part, instance));
        match (hole, parts.as_mut_slice()) {
            (Hole::Noisy, [part]) => self.after_quiet_effect(take(part)),
            (Hole::Bind, [name, value, body]) => {
                self.any_binder(take(name), take(value), take(body))
            }
            (Hole::NonValue, [part]) => self.non_value(take(part)),
            (Hole::Equal, [left, right]) if self.choices.chance(50) => {
                infix(take(right), self.operator(hole), take(left))
            }
            (Hole::Op | Hole::Arith | Hole::Compare | Hole::Equal | Hole::Logic, [left, right]) => {
                infix(take(left), self.operator(hole), take(right))
            }
            _ => self.row(parts),
        }
    }

    fn operator(&mut self, hole: Hole) -> Infix {
        match hole {
            Hole::Logic => self.choices.pick(&[Infix::And, Infix::Or]),
            Hole::Equal => self.choices.pick(&EQUALITIES).into(),
            Hole::Compare => self.choices.pick(&ORDERINGS).into(),
            Hole::Op if self.has(Part::Booleans) && self.choices.chance(44) => {
                self.choices.pick(&ORDERINGS).into()
            }
            _ => self.choices.pick(&ARITHMETIC).into(),
        }
    }

    fn other_than(&mut self, excluded: &[Kind], size: usize) -> Expr {
        let kind = self.kind_other_than(excluded);
        self.value_of_kind(kind, size)
    }
}
