//! States in the paper's notation, cut to a line.
//!
//! Each part is written only as far as it is shown, so a huge state costs no more than a small one.

use funcheck_syntax::abbreviate;

use crate::abstract_syntax::{Syntax, binary_name, primitive_name, unary_name};
use crate::code::{Expr, Row};
use crate::continuation::Frame;
use crate::heap::{Chain, Env};
use crate::machine::{Machine, State};
use crate::value::{Kind, Value};

// How many characters each part of a state may take.
const CONTROL: usize = 120;
const ENVIRONMENT: usize = 80;
const CONTINUATION: usize = 200;
const EXPRESSION_IN_FRAME: usize = 48;
const ENVIRONMENT_IN_FRAME: usize = 40;
const NAME: usize = 24;
/// Of a row's values so far, how many are shown.
const ROW_VALUES: usize = 3;

impl Machine<'_> {
    pub(crate) fn show(&self, state: State) -> String {
        let frames = self.k.frames().map(|frame| self.frame(frame)).chain(["nil".to_owned()]);
        let k = join(frames, " :: ", CONTINUATION);
        match state {
            State::Eval(e, env) => {
                format!("({}, {}, {k})", self.expr(e, CONTROL), self.env(env, e, ENVIRONMENT))
            }
            State::Return(v) => format!("({}, {k})", self.value(v)),
        }
    }

    fn frame(&self, frame: Frame) -> String {
        let expr = |e| self.expr(e, EXPRESSION_IN_FRAME);
        let closed = |e, env| format!("{}, {}", expr(e), self.env(env, e, ENVIRONMENT_IN_FRAME));
        match frame {
            Frame::Bapp { prim, e2, env, .. } => {
                format!("Bapp({}, [], {})", binary_name(prim), closed(e2, env))
            }
            Frame::BappStar { prim, left, .. } => {
                format!("Bapp*({}, {}, [])", binary_name(prim), self.value(left))
            }
            Frame::Let { e2, env } => {
                let env = self.env(env, self.code.parent(e2), ENVIRONMENT_IN_FRAME);
                format!("Let({}, [], {}, {env})", self.bound_name(e2), expr(e2))
            }
            Frame::If { e2, e3, env } => format!("If([], {}, {})", expr(e2), closed(e3, env)),
            Frame::App { e2, env, .. } => format!("App([], {})", closed(e2, env)),
            Frame::AppStar { function, .. } => format!("App*({}, [])", self.value(function)),
            Frame::Uapp { prim, .. } => format!("Uapp({}, [])", unary_name(prim)),
            Frame::Logic { decided_by: false, e2, env } => format!("And([], {})", closed(e2, env)),
            Frame::Logic { decided_by: true, e2, env } => format!("Or([], {})", closed(e2, env)),
            Frame::Seq { e2, env } => format!("Seq([], {})", closed(e2, env)),
            Frame::Assign { e2, env, .. } => format!("Assign([], {})", closed(e2, env)),
            Frame::AssignStar { target, .. } => format!("Assign*({}, [])", self.value(target)),
            Frame::Row { item, done, env } => self.row_frame(item, done, env),
        }
    }

    /// `List(v, [], e, E)`, and so for the other rows; a binder's body comes after its right sides.
    fn row_frame(&self, item: Expr, done: Chain, env: Env) -> String {
        let (row, first, last) = self.code.row_of(item);
        let (form, last) = match row {
            Row::List => ("List(".to_owned(), last),
            Row::Tuple => ("Tuple(".to_owned(), last),
            Row::Constructor(name) => {
                (format!("Con({}, ", abbreviate(self.code.constructor_name(name), NAME)), last)
            }
            Row::Let { .. } => ("Let(".to_owned(), last.sibling()),
            Row::Letrec { .. } => ("Letrec(".to_owned(), last.sibling()),
        };
        let mut parts: Vec<_> =
            self.heap.values(done).take(ROW_VALUES).map(|v| self.brief(v)).collect();
        parts.extend((item.0 - first.0 > ROW_VALUES as u32).then(|| "…".to_owned()));
        parts.reverse();
        parts.push("[]".to_owned());
        if item != last {
            let waiting = (item.0 + 1..=last.0).map(|e| self.expr(Expr(e), EXPRESSION_IN_FRAME));
            parts.push(join(waiting, ", ", EXPRESSION_IN_FRAME));
        }
        format!("{form}{}, {})", parts.join(", "), self.env(env, item, ENVIRONMENT_IN_FRAME))
    }

    /// The environment of the expression `at`, innermost binding first.
    fn env(&self, env: Env, at: Expr, room: usize) -> String {
        let bindings = (self.code.names_at(at).zip(self.heap.values(env)))
            .map(|(name, v)| format!("{} = {}", abbreviate(name, NAME), self.brief(v)));
        format!("[{}]", join(bindings, ", ", room))
    }

    fn value(&self, v: Value) -> String {
        let env = |env, at| self.env(env, at, ENVIRONMENT_IN_FRAME);
        match v.kind() {
            Kind::Fun(body, e) => {
                let (x, at) = (self.bound_name(body), self.code.parent(body));
                format!("FUN({x}, {}, {})", self.expr(body, EXPRESSION_IN_FRAME), env(e, at))
            }
            Kind::Cases(fun, e) => {
                format!("FUN({}, {})", self.expr(fun, EXPRESSION_IN_FRAME), env(e, fun))
            }
            Kind::ConsOf(cell) => format!("CONS({})", self.brief(self.heap.cells[cell].value)),
            _ => self.brief(v),
        }
    }

    /// A value without the environments in it, which may lead back to it.
    fn brief(&self, v: Value) -> String {
        match v.kind() {
            Kind::Small(_) | Kind::Big(_) => format!("NUM({})", self.sketch(v)),
            Kind::Bool(b) => format!("BOOL({b})"),
            Kind::Str(_) => format!("STR({})", self.sketch(v)),
            Kind::List(_) => format!("LIST({})", self.sketch(v)),
            Kind::Tuple(_) => format!("TUPLE({})", self.sketch(v)),
            Kind::Bare(_) | Kind::Constructed(..) => format!("CON({})", self.sketch(v)),
            Kind::Fun(body, _) => format!("FUN({}, …)", self.bound_name(body)),
            Kind::Cases(..) => "FUN(…)".to_owned(),
            Kind::Primitive(primitive) => primitive_name(primitive).to_uppercase(),
            Kind::Selector(selector) => selector.name().to_uppercase(),
            Kind::ConsOf(_) => "CONS(…)".to_owned(),
            Kind::Continuation(k) => match self.k.depth_of(k) {
                0 => "CONT(nil)".to_owned(),
                1 => "CONT(1 frame)".to_owned(),
                depth => format!("CONT({depth} frames)"),
            },
            Kind::Location(cell) => format!("LOC({})", cell.number()),
            Kind::Mu(_) => "MU(…)".to_owned(),
            Kind::Unfilled => "undef".to_owned(),
        }
    }

    /// The name that is bound just around `body`.
    fn bound_name(&self, body: Expr) -> String {
        self.code.names_at(body).next().map(|name| abbreviate(name, NAME)).unwrap_or_default()
    }

    fn expr(&self, e: Expr, room: usize) -> String {
        abbreviate(Syntax(self.code.program, self.code.origin(e).term), room)
    }
}

/// Joins the first part and as many more as fit in `room`, with an ellipsis for any others.
fn join(mut parts: impl Iterator<Item = String>, separator: &str, room: usize) -> String {
    let mut text = parts.next().unwrap_or_default();
    for part in parts {
        text.push_str(separator);
        if text.chars().count() + part.chars().count() > room {
            text.push('…');
            break;
        }
        text.push_str(&part);
    }
    text
}
