//! The direct-style tree that the passes share. Every variable has exactly one binder.

use num_bigint::BigInt;
use std::rc::Rc;

pub type Var = usize;
pub type Label = usize;

/// The supply of variables and labels, and the table of constructor names.
#[derive(Default)]
pub struct Names {
    pub count: usize,
    pub symbols: Vec<String>,
}

impl Names {
    pub fn fresh(&mut self) -> usize {
        self.count += 1;
        self.count - 1
    }

    pub fn symbol(&mut self, name: &str) -> usize {
        self.symbols.iter().position(|s| s == name).unwrap_or_else(|| {
            self.symbols.push(name.into());
            self.symbols.len() - 1
        })
    }
}

#[derive(Clone, PartialEq)]
pub enum Const {
    Int(BigInt),
    Bool(bool),
    Str(Rc<str>),
    Nil,
    /// A constructor without an argument list.
    Atom(usize),
    Callcc,
    /// What a location holds before it is filled.
    Hole,
    /// A function that needs no closure.
    Code(Label),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Pair,
    Tuple(usize),
    /// A constructor's symbol and its number of arguments.
    Con(usize, usize),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    Bool,
    Str,
    Nil,
    List,
    Data(Shape),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Prim {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Neg,
    Concat,
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Not,
    Cons,
    Ref,
    Load,
    Store,
    /// Makes the empty location of a `letrec`, which `Fill` fills.
    Cell,
    Fill,
    /// Gives its operand, or is stuck if that has another type.
    Check(Type),
    Make(Shape),
    Is(Shape),
    /// Unchecked: it must stay under the test that guards it.
    Field(usize),
    /// Equality of machine words.
    Same,
    Closure(Label),
    Patch(usize),
    /// `*`, `/` and `%` by a power of two.
    ShiftLeft(u32),
    ShiftRight(u32),
    Mask(u32),
}

#[derive(Clone, PartialEq)]
pub enum Pattern {
    Bind(Var),
    Literal(Const),
    Data(Shape, Vec<Pattern>),
    Never,
}

#[derive(Clone, PartialEq)]
pub enum Expr {
    Const(Const),
    Var(Var),
    Stuck(&'static str),
    Prim(Prim, Vec<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    /// Chooses by a small integer. Any other value takes the last branch.
    Switch(Box<Expr>, Vec<(i64, Expr)>, Box<Expr>),
    /// Also stands for `a; b`, with a variable that nothing uses.
    Let(Var, Box<Expr>, Box<Expr>),
    Lambda(Vec<Var>, Box<Expr>),
    /// The function, then its arguments.
    Call(Vec<Expr>),
    /// Binds lambdas only.
    Fix(Vec<(Var, Expr)>, Box<Expr>),
    // The front end removes these three.
    Match(Var, Vec<(Pattern, Expr)>),
    Letrec(Vec<(Var, Expr)>, Box<Expr>),
    Address(Var),
    // The last tree passes bring in the rest.
    Loop(Label, Vec<(Var, Expr)>, Box<Expr>),
    Again(Label, Vec<Expr>),
    Set(Var, Box<Expr>),
    Direct(Label, Vec<Expr>),
}

pub const NIL: Expr = Expr::Const(Const::Nil);

macro_rules! children {
    ($expr:expr, $visit:ident, $iter:ident) => {
        match $expr {
            Expr::Const(_) | Expr::Var(_) | Expr::Stuck(_) | Expr::Address(_) => {}
            Expr::Prim(_, es) | Expr::Call(es) | Expr::Again(_, es) | Expr::Direct(_, es) => {
                es.$iter().for_each($visit)
            }
            Expr::If(test, yes, no) => [test, yes, no].into_iter().for_each(|e| $visit(e)),
            Expr::Let(_, value, body) => [value, body].into_iter().for_each(|e| $visit(e)),
            Expr::Lambda(_, e) | Expr::Set(_, e) => $visit(e),
            Expr::Match(_, cases) => cases.$iter().for_each(|(_, e)| $visit(e)),
            Expr::Switch(key, cases, default) => {
                $visit(key);
                cases.$iter().for_each(|(_, e)| $visit(e));
                $visit(default)
            }
            Expr::Fix(group, body) | Expr::Letrec(group, body) | Expr::Loop(_, group, body) => {
                group.$iter().for_each(|(_, e)| $visit(e));
                $visit(body)
            }
        }
    };
}

impl Expr {
    /// Visits the children, in order of evaluation.
    pub fn each(&self, mut visit: impl FnMut(&Expr)) {
        children!(self, visit, iter)
    }

    pub fn each_mut(&mut self, mut visit: impl FnMut(&mut Expr)) {
        children!(self, visit, iter_mut)
    }

    /// Visits the children whose value is the value of the whole.
    pub fn each_tail(&mut self, mut visit: impl FnMut(&mut Expr)) {
        match self {
            Expr::Let(_, _, body) | Expr::Fix(_, body) | Expr::Loop(_, _, body) => visit(body),
            Expr::If(_, yes, no) => [yes, no].into_iter().for_each(|e| visit(e)),
            Expr::Switch(_, cases, default) => {
                cases.iter_mut().for_each(|(_, e)| visit(e));
                visit(default)
            }
            _ => {}
        }
    }

    /// Whether the test holds of any node in the tree.
    pub fn any(&self, test: &mut impl FnMut(&Expr) -> bool) -> bool {
        let mut found = test(self);
        self.each(|child| found = found || child.any(test));
        found
    }

    pub fn walk(&self, visit: &mut impl FnMut(&Expr)) {
        visit(self);
        self.each(|child| child.walk(visit));
    }

    pub fn mentions(&self, x: Var) -> bool {
        self.any(&mut |e| matches!(e, Expr::Var(y) | Expr::Address(y) if *y == x))
    }

    /// The number of nodes, unless that is over the limit.
    pub fn size_within(&self, limit: usize) -> Option<usize> {
        let mut size = 0;
        let over = self.any(&mut |_| {
            size += 1;
            size > limit
        });
        (!over).then_some(size)
    }

    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, NIL)
    }

    pub fn is_trivial(&self) -> bool {
        matches!(self, Expr::Const(_) | Expr::Var(_))
    }

    pub fn is_lambda(&self) -> bool {
        matches!(self, Expr::Lambda(..))
    }

    pub fn as_int(&self) -> Option<&BigInt> {
        if let Expr::Const(Const::Int(n)) = self { Some(n) } else { None }
    }
}

pub fn int(n: impl Into<BigInt>) -> Expr {
    Expr::Const(Const::Int(n.into()))
}

pub fn boolean(b: bool) -> Expr {
    Expr::Const(Const::Bool(b))
}

pub fn bind(x: Var, value: Expr, body: Expr) -> Expr {
    Expr::Let(x, value.into(), body.into())
}

pub fn branch(test: Expr, yes: Expr, no: Expr) -> Expr {
    Expr::If(test.into(), yes.into(), no.into())
}

pub fn lambda(x: Var, body: Expr) -> Expr {
    Expr::Lambda(vec![x], body.into())
}

/// A binding that waits for its body.
pub enum Binding {
    Let(Var, Expr),
    Fix(Vec<(Var, Expr)>),
}

pub fn wrap(bindings: Vec<Binding>, body: Expr) -> Expr {
    bindings.into_iter().rfold(body, |body, binding| match binding {
        Binding::Let(x, value) => bind(x, value, body),
        Binding::Fix(group) if group.is_empty() => body,
        Binding::Fix(group) => Expr::Fix(group, body.into()),
    })
}

/// How many times each variable is used.
pub fn census(e: &Expr, names: &Names) -> Vec<usize> {
    let mut uses = vec![0; names.count];
    e.walk(&mut |e| {
        if let Expr::Var(x) = e {
            uses[*x] += 1;
        }
    });
    uses
}
