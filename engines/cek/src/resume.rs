//! The rules for `(v, k)`.

use funcheck_syntax::observe::{Action, Observer};
use funcheck_syntax::outcome::{Halt, StuckKind, UnspecifiedKind};
use funcheck_syntax::term::Primitive;
use funcheck_syntax::{BinaryOp, UnaryOp};

use crate::code::{Expr, Row};
use crate::continuation::Frame;
use crate::heap::{Chain, Env};
use crate::machine::State::{Eval, Return};
use crate::machine::{Machine, Step};
use crate::operators::on_small_integers;
use crate::rules::Rule;
use crate::value::{Kind, Value};

impl Machine<'_> {
    /// Takes one step from `(v, frame :: k)`.
    #[inline(always)]
    pub(crate) fn resume<O>(&mut self, v: Value, frame: Frame, observer: &mut O) -> Step
    where
        O: Observer + ?Sized,
    {
        Ok(match frame {
            // (2)
            Frame::Bapp { prim, site, e2, env } => {
                self.k.push(Frame::BappStar { prim, site, left: v });
                (Rule::BappRight, Eval(e2, env))
            }
            Frame::BappStar { prim, site, left } => match on_small_integers(prim, left, v) {
                // (3)
                Some(result) => (Rule::BappNumbers, Return(result)),
                None => {
                    let (rule, result) = self.binary(prim, left, v, site)?;
                    (rule, Return(result))
                }
            },
            // (5)
            Frame::Let { e2, env } => (Rule::LetBody, Eval(e2, self.heap.link(v, env))),
            Frame::If { e2, e3, env } => match v {
                // (7)
                Value::TRUE => (Rule::IfTrue, Eval(e2, env)),
                // (8)
                Value::FALSE => (Rule::IfFalse, Eval(e3, env)),
                _ => return Err(self.stuck(StuckKind::BadCondition, self.code.parent(e2), &[v])),
            },
            // (10)
            Frame::App { site, e2, env } => {
                self.k.push(Frame::AppStar { site, function: v });
                (Rule::AppArgument, Eval(e2, env))
            }
            Frame::AppStar { site, function } => self.apply(function, v, site, observer)?,

            Frame::Uapp { prim, site } => match prim {
                UnaryOp::Neg => (Rule::Negate, Return(self.negate(v, site)?)),
                UnaryOp::Not => match v.kind() {
                    Kind::Bool(b) => (Rule::Not, Return((!b).into())),
                    _ => return Err(self.stuck(StuckKind::BadOperand, site, &[v])),
                },
                UnaryOp::Deref => {
                    let content = self.heap.cells[self.filled_location(site, &[v])?].value;
                    self.announce(observer, Action::Read, site, content);
                    (Rule::Read, Return(content))
                }
            },
            Frame::Logic { decided_by, e2, env } => match v.kind() {
                Kind::Bool(b) if b == decided_by => (Rule::LogicDecided, Return(v)),
                Kind::Bool(_) => (Rule::LogicRight, Eval(e2, env)),
                _ => return Err(self.stuck(StuckKind::BadCondition, self.code.parent(e2), &[v])),
            },
            Frame::Seq { e2, env } => (Rule::SeqSecond, Eval(e2, env)),
            Frame::Assign { site, e2, env } => {
                self.k.push(Frame::AssignStar { site, target: v });
                (Rule::AssignSource, Eval(e2, env))
            }
            Frame::AssignStar { site, target } => {
                let cell = self.filled_location(site, &[target, v])?;
                self.announce(observer, Action::Write, site, v);
                self.heap.cells[cell].value = v;
                (Rule::Write, Return(v))
            }
            Frame::Row { item, done, env } => {
                let done = self.heap.link(v, done);
                self.continue_row(item, done, env)?
            }
        })
    }

    /// Takes one step from `(v, App*(function, []) :: k)`.
    #[inline(always)]
    pub(crate) fn apply<O>(
        &mut self,
        function: Value,
        v: Value,
        site: Expr,
        observer: &mut O,
    ) -> Step
    where
        O: Observer + ?Sized,
    {
        Ok(match function.kind() {
            // (11)
            Kind::Fun(body, env) => {
                self.announce(observer, Action::Call, site, v);
                (Rule::Call, Eval(body, self.heap.link(v, env)))
            }
            Kind::Cases(fun, env) => {
                self.announce(observer, Action::Call, site, v);
                let (body, env) = self.choose_case(fun, env, v, site)?;
                (Rule::Match, Eval(body, env))
            }
            Kind::Selector(selector) => {
                self.announce(observer, Action::Call, site, v);
                match selector.apply(v, &self.heap) {
                    Some(result) => (Rule::Select, Return(result)),
                    None => return Err(self.stuck(StuckKind::NoMatch, site, &[v])),
                }
            }
            Kind::Primitive(Primitive::Cons) => {
                (Rule::ConsHead, Return(Kind::ConsOf(self.heap.link(v, Chain::NIL)).into()))
            }
            Kind::ConsOf(cell) => {
                let head = self.heap.cells[cell].value;
                let Kind::List(tail) = v.kind() else {
                    return Err(self.stuck(StuckKind::BadOperand, site, &[head, v]));
                };
                (Rule::ConsTail, Return(Kind::List(self.heap.link(head, tail)).into()))
            }
            Kind::Primitive(Primitive::Ref) => {
                self.announce(observer, Action::Allocate, site, v);
                (Rule::Ref, Return(Kind::Location(self.heap.link(v, Chain::NIL)).into()))
            }
            Kind::Primitive(Primitive::Callcc) => {
                self.fuel.spend(1 + self.k.recent.len() as u64)?;
                let k = self.k.capture();
                self.k.push(Frame::AppStar { site, function: v });
                (Rule::Callcc, Return(Kind::Continuation(k).into()))
            }
            Kind::Continuation(k) => {
                self.announce(observer, Action::Jump, site, v);
                self.k.restore(k);
                (Rule::Jump, Return(v))
            }
            _ => return Err(self.stuck(StuckKind::NotAFunction, site, &[function, v])),
        })
    }

    /// Takes one step in a row, whose values up to that of `item` are `done`, last first.
    #[inline(always)]
    fn continue_row(&mut self, item: Expr, done: Chain, env: Env) -> Step {
        let (row, first, last) = self.code.row_of(item);
        let next = item.sibling();
        if item != last {
            self.k.push(Frame::Row { item: next, done, env });
            return Ok((Rule::RowNext, Eval(next, env)));
        }
        self.fuel.spend(u64::from(next.0 - first.0))?;
        let mut before = |chain| self.heap.link_reversed(done, chain);
        Ok(match row {
            Row::List => (Rule::Build, Return(Kind::List(before(Chain::NIL)).into())),
            Row::Tuple => (Rule::Build, Return(Kind::Tuple(before(Chain::NIL)).into())),
            Row::Constructor(name) => {
                (Rule::Build, Return(Kind::Constructed(name, before(Chain::NIL)).into()))
            }
            Row::Let { repeats_name: false } => (Rule::LetAll, Eval(next, before(env))),
            Row::Letrec { repeats_name: false } => {
                self.fill(env, done, self.code.parent(item))?;
                (Rule::LetrecFill, Eval(next, env))
            }
            Row::Let { repeats_name: true } | Row::Letrec { repeats_name: true } => {
                return Err(self.stuck(StuckKind::BadBinding, self.code.parent(item), &[]));
            }
        })
    }

    /// Stores `values` in the innermost cells of `env`, which the `letrec` at `site` made.
    fn fill(&mut self, mut env: Env, mut values: Chain, site: Expr) -> Result<(), Halt> {
        if self.heap.cells[env].value != Value::UNFILLED {
            return Err(self.unspecified(UnspecifiedKind::LetrecReentry, site, &[]));
        }
        while let Some(&source) = self.heap.cells.get(values) {
            self.heap.cells[env].value = source.value;
            (env, values) = (self.heap.cells[env].next, source.next);
        }
        Ok(())
    }

    /// The cell that `@` or `:=` works on, which the first of its operands must name.
    #[inline(always)]
    fn filled_location(&self, site: Expr, operands: &[Value]) -> Result<Chain, Halt> {
        match operands[0].kind() {
            Kind::Location(cell) if self.heap.cells[cell].value != Value::UNFILLED => Ok(cell),
            Kind::Location(_) => Err(self.stuck(StuckKind::UninitializedVariable, site, operands)),
            Kind::Small(_) | Kind::Big(_) => {
                Err(self.unspecified(UnspecifiedKind::LocationAsInteger, site, operands))
            }
            _ => Err(self.stuck(StuckKind::BadOperand, site, operands)),
        }
    }

    /// The rules for `Bapp*` where an operand or the result is not a small integer.
    fn binary(
        &mut self,
        prim: BinaryOp,
        a: Value,
        b: Value,
        site: Expr,
    ) -> Result<(Rule, Value), Halt> {
        Ok(match prim {
            BinaryOp::Concat => (Rule::Concat, self.concat(a, b, site)?),
            BinaryOp::Eq | BinaryOp::Ne if !(a.is_integer() && b.is_integer()) => {
                (Rule::Equal, (self.equal(a, b, site)? == (prim == BinaryOp::Eq)).into())
            }
            // (3)
            _ => (Rule::BappNumbers, self.on_integers(prim, a, b, site)?),
        })
    }
}
