//! The operators, and the grammar table that the parser and the printer both follow.

/// The rows of the grammar table, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Declaration,
    Function,
    Sequence,
    Binder,
    Assignment,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

/// A prefix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// `@e`
    Deref,
    /// `-e`
    Neg,
    /// `!e`
    Not,
}

impl UnaryOp {
    /// How the operator is written.
    pub fn symbol(self) -> &'static str {
        match self {
            UnaryOp::Deref => "@",
            UnaryOp::Neg => "-",
            UnaryOp::Not => "!",
        }
    }

    /// The operator's own level, and its operand's.
    pub(crate) fn levels(self) -> (Level, Level) {
        match self {
            UnaryOp::Deref => (Level::Atom, Level::Atom),
            UnaryOp::Neg => (Level::Sum, Level::Product),
            UnaryOp::Not => (Level::Not, Level::Not),
        }
    }
}

/// An infix operator that computes a value from two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    /// `+`
    Add,
    /// `-`
    Sub,
    /// `*`
    Mul,
    /// `/`
    Div,
    /// `%`
    Rem,
    /// `^`
    Concat,
    /// `<`
    Lt,
    /// `<=`
    Le,
    /// `>`
    Gt,
    /// `>=`
    Ge,
    /// `==`
    Eq,
    /// `!=`
    Ne,
}

impl BinaryOp {
    /// How the operator is written.
    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
            BinaryOp::Rem => "%",
            BinaryOp::Concat => "^",
            BinaryOp::Lt => "<",
            BinaryOp::Le => "<=",
            BinaryOp::Gt => ">",
            BinaryOp::Ge => ">=",
            BinaryOp::Eq => "==",
            BinaryOp::Ne => "!=",
        }
    }
}

/// Any infix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Infix {
    /// Arithmetic, `^` or a comparison.
    Binary(BinaryOp),
    /// `&&`
    And,
    /// `||`
    Or,
    /// `:=`
    Assign,
    /// `;`
    Seq,
}

impl From<BinaryOp> for Infix {
    fn from(op: BinaryOp) -> Infix {
        Infix::Binary(op)
    }
}

/// Where an infix operator stands, and the loosest forms that it takes on either side.
pub(crate) struct Fixity {
    pub(crate) level: Level,
    pub(crate) left: Level,
    pub(crate) right: Level,
}

impl Infix {
    /// How the operator is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Infix::Binary(op) => op.symbol(),
            Infix::And => "&&",
            Infix::Or => "||",
            Infix::Assign => ":=",
            Infix::Seq => ";",
        }
    }

    pub(crate) fn fixity(self) -> Fixity {
        use BinaryOp::{Add, Concat, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Sub};
        let (level, left, right) = match self {
            Infix::Binary(Mul | Div | Rem) => (Level::Product, Level::Product, Level::Application),
            Infix::Binary(Add | Sub | Concat) => (Level::Sum, Level::Sum, Level::Product),
            Infix::Binary(Lt | Le | Gt | Ge | Eq | Ne) => {
                (Level::Comparison, Level::Sum, Level::Sum)
            }
            Infix::And => (Level::And, Level::And, Level::Not),
            Infix::Or => (Level::Or, Level::Or, Level::And),
            Infix::Assign => (Level::Assignment, Level::Or, Level::Assignment),
            Infix::Seq => (Level::Sequence, Level::Binder, Level::Sequence),
        };
        Fixity { level, left, right }
    }

    pub(crate) fn is_in_lambda(self) -> bool {
        matches!(self, Infix::Binary(BinaryOp::Add | BinaryOp::Mul | BinaryOp::Div | BinaryOp::Le))
    }
}
