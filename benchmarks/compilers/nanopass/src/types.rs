//! Type recovery: an operation that succeeded, or a test that held, tells the types of its operands,
//! and that decides later checks and tests.

use crate::bugs::{Bug, on};
use crate::effects::type_of;
use crate::ir::*;
use num_traits::ToPrimitive;

/// How far back to look for a fact, so that long programs take linear time.
const WINDOW: usize = 128;

pub fn run(e: &mut Expr) {
    Facts(Vec::new()).expr(e);
}

struct Facts(Vec<(Var, Type)>);

fn is_list(ty: Type) -> bool {
    matches!(ty, Type::Nil | Type::List | Type::Data(Shape::Pair))
}

/// Whether the constant fits in a machine word, so that nothing else is equal to it.
fn is_word(e: &Expr) -> bool {
    match e {
        Expr::Const(Const::Int(n)) => n.to_i64().is_some() || on(Bug::BignumComparedAsWord),
        _ => matches!(e, Expr::Const(Const::Bool(_) | Const::Nil | Const::Atom(_))),
    }
}

impl Facts {
    fn get(&self, e: &Expr) -> Option<Type> {
        let Expr::Var(x) = e else { return type_of(e) };
        self.0.iter().rev().take(WINDOW).find(|(y, _)| x == y).map(|(_, ty)| *ty)
    }

    fn learn(&mut self, e: &Expr, ty: Type) {
        if let Expr::Var(x) = e {
            self.0.push((*x, ty));
        }
    }

    fn assume(&mut self, test: &Expr, holds: bool) {
        match test {
            Expr::Prim(Prim::Is(shape), args) if holds => self.learn(&args[0], Type::Data(*shape)),
            Expr::Prim(Prim::Is(Shape::Pair), args)
                if self.get(&args[0]) == Some(Type::List) || on(Bug::NotPairMeansNil) =>
            {
                self.learn(&args[0], Type::Nil)
            }
            Expr::Prim(Prim::Eq | Prim::Same, args) if holds => {
                if let Some(ty) = self.get(&args[1]) {
                    self.learn(&args[0], ty);
                }
            }
            // Both halves are known only of an `&&` that held, or an `||` that did not.
            Expr::If(a, b, no) if **no == boolean(false) && holds => {
                [a, b].into_iter().for_each(|half| self.assume(half, holds))
            }
            Expr::If(a, yes, b) if **yes == boolean(true) && (!holds || on(Bug::HeldOrAssumesBoth)) => {
                [a, b].into_iter().for_each(|half| self.assume(half, holds))
            }
            _ => {}
        }
    }

    /// Walks code that may not run: what it teaches is forgotten afterwards.
    fn arm(&mut self, e: &mut Expr, guard: Option<(&Expr, bool)>) -> Option<Type> {
        let mark = self.0.len();
        if let Some((test, holds)) = guard {
            self.assume(test, holds);
        }
        let ty = self.expr(e);
        self.0.truncate(mark);
        ty
    }

    fn expr(&mut self, e: &mut Expr) -> Option<Type> {
        match e {
            Expr::Let(x, value, body) => {
                if let Some(ty) = self.expr(value) {
                    self.0.push((*x, ty));
                }
                return self.expr(body);
            }
            Expr::If(test, yes, no) => {
                self.expr(test);
                self.learn(test, Type::Bool);
                let a = self.arm(yes, Some((test, true)));
                let (a, b) = a.zip(self.arm(no, Some((test, false))))?;
                return if a == b { Some(a) } else { (is_list(a) && is_list(b)).then_some(Type::List) };
            }
            Expr::Lambda(_, body) if on(Bug::TypesLeakFromLambda) => _ = self.expr(body),
            Expr::Prim(..) => self.primitive(e),
            _ => e.each_mut(|child| _ = self.arm(child, None)),
        }
        self.get(e)
    }

    fn primitive(&mut self, e: &mut Expr) {
        use Prim::*;
        let Expr::Prim(prim, args) = e else { return };
        let types: Vec<_> = args.iter().map(|arg| self.get(arg)).collect();
        match (*prim, &types[..]) {
            (Check(want), [Some(have)]) if want == *have => *e = args[0].take(),
            (Check(want), _) => self.learn(&args[0], want),
            (Is(want), [Some(have)]) if *have != Type::List => *e = boolean(*have == Type::Data(want)),
            (Is(Shape::Pair), [Some(Type::List)]) if on(Bug::ListMeansPair) => *e = boolean(true),
            (Eq, [Some(Type::Nil), Some(Type::Nil)]) => *e = boolean(true),
            (Eq, [Some(a), Some(b)]) if a != b && !(is_list(*a) && is_list(*b)) => *e = boolean(false),
            (Eq, _) if args.iter().any(is_word) => *prim = Same,
            (Cons, [_, Some(rest)]) if is_list(*rest) => *prim = Make(Shape::Pair),
            (Cons, _) => self.learn(&args[1], Type::List),
            (Add | Sub | Mul | Div | Rem | Neg | Lt | Le | Gt | Ge, _) => {
                args.iter().for_each(|arg| self.learn(arg, Type::Int))
            }
            (Concat, _) => args.iter().for_each(|arg| self.learn(arg, Type::Str)),
            (Not, _) => self.learn(&args[0], Type::Bool),
            _ => {}
        }
    }
}
