//! Atoms and prefix forms. Each rule is entered after its first token.

use funcheck_syntax::ast::{Binding, Builtin, Case, Expr, ExprKind};
use funcheck_syntax::{IBig, UnaryOp, limits};

use super::table::{Level, Place};
use super::tokens::{Kind, Token};
use super::{Parser, strings};
use crate::catalogue::{Grammar, Tokens};

impl Parser<'_> {
    /// An atom, or a prefix form with all that it reaches.
    pub(super) fn first(&mut self) -> Option<Expr> {
        let Token { kind, text } = self.advance();
        let form = match kind {
            Kind::Name => ExprKind::Var(text.into()),
            Kind::Constructor => self.constructor(text)?,
            Kind::Int => self.integer(IBig::ONE, text)?,
            Kind::Sign => {
                let digits = self.advance().text;
                self.integer(IBig::NEG_ONE, digits)?
            }
            Kind::Str => ExprKind::Str(strings::decode(text, self.switches)?),
            Kind::Fixed => self.after_fixed(text)?,
            Kind::TypeVariable | Kind::End => return None,
        };
        Some(form.into())
    }

    fn after_fixed(&mut self, text: &str) -> Option<ExprKind> {
        Some(match text {
            "true" => ExprKind::Bool(true),
            "false" => ExprKind::Bool(false),
            "cons" => ExprKind::Builtin(Builtin::Cons),
            "head" => ExprKind::Builtin(Builtin::Head),
            "tail" => ExprKind::Builtin(Builtin::Tail),
            "null?" => ExprKind::Builtin(Builtin::IsNull),
            "ref" => ExprKind::Builtin(Builtin::Ref),
            "callcc" => ExprKind::Builtin(Builtin::Callcc),
            "(" => self.before(")")?.into_kind(),
            "[" => self.list()?,
            "{" => self.tuple()?,
            "&" => ExprKind::AddressOf(self.word(Kind::Name)?),
            "@" => self.unary(UnaryOp::Deref)?,
            "-" => self.unary(UnaryOp::Neg)?,
            "!" => self.unary(UnaryOp::Not)?,
            "if" => self.conditional()?,
            "let" => ExprKind::Let(self.bindings()?, self.at(Place::LetBody)?),
            "letrec" => ExprKind::Letrec(self.bindings()?, self.at(Place::LetBody)?),
            "try" => self.try_catch()?,
            "fun" => self.function()?,
            "mu" => {
                let name = self.word(Kind::Name)?;
                self.expect("->")?;
                ExprKind::Mu(name, self.operand(Level::Any)?)
            }
            "datatype" => ExprKind::Datatype(self.datatype()?, self.operand(Level::Any)?),
            _ => return None,
        })
    }

    /// An expression, and the token that closes it.
    fn before(&mut self, close: &str) -> Option<Expr> {
        let inner = self.expression()?;
        self.expect(close).map(|()| inner)
    }

    fn integer(&self, sign: IBig, digits: &str) -> Option<ExprKind> {
        if digits.len() > limits::INTEGER_DIGITS {
            return None;
        }
        let n = sign * digits.parse::<IBig>().ok()?;
        let refused = self.switches.has(Tokens::LiteralsFit64Bits) && i64::try_from(&n).is_err();
        (!refused).then_some(ExprKind::Int(n))
    }

    fn constructor(&mut self, name: &str) -> Option<ExprKind> {
        let mut arguments =
            if self.eat("(") { Some(self.row(")", Self::expression)?) } else { None };
        if self.switches.has(Grammar::EmptyArgumentsVanish) {
            arguments = arguments.filter(|arguments| !arguments.is_empty());
        }
        Some(ExprKind::Constructor(name.into(), arguments))
    }

    fn list(&mut self) -> Option<ExprKind> {
        if self.eat("]") {
            return Some(ExprKind::List(Vec::new()));
        }
        let items = if self.switches.has(Grammar::SemicolonSeparatesItems) {
            let runs = self.separated(",", |parser| parser.separated(";", Self::short_item))?;
            runs.into_iter().flatten().collect()
        } else {
            self.separated(",", Self::expression)?
        };
        if self.eat("|") {
            return Some(ExprKind::ListWithTail(items, self.before("]")?));
        }
        self.expect("]").map(|()| ExprKind::List(items))
    }

    fn short_item(&mut self) -> Option<Expr> {
        self.with_case_body(false, |parser| parser.operand(Level::Binder))
    }

    fn tuple(&mut self) -> Option<ExprKind> {
        let mut items = self.row("}", Self::expression)?;
        match items.len() {
            0 if self.switches.has(Grammar::NoEmptyTuple) => None,
            1 if self.switches.has(Grammar::BracesGroup) => items.pop().map(Expr::into_kind),
            _ => Some(ExprKind::Tuple(items)),
        }
    }

    fn unary(&mut self, op: UnaryOp) -> Option<ExprKind> {
        Some(ExprKind::Unary(op, self.at(Place::Operand(op))?))
    }

    fn conditional(&mut self) -> Option<ExprKind> {
        let test = self.before("then")?;
        let yes = self.with_case_body(false, |parser| parser.at(Place::Then))?;
        self.expect("else")?;
        Some(ExprKind::If(test, yes, self.at(Place::Else)?))
    }

    fn bindings(&mut self) -> Option<Vec<Binding>> {
        let bindings = self.separated("and", |parser| {
            Some(Binding { left: parser.before("=")?, right: parser.expression()? })
        })?;
        self.expect("in").map(|()| bindings)
    }

    fn try_catch(&mut self) -> Option<ExprKind> {
        let body = self.before("catch")?;
        self.expect("(")?;
        let caught = self.word(Kind::Name)?;
        self.expect(")")?;
        Some(ExprKind::Try(body, caught, self.at(Place::Handler)?))
    }

    fn function(&mut self) -> Option<ExprKind> {
        if self.in_case_body && self.switches.has(Grammar::BarJoinsOutermostFun) {
            return Some(ExprKind::Fun(vec![self.case()?]));
        }
        self.separated("|", Self::case).map(ExprKind::Fun)
    }

    fn case(&mut self) -> Option<Case> {
        let pattern = self.before("->")?;
        let body = self.with_case_body(true, |parser| parser.at(Place::CaseBody))?;
        Some(Case { pattern, body })
    }
}
