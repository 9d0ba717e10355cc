//! The rules for `(e, E, k)`.

use funcheck_syntax::OutOfFuel;
use funcheck_syntax::outcome::StuckKind;

use crate::code::{Expr, Node, Place, Row};
use crate::continuation::Frame;
use crate::heap::{Chain, Env};
use crate::machine::State::{Eval, Return};
use crate::machine::{Machine, Step};
use crate::rules::Rule;
use crate::value::{Kind, Value};

impl Machine<'_> {
    /// Takes one step from `(site, env, k)`.
    #[inline(always)]
    pub(crate) fn eval(&mut self, site: Expr, env: Env) -> Step {
        Ok(match self.code[site] {
            // (1)
            Node::Bapp(prim, e1, e2) => {
                self.k.push(Frame::Bapp { prim, site, e2, env });
                (Rule::BappLeft, Eval(e1, env))
            }
            // (4)
            Node::Let(e1, e2) => {
                self.k.push(Frame::Let { e2, env });
                (Rule::LetValue, Eval(e1, env))
            }
            // (6)
            Node::If(e1, e2, e3) => {
                self.k.push(Frame::If { e2, e3, env });
                (Rule::IfTest, Eval(e1, env))
            }
            // (9)
            Node::App(e1, e2) => {
                self.k.push(Frame::App { site, e2, env });
                (Rule::AppFunction, Eval(e1, env))
            }
            Node::Var(place) => {
                let cell = self.look(place, env)?;
                let cell = self.heap.cells[cell];
                match cell.value.kind() {
                    Kind::Unfilled => {
                        return Err(self.stuck(StuckKind::UninitializedVariable, site, &[]));
                    }
                    Kind::Mu(mu) => (Rule::Unfold, Eval(mu, cell.next)),
                    // (12)
                    _ => (Rule::Var, Return(cell.value)),
                }
            }
            // (13)
            Node::Num(n) => (Rule::Num, Return(n)),
            // (14)
            Node::Bool(b) => (Rule::Bool, Return(b)),
            // (15)
            Node::Fun(body) => (Rule::Fun, Return(Kind::Fun(body, env).into())),

            Node::Str(text) => (Rule::Str, Return(text)),
            Node::Primitive(primitive) => (Rule::Primitive, Return(primitive)),
            Node::Constant(constant) => (Rule::Constant, Return(constant)),
            Node::Cases(..) => (Rule::Cases, Return(Kind::Cases(site, env).into())),
            Node::Address(place) => {
                let cell = self.look(place, env)?;
                if let Kind::Mu(_) = self.heap.cells[cell].value.kind() {
                    return Err(self.stuck(StuckKind::BadExpression, site, &[]));
                }
                (Rule::Address, Return(Kind::Location(cell).into()))
            }
            Node::Mu(body) => {
                // `mu x -> x` binds at every other step, far more often than steps pay for.
                self.fuel.spend(2)?;
                (Rule::Mu, Eval(body, self.heap.link(Kind::Mu(site).into(), env)))
            }
            Node::Datatype(body) => (Rule::Datatype, Eval(body, env)),
            Node::Uapp(prim, operand) => {
                self.k.push(Frame::Uapp { prim, site });
                (Rule::UappOperand, Eval(operand, env))
            }
            Node::Logic(decided_by, e1, e2) => {
                self.k.push(Frame::Logic { decided_by, e2, env });
                (Rule::LogicLeft, Eval(e1, env))
            }
            Node::Seq(e1, e2) => {
                self.k.push(Frame::Seq { e2, env });
                (Rule::SeqFirst, Eval(e1, env))
            }
            Node::Assign(e1, e2) => {
                self.k.push(Frame::Assign { site, e2, env });
                (Rule::AssignTarget, Eval(e1, env))
            }
            Node::Row(Row::Letrec { .. }, first, last) => {
                self.fuel.spend(u64::from(last.0 - first.0))?;
                let env =
                    (first.0..=last.0).fold(env, |env, _| self.heap.link(Value::UNFILLED, env));
                self.k.push(Frame::Row { item: first, done: Chain::NIL, env });
                (Rule::Letrec, Eval(first, env))
            }
            Node::Row(_, first, _) => {
                self.k.push(Frame::Row { item: first, done: Chain::NIL, env });
                (Rule::RowFirst, Eval(first, env))
            }
            Node::Stuck(kind) => return Err(self.stuck(kind, site, &[])),
        })
    }

    /// The paper's `look`, giving the name's cell.
    #[inline(always)]
    fn look(&mut self, place: Place, env: Env) -> Result<Chain, OutOfFuel> {
        if place.is_near() {
            Ok(self.heap.binding(env, place.distance))
        } else {
            self.heap.far_binding(env, place.length, place.distance, &mut self.fuel)
        }
    }
}
