//! The type of each form of expression.

use funcheck_syntax::ast::Builtin;
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use super::types::{Head, Node, Scheme, Type};
use super::{Checked, Checker, Failure, Variable, require};
use crate::catalogue::Typing;
use crate::term::{Literal, Purpose, Symbol, Term, Tree, Try};

impl<'a> Checker<'a> {
    pub(super) fn infer(&mut self, term: Tree<'a>) -> Checked<Type<'a>> {
        self.visit(|this| match *term {
            Term::Literal(literal) => Ok(this.literal(literal)),
            Term::Var(name) => this.lookup(name).and_then(|bound| this.instantiate(bound.scheme)),
            Term::Builtin(builtin) => Ok(this.builtin(builtin)),
            Term::Constant(name) => this.constructed(name, None),
            Term::Row(Purpose::Constructor(name), items) => {
                let arguments = this.infer_all(items)?;
                this.constructed(name, Some(&arguments))
            }
            Term::Row(Purpose::List, items) => this.list(items),
            Term::Row(Purpose::Tuple, items) => {
                this.infer_all(items).map(|parts| this.build(Head::Tuple, &parts))
            }
            Term::Row(Purpose::Let(binder), values) => {
                this.scoped(|this| this.let_in(binder, values))
            }
            Term::Row(Purpose::Letrec(binder), values) => {
                this.scoped(|this| this.letrec_in(binder, values))
            }
            Term::AddressOf(name) => this.address_of(name),
            Term::Unary(op, operand) => this.unary(op, operand),
            Term::Infix(op, left, right) => this.infix(op, left, right),
            Term::Apply(function, argument) => {
                let (function, argument) = (this.infer(function)?, this.infer(argument)?);
                let result = this.fresh();
                this.unify(function, this.arrow(argument, result)).map(|()| result)
            }
            Term::If(test, yes, no) => this.conditional(test, yes, no),
            Term::Try(guarded) => this.try_catch(guarded),
            Term::Fun(cases) => this.function(cases),
            Term::Mu(name, body) => this.scoped(|this| {
                let own = this.fresh();
                this.variables.push(Variable { name, scheme: own.into(), has_address: false });
                this.expect(body, own)
            }),
            Term::Datatype(declaration, body) => this.datatype(declaration, body),
            Term::Row(Purpose::Call, _) | Term::Stuck(_) => Err(Failure::IllTyped),
        })
    }

    /// Requires `term` to have the type `expected`, and gives that.
    pub(super) fn expect(&mut self, term: Tree<'a>, expected: Type<'a>) -> Checked<Type<'a>> {
        let inferred = self.infer(term)?;
        self.unify(expected, inferred).map(|()| expected)
    }

    /// `expected`; or with `mistake`, a type that constrains nothing.
    pub(super) fn unless(&self, mistake: Typing, expected: Type<'a>) -> Type<'a> {
        if self.has(mistake) { self.fresh() } else { expected }
    }

    pub(super) fn literal(&self, literal: Literal<'a>) -> Type<'a> {
        match literal {
            Literal::Int(_) => self.built_in("int", &[]),
            Literal::Bool(_) => self.built_in("bool", &[]),
            Literal::Str(_) => self.built_in("string", &[]),
        }
    }

    fn infer_all(&mut self, items: &[Tree<'a>]) -> Checked<Vec<Type<'a>>> {
        items.iter().map(|item| self.infer(item)).collect()
    }

    fn builtin(&self, builtin: Builtin) -> Type<'a> {
        let a = self.fresh();
        let list = self.built_in("list", &[a]);
        match builtin {
            Builtin::Cons => self.arrow(a, self.arrow(list, list)),
            Builtin::Head => self.arrow(list, a),
            Builtin::Tail => self.arrow(list, list),
            Builtin::IsNull => self.arrow(list, self.built_in("bool", &[])),
            Builtin::Ref => self.arrow(a, self.built_in("ref", &[a])),
            Builtin::Callcc => {
                let b =
                    if self.has(Typing::ContinuationReturnsItsArgument) { a } else { self.fresh() };
                self.arrow(self.arrow(self.arrow(a, b), a), a)
            }
        }
    }

    fn list(&mut self, items: &[Tree<'a>]) -> Checked<Type<'a>> {
        let element = self.fresh();
        let mut expected = element;
        for item in items {
            self.expect(item, expected)?;
            expected = self.unless(Typing::OnlyFirstItemCounts, element);
        }
        Ok(self.built_in("list", &[element]))
    }

    fn address_of(&mut self, name: Symbol) -> Checked<Type<'a>> {
        let variable = self.lookup(name)?;
        require(variable.has_address)?;
        self.instantiate(variable.scheme).map(|content| self.built_in("ref", &[content]))
    }

    fn unary(&mut self, op: UnaryOp, operand: Tree<'a>) -> Checked<Type<'a>> {
        match op {
            UnaryOp::Neg => self.expect(operand, self.built_in("int", &[])),
            UnaryOp::Not => self.expect(operand, self.built_in("bool", &[])),
            UnaryOp::Deref => {
                let content = self.fresh();
                self.expect(operand, self.built_in("ref", &[content])).map(|_| content)
            }
        }
    }

    fn infix(&mut self, op: Infix, left: Tree<'a>, right: Tree<'a>) -> Checked<Type<'a>> {
        let [on_left, on_right, result] = self.signature(op);
        self.expect(left, on_left)?;
        self.expect(right, on_right)?;
        Ok(result)
    }

    /// The types of an operator's left operand, right operand and result.
    fn signature(&self, op: Infix) -> [Type<'a>; 3] {
        use BinaryOp::{Add, Concat, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Sub};
        let (int, bool, any) =
            (self.built_in("int", &[]), self.built_in("bool", &[]), self.fresh());
        let unit = || self.build(Head::Tuple, &[]);
        match op {
            Infix::Binary(Add | Sub | Mul | Div | Rem) => [int; 3],
            Infix::Binary(Concat) => [self.built_in("string", &[]); 3],
            Infix::Binary(Lt | Le | Gt | Ge) if self.has(Typing::OrderIsPolymorphic) => {
                [any, any, bool]
            }
            Infix::Binary(Lt | Le | Gt | Ge) => [int, int, bool],
            Infix::Binary(Eq | Ne) if self.has(Typing::EqualityOnlyOnIntegers) => [int, int, bool],
            Infix::Binary(Eq | Ne) => [any, self.unless(Typing::EqualityMixesTypes, any), bool],
            Infix::And | Infix::Or => {
                [bool, self.unless(Typing::LogicIgnoresRightOperand, bool), bool]
            }
            Infix::Assign => {
                let target =
                    self.built_in("ref", &[self.unless(Typing::AssignmentIgnoresContent, any)]);
                [target, any, if self.has(Typing::AssignmentIsUnit) { unit() } else { any }]
            }
            Infix::Seq if self.has(Typing::SequenceWantsUnit) => [unit(), any, any],
            Infix::Seq => [self.fresh(), any, any],
        }
    }

    fn conditional(&mut self, test: Tree<'a>, yes: Tree<'a>, no: Tree<'a>) -> Checked<Type<'a>> {
        self.expect(test, self.unless(Typing::ConditionUnchecked, self.built_in("bool", &[])))?;
        let result = self.infer(yes)?;
        self.expect(no, self.unless(Typing::BranchesMayDiffer, result)).map(|_| result)
    }

    /// What the sugar comes to: `throw` takes what the handler catches, and has one result type.
    fn try_catch(&mut self, guarded: &Try<'a>) -> Checked<Type<'a>> {
        let thrown = self.fresh();
        let throw = if self.has(Typing::ThrowIsPolymorphic) {
            Scheme { variables: 1, body: self.arrow(thrown, self.node(Node::Quantified(0))) }
        } else {
            self.arrow(thrown, self.fresh()).into()
        };
        let result = self.scoped(|this| {
            this.bind(guarded.throw, throw);
            this.infer(guarded.body)
        })?;
        self.scoped(|this| {
            this.bind(guarded.caught, this.unless(Typing::CaughtValueUnchecked, thrown));
            this.expect(guarded.handler, result)
        })
    }
}
