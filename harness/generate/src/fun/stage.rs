//! The parts of FUN, what each needs, and which of them a text uses.

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, IBig, Infix, UnaryOp};

macro_rules! parts {
    ($($part:ident $name:literal [$($needs:ident)?] $meaning:literal,)*) => {
        /// A part of FUN that a course may do without. Small integer literals are always there.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Part {
            $(#[doc = $meaning] $part,)*
        }

        impl Part {
            const ALL: &[Part] = &[$(Part::$part),*];

            /// Its name on the command line and in assignment files.
            pub fn name(self) -> &'static str {
                match self {
                    $(Part::$part => $name,)*
                }
            }

            /// The part that this one cannot do without.
            fn needs(self) -> Option<Part> {
                match self {
                    $(Part::$part => None$(.or(Some(Part::$needs)))?,)*
                }
            }
        }
    };
}

parts! {
    Arithmetic "arithmetic" [] "`+ - * / %` and prefix `-`.",
    Booleans "booleans" [] "`true`, `false`, comparisons, `!`, `&&`, `||` and `if`.",
    Let "let" [] "`let`, and names.",
    Functions "functions" [Let] "`fun`, application, and the built-in functions.",
    Sequence "sequence" [] "`;`.",
    BigIntegers "big-integers" [] "Integers whose magnitude is [`Part::LEAST_BIG`] or more.",
    Strings "strings" [] "String literals and `^`.",
    Lists "lists" [] "List literals and patterns, `cons`, `head`, `tail` and `null?`.",
    Tuples "tuples" [] "Tuples and their patterns.",
    Constructors "constructors" [] "Constructors and their patterns.",
    Datatypes "datatypes" [Constructors] "`datatype` declarations.",
    Patterns "patterns" [Functions] "Patterns other than a name, and functions of several cases.",
    Letrec "letrec" [Functions] "`letrec`.",
    Mu "mu" [Functions] "`mu`.",
    References "references" [Functions] "`ref`, `@` and `:=`.",
    AddressOf "address-of" [References] "`&x`.",
    Callcc "callcc" [Functions] "Continuations in any form.",
    BareCallcc "bare-callcc" [Callcc] "The keyword `callcc`.",
    Exceptions "exceptions" [Callcc] "`try`.",
    Deep "deep" [Functions] "Runs that nest more than about ninety calls.",
    Stuck "stuck" [] "Runs that end stuck.",
    SyntaxErrors "syntax-errors" [] "Texts that do not parse. The generator makes none.",
}

impl Part {
    /// The least magnitude of a big integer.
    pub const LEAST_BIG: i64 = 1 << 31;

    /// The part of this name.
    pub fn named(name: &str) -> Option<Part> {
        Stage::WHOLE.iter().find(|part| part.name() == name)
    }

    /// This part, the one that it needs, and so on.
    fn with_needs(self) -> impl Iterator<Item = Part> {
        std::iter::successors(Some(self), |part| part.needs())
    }

    const fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// A set of parts, in which each has those that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stage(u32);

impl Stage {
    /// All of FUN.
    pub const WHOLE: Stage = Stage((1 << Part::ALL.len()) - 1);
    /// What a course builds first: the parts that come before [`Part::Strings`].
    pub(super) const CORE: Stage = Stage(Part::Strings.bit() - 1);

    /// These parts, and those that they need. To ask for continuations is to ask for both their forms.
    pub fn only(parts: impl IntoIterator<Item = Part>) -> Stage {
        parts.into_iter().fold(Stage(0), |stage, part| match part {
            Part::Callcc => stage.with(Part::BareCallcc).with(Part::Exceptions),
            _ => stage.with(part),
        })
    }

    /// The parts that show in a program's text.
    pub fn written_in(program: &Expr) -> Stage {
        let parts = program.descendants().flat_map(|expr| {
            form(expr).iter().copied().chain(has_patterns(expr).then_some(Part::Patterns))
        });
        parts.fold(Stage(0), Stage::with)
    }

    /// Whether the set has this part.
    pub fn has(self, part: Part) -> bool {
        self.0 & part.bit() != 0
    }

    /// Whether the set has every part of `other`.
    pub(super) fn includes(self, other: Stage) -> bool {
        other.0 & !self.0 == 0
    }

    /// The set less a part, and less those that need it.
    #[must_use]
    pub fn without(self, part: Part) -> Stage {
        let dropped = self.iter().filter(|other| other.with_needs().any(|needed| needed == part));
        Stage(dropped.fold(self.0, |bits, other| bits & !other.bit()))
    }

    /// The members.
    pub fn iter(self) -> impl Iterator<Item = Part> {
        Part::ALL.iter().copied().filter(move |part| self.has(*part))
    }

    /// The set with a part, and with those that it needs.
    pub(super) fn with(self, part: Part) -> Stage {
        Stage(part.with_needs().fold(self.0, |bits, needed| bits | needed.bit()))
    }
}

fn form(expr: &Expr) -> &'static [Part] {
    use BinaryOp::{Add, Concat, Div, Mul, Rem, Sub};
    let is_big = |n: &IBig| *n >= Part::LEAST_BIG.into() || *n <= (-Part::LEAST_BIG).into();
    match expr.kind() {
        ExprKind::Int(n) if is_big(n) => &[Part::BigIntegers],
        ExprKind::Int(_) => &[],
        ExprKind::Unary(UnaryOp::Neg, _)
        | ExprKind::Infix(Infix::Binary(Add | Sub | Mul | Div | Rem), ..) => &[Part::Arithmetic],
        ExprKind::Str(_) | ExprKind::Infix(Infix::Binary(Concat), ..) => &[Part::Strings],
        ExprKind::Bool(_)
        | ExprKind::If(..)
        | ExprKind::Unary(UnaryOp::Not, _)
        | ExprKind::Infix(Infix::Binary(_) | Infix::And | Infix::Or, ..) => &[Part::Booleans],
        ExprKind::Var(_) | ExprKind::Let(..) => &[Part::Let],
        ExprKind::Fun(_) | ExprKind::Apply(..) => &[Part::Functions],
        ExprKind::Infix(Infix::Seq, ..) => &[Part::Sequence],
        ExprKind::Builtin(Builtin::Callcc) => &[Part::BareCallcc],
        ExprKind::Builtin(Builtin::Ref)
        | ExprKind::Unary(UnaryOp::Deref, _)
        | ExprKind::Infix(Infix::Assign, ..) => &[Part::References],
        ExprKind::Builtin(Builtin::IsNull) => &[Part::Lists, Part::Functions, Part::Booleans],
        ExprKind::Builtin(_) => &[Part::Lists, Part::Functions],
        ExprKind::List(_) | ExprKind::ListWithTail(..) => &[Part::Lists],
        ExprKind::Tuple(_) => &[Part::Tuples],
        ExprKind::Constructor(..) => &[Part::Constructors],
        ExprKind::Datatype(..) => &[Part::Datatypes],
        ExprKind::Letrec(..) => &[Part::Letrec],
        ExprKind::Mu(..) => &[Part::Mu],
        ExprKind::AddressOf(_) => &[Part::AddressOf],
        ExprKind::Try(..) => &[Part::Exceptions],
    }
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
