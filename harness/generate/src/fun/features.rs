//! The parts of FUN that an assignment may leave out.

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

/// A part of FUN. Integers, booleans, `if`, `let`, `;` and functions of a name are always there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// String literals and `^`.
    Strings,
    /// List literals and patterns, `cons`, `head`, `tail` and `null?`.
    Lists,
    /// Tuples and their patterns.
    Tuples,
    /// Constructors and their patterns; leaving them out leaves out [`Feature::Datatypes`] too.
    Constructors,
    /// `datatype` declarations.
    Datatypes,
    /// Patterns other than a name, and functions of several cases.
    Patterns,
    /// `letrec`.
    Letrec,
    /// `mu`.
    Mu,
    /// `ref`, `@` and `:=`; leaving them out leaves out [`Feature::AddressOf`] too.
    References,
    /// `&x`.
    AddressOf,
    /// Continuations in any form: [`Feature::BareCallcc`], and [`Feature::Exceptions`], which are sugar for it.
    Callcc,
    /// The keyword `callcc`.
    BareCallcc,
    /// `try`.
    Exceptions,
    /// Runs that nest more than about ninety calls.
    Deep,
    /// Runs that end stuck.
    Stuck,
}

impl Feature {
    /// Every feature.
    pub const ALL: [Feature; 15] = [
        Feature::Strings,
        Feature::Lists,
        Feature::Tuples,
        Feature::Constructors,
        Feature::Datatypes,
        Feature::Patterns,
        Feature::Letrec,
        Feature::Mu,
        Feature::References,
        Feature::AddressOf,
        Feature::Callcc,
        Feature::BareCallcc,
        Feature::Exceptions,
        Feature::Deep,
        Feature::Stuck,
    ];

    /// Its name on the command line and in assignment files.
    pub fn name(self) -> &'static str {
        match self {
            Feature::Strings => "strings",
            Feature::Lists => "lists",
            Feature::Tuples => "tuples",
            Feature::Constructors => "constructors",
            Feature::Datatypes => "datatypes",
            Feature::Patterns => "patterns",
            Feature::Letrec => "letrec",
            Feature::Mu => "mu",
            Feature::References => "references",
            Feature::AddressOf => "address-of",
            Feature::Callcc => "callcc",
            Feature::BareCallcc => "bare-callcc",
            Feature::Exceptions => "exceptions",
            Feature::Deep => "deep",
            Feature::Stuck => "stuck",
        }
    }

    /// The feature that this one cannot do without.
    fn needs(self) -> Option<Feature> {
        match self {
            Feature::Datatypes => Some(Feature::Constructors),
            Feature::AddressOf => Some(Feature::References),
            Feature::BareCallcc | Feature::Exceptions => Some(Feature::Callcc),
            _ => None,
        }
    }

    fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// A set of features, in which each has those that it needs. The default is all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Features(u32);

impl Default for Features {
    fn default() -> Features {
        Feature::ALL.into_iter().fold(Features(0), Features::with)
    }
}

impl Features {
    /// The features that show in a program's text, which [`Feature::Deep`] and [`Feature::Stuck`] do not.
    pub fn written_in(program: &Expr) -> Features {
        program.descendants().flat_map(features_of).flatten().fold(Features(0), Features::with)
    }

    /// Whether the set has this feature.
    pub fn has(self, feature: Feature) -> bool {
        self.0 & feature.bit() != 0
    }

    /// The set less a feature, and less those that need it.
    #[must_use]
    pub fn without(self, feature: Feature) -> Features {
        let dropped = Feature::ALL
            .into_iter()
            .filter(|other| *other == feature || other.needs() == Some(feature));
        Features(dropped.fold(self.0, |bits, other| bits & !other.bit()))
    }

    /// The members.
    pub fn iter(self) -> impl Iterator<Item = Feature> {
        Feature::ALL.into_iter().filter(move |feature| self.has(*feature))
    }

    fn with(self, feature: Feature) -> Features {
        Features(self.0 | feature.bit() | feature.needs().map_or(0, Feature::bit))
    }
}

fn features_of(expr: &Expr) -> [Option<Feature>; 2] {
    [form(expr), has_patterns(expr).then_some(Feature::Patterns)]
}

fn form(expr: &Expr) -> Option<Feature> {
    Some(match expr.kind() {
        ExprKind::Str(_) | ExprKind::Infix(Infix::Binary(BinaryOp::Concat), ..) => Feature::Strings,
        ExprKind::Builtin(Builtin::Callcc) => Feature::BareCallcc,
        ExprKind::Builtin(Builtin::Ref)
        | ExprKind::Unary(UnaryOp::Deref, _)
        | ExprKind::Infix(Infix::Assign, ..) => Feature::References,
        ExprKind::List(_) | ExprKind::ListWithTail(..) | ExprKind::Builtin(_) => Feature::Lists,
        ExprKind::Tuple(_) => Feature::Tuples,
        ExprKind::Constructor(..) => Feature::Constructors,
        ExprKind::Datatype(..) => Feature::Datatypes,
        ExprKind::Letrec(..) => Feature::Letrec,
        ExprKind::Mu(..) => Feature::Mu,
        ExprKind::AddressOf(_) => Feature::AddressOf,
        ExprKind::Try(..) => Feature::Exceptions,
        _ => return None,
    })
}

fn has_patterns(expr: &Expr) -> bool {
    let is_more_than_names = |written: &Expr| {
        written
            .descendants()
            .any(|part| !matches!(part.kind(), ExprKind::Var(_) | ExprKind::Apply(..)))
    };
    match expr.kind() {
        ExprKind::Fun(cases) => {
            cases.len() > 1 || cases.iter().any(|case| is_more_than_names(&case.pattern))
        }
        ExprKind::Let(bindings, _) | ExprKind::Letrec(bindings, _) => {
            bindings.iter().any(|binding| is_more_than_names(&binding.left))
        }
        _ => false,
    }
}
