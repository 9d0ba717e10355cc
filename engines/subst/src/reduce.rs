//! The rules, in the paper's order. Those for the binary operators are in [`crate::operators`].

use funcheck_syntax::observe::{Action, Observer};
use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use funcheck_syntax::term::Primitive;
use funcheck_syntax::{Span, UnaryOp};

use crate::decompose::Redex;
use crate::load::Binds;
use crate::machine::Machine;
use crate::matching::matches;
use crate::operators;
use crate::rules::{Refusal, Rule};
use crate::substitute::substitute;
use crate::term::{Binder, Case, Cases, Form, Term, Terms};
use crate::value::Value::{Bool, ConsOf, Continuation, Fun, List, Location};
use crate::value::{Row, Value};

impl<O: Observer + ?Sized> Machine<'_, O> {
    /// The rule for `redex`, and the term that takes its place. What a rule builds keeps the
    /// redex's `span`, so that it is stuck where the source is.
    #[inline]
    pub(crate) fn reduce(&mut self, redex: &Redex, span: Span) -> Result<(Rule, Term), Refusal> {
        let term = |form| Term::closed(form, span);
        Ok(match redex {
            Redex::Binary(op, left, right) => {
                let (rule, value) = operators::binary(*op, left, right, &mut self.fuel)?;
                (rule, value.into())
            }
            Redex::Unary(UnaryOp::Not, Bool(b)) => (Rule::Not, Bool(!b).into()),

            Redex::And(Bool(true), right) => (Rule::AndTrue, right.clone()),
            Redex::And(Bool(false), _) => (Rule::AndFalse, Bool(false).into()),
            Redex::Or(Bool(true), _) => (Rule::OrTrue, Bool(true).into()),
            Redex::Or(Bool(false), right) => (Rule::OrFalse, right.clone()),

            Redex::Apply(Fun { cases, skipped }, argument) => {
                self.apply(cases, *skipped, argument, span)?
            }

            Redex::Let(names, rights, body) => {
                let case = Case { binder: *names, body: body.clone() };
                let function = Value::function(Cases::from_iter([case]));
                let tuple = term(Form::Row(Row::Tuple, rights.clone()));
                (Rule::Let, term(Form::Apply(function.into(), tuple)))
            }
            Redex::Mu(name, body, whole) => (Rule::Mu, substitute(body, *name, |_| whole.clone())),
            Redex::Letrec(name, rights, body) if rights.len() == 1 => {
                let mu = term(Form::Mu(*name, rights[0].clone()));
                (Rule::Letrec, term(Form::Let(*name, Terms::from_iter([mu]), body.clone())))
            }

            Redex::If(Bool(true), yes, _) => (Rule::IfTrue, yes.clone()),
            Redex::If(Bool(false), _, no) => (Rule::IfFalse, no.clone()),

            Redex::Apply(ConsOf(head), List(tail)) => {
                (Rule::Cons, List(tail.clone().prepend(Value::clone(head))).into())
            }

            Redex::Apply(Value::Primitive(Primitive::Ref), value) => {
                self.report(Action::Allocate, span, value);
                self.store.push(value.clone());
                (Rule::Ref, Location(self.store.len() - 1).into())
            }
            Redex::Unary(UnaryOp::Deref, Location(location)) => {
                let value = self.store[*location].clone();
                self.report(Action::Read, span, &value);
                (Rule::Deref, value.into())
            }
            Redex::Assign(Location(location), value) => {
                self.report(Action::Write, span, value);
                self.store[*location] = value.clone();
                (Rule::Assign, value.clone().into())
            }
            Redex::Sequence(next) => (Rule::Sequence, next.clone()),

            Redex::Apply(Value::Primitive(Primitive::Callcc), receiver) => {
                let current = Continuation(self.context.capture());
                (Rule::Callcc, term(Form::Apply(receiver.clone().into(), current.into())))
            }
            Redex::Apply(Continuation(context), value) => {
                self.report(Action::Jump, span, value);
                self.context.replace(context);
                (Rule::Resume, value.clone().into())
            }

            // What FUN has and the paper leaves out.
            Redex::Unary(UnaryOp::Neg, operand) => {
                (Rule::Negate, operators::negate(operand, &mut self.fuel)?.into())
            }
            Redex::Letrec(names, functions, body) => {
                let members = (0..functions.len() as u32).map(member(*names, functions, span));
                (Rule::MutualLetrec, term(Form::Let(*names, members.collect(), body.clone())))
            }
            Redex::MutualMu(names, functions, position) => {
                let function = &functions[*position as usize];
                (Rule::MutualMu, substitute(function, *names, member(*names, functions, span)))
            }

            _ => return Err(self.why_no_rule(redex)),
        })
    }

    /// The two rules for `(fun P -> E | Cs) V`.
    #[inline]
    fn apply(
        &mut self,
        cases: &Cases,
        skipped: u32,
        argument: &Value,
        span: Span,
    ) -> Result<(Rule, Term), Refusal> {
        let Case { binder, body } = &cases[skipped as usize];
        let pattern = self.source.binds(*binder);
        if skipped == 0 && matches!(pattern, Binds::Pattern(_)) {
            self.report(Action::Call, span, argument);
        }
        match matches(pattern, argument, &mut self.matched, &mut self.fuel)? {
            true if self.source.repeats_a_name(*binder) => Err(StuckKind::BadBinding.into()),
            true => {
                let part = |position| self.matched[position as usize].clone().into();
                Ok((Rule::Apply, substitute(body, *binder, part)))
            }
            false if skipped as usize + 1 == cases.len() => Err(StuckKind::NoMatch.into()),
            false => {
                let rest = Fun { cases: cases.clone(), skipped: skipped + 1 };
                let again = Form::Apply(rest.into(), argument.clone().into());
                Ok((Rule::NextCase, Term::closed(again, span)))
            }
        }
    }

    #[cold]
    fn why_no_rule(&self, redex: &Redex) -> Refusal {
        match redex {
            Redex::Unary(UnaryOp::Deref, target) | Redex::Assign(target, _)
                if target.is_integer() =>
            {
                UnspecifiedKind::LocationAsInteger.into()
            }
            Redex::And(..) | Redex::Or(..) | Redex::If(..) => StuckKind::BadCondition.into(),
            Redex::Apply(function, _) if !function.is_function() => StuckKind::NotAFunction.into(),
            Redex::Malformed(index) => self.source.malformed[*index as usize].0.into(),
            _ => StuckKind::BadOperand.into(),
        }
    }

    #[inline]
    fn report(&mut self, action: Action, site: Span, operand: &Value) {
        self.observer.action(action, site, &|| operand.sketch(self.source.program));
    }
}

/// Builds `(mu {Fs} -> {Es}).F` from the position of `F`.
fn member(names: Binder, functions: &Terms, span: Span) -> impl Fn(u32) -> Term {
    move |position| Term::closed(Form::MutualMu(names, functions.clone(), position), span)
}
