//! The ways in which a run stops short of a value.

/// Why no rule applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum StuckKind {
    /// A name, or `&name`, that nothing binds.
    UnboundVariable,
    /// Reading or writing a `letrec` location before it is filled.
    UninitializedVariable,
    /// `/` or `%` on two integers, the second 0.
    DivisionByZero,
    /// An operator, or `cons`'s second argument, given the wrong kind of value.
    BadOperand,
    /// `if`, `&&` or `||` on what is not a boolean.
    BadCondition,
    /// Applying what is not a function.
    NotAFunction,
    /// No case matches.
    NoMatch,
    /// A left side that is not a name, or a name bound twice.
    BadBinding,
    /// `[h | t]` outside a pattern, or `&x` where `mu` binds `x`.
    BadExpression,
}

impl StuckKind {
    /// Every kind.
    pub const ALL: [StuckKind; 9] = [
        StuckKind::UnboundVariable,
        StuckKind::UninitializedVariable,
        StuckKind::DivisionByZero,
        StuckKind::BadOperand,
        StuckKind::BadCondition,
        StuckKind::NotAFunction,
        StuckKind::NoMatch,
        StuckKind::BadBinding,
        StuckKind::BadExpression,
    ];

    /// The word after `stuck`.
    pub fn name(self) -> &'static str {
        match self {
            StuckKind::UnboundVariable => "unbound-variable",
            StuckKind::UninitializedVariable => "uninitialized-variable",
            StuckKind::DivisionByZero => "division-by-zero",
            StuckKind::BadOperand => "bad-operand",
            StuckKind::BadCondition => "bad-condition",
            StuckKind::NotAFunction => "not-a-function",
            StuckKind::NoMatch => "no-match",
            StuckKind::BadBinding => "bad-binding",
            StuckKind::BadExpression => "bad-expression",
        }
    }

    /// A sentence on why no rule applies.
    pub fn reason(self) -> &'static str {
        match self {
            StuckKind::UnboundVariable => "Nothing binds this name where it is written.",
            StuckKind::UninitializedVariable => {
                "`letrec` fills its locations only after all its right sides have values, and this one is still empty."
            }
            StuckKind::DivisionByZero => "The rules for `/` and `%` need a divisor other than 0.",
            StuckKind::BadOperand => {
                "No rule takes this kind of value: arithmetic and order need integers, `^` strings, `!` a boolean, \
                 `@` and `:=` a location, and `cons` a list."
            }
            StuckKind::BadCondition => {
                "`if`, `&&` and `||` have rules only for `true` and `false`."
            }
            StuckKind::NotAFunction => {
                "Only a function can be applied, and a constructor is not one."
            }
            StuckKind::NoMatch => "The argument matches none of the function's cases.",
            StuckKind::BadBinding => {
                "`let` and `letrec` bind only names, and neither they nor a pattern may bind one name twice."
            }
            StuckKind::BadExpression => {
                "This form has no value: `[h | t]` is only a pattern, and a name that `mu` binds has no address."
            }
        }
    }
}

/// What the language leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum UnspecifiedKind {
    /// Whether two functions are equal.
    FunctionEquality,
    /// Which integer a location is.
    LocationAsInteger,
    /// One `letrec` filling its locations twice.
    LetrecReentry,
}

impl UnspecifiedKind {
    /// Every kind.
    pub const ALL: [UnspecifiedKind; 3] = [
        UnspecifiedKind::FunctionEquality,
        UnspecifiedKind::LocationAsInteger,
        UnspecifiedKind::LetrecReentry,
    ];

    /// The word after `unspecified`.
    pub fn name(self) -> &'static str {
        match self {
            UnspecifiedKind::FunctionEquality => "function-equality",
            UnspecifiedKind::LocationAsInteger => "location-as-integer",
            UnspecifiedKind::LetrecReentry => "letrec-reentry",
        }
    }

    /// A sentence on why any answer is allowed.
    pub fn reason(self) -> &'static str {
        match self {
            UnspecifiedKind::FunctionEquality => {
                "The result depends on whether two functions are equal, which FUN leaves open."
            }
            UnspecifiedKind::LocationAsInteger => {
                "The result depends on how locations are numbered, which each definition does in its own way."
            }
            UnspecifiedKind::LetrecReentry => {
                "A continuation makes this `letrec` fill its locations a second time."
            }
        }
    }
}
