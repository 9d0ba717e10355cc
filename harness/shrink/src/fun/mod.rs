//! The shrinker for FUN: coarse cuts first, as each attempt may cost a process, then finer ones.

mod edits;
mod inline;
mod names;
mod neighbours;
mod places;
mod text;
mod values;

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::term::Program;
use funcheck_syntax::{BinaryOp, IBig, Infix, free_names};

pub use self::neighbours::{neighbours, without_try};
use self::places::{Place, Role, places, replaced};
pub use self::text::shrink_fun_text;
use crate::descent::{Descent, Measured};

/// Passes that try many things for each node wait until the program is this small.
const SMALL: usize = 40;

/// A smallest tree for which `still_fails` holds, with no free name that `failing` does not have.
pub fn shrink_fun(failing: Expr, still_fails: &mut dyn FnMut(&Expr) -> bool) -> Expr {
    let allowed = free_names(&Program::new(&failing));
    let mut closed_and_fails =
        |expr: &Expr| free_names(&Program::new(expr)).is_subset(&allowed) && still_fails(expr);
    let mut descent = Descent::new(failing, &mut closed_and_fails);
    descend(&mut descent);
    while unfold(&mut descent) {}
    names::rename(&mut descent);
    descent.into_best()
}

fn descend(descent: &mut Descent<Expr>) {
    let passes: [fn(&mut Descent<Expr>) -> bool; 5] = [cut, simplify, slice, reach, unwrap];
    while passes.iter().any(|pass| pass(descent)) {}
}

/// Inlines a function that is called more than once. That makes the program larger, but lets each call shrink alone.
fn unfold(descent: &mut Descent<Expr>) -> bool {
    let root = descent.best().clone();
    let unfolded = |place: &Place| Some(replaced(&root, place, inline::unfolded(place)?));
    descent.size() <= SMALL
        && places(&root).iter().filter_map(unfolded).any(|larger| descent.detour(larger, descend))
}

/// Hoists children, drops items, puts values for computations, and inlines.
fn cut(descent: &mut Descent<Expr>) -> bool {
    sweep(descent, |root, place| {
        let mut edits = edits::hoisted(place);
        if place.role == Role::Expression && !place.expr.children().is_empty() {
            edits.extend(values::value_at(root, place));
            edits.push(ExprKind::Int(IBig::ZERO).into());
        }
        edits.extend(edits::thinned(place.expr));
        edits.extend(inline::inlined(place));
        edits
    })
}

/// Makes literals, operators and patterns plainer.
fn simplify(descent: &mut Descent<Expr>) -> bool {
    sweep(descent, |_, place| edits::plainer(place))
}

/// Tries each part as the whole program, on the values that it met.
fn slice(descent: &mut Descent<Expr>) -> bool {
    let root = descent.best().clone();
    let mut parts = places(&root);
    parts
        .retain(|place| place.role == Role::Expression && (2..=SMALL).contains(&place.expr.size()));
    parts.sort_by_key(|place| place.expr.size());
    parts
        .iter()
        .take(SMALL)
        .any(|place| values::slices(&root, place).into_iter().any(|slice| descent.propose(slice)))
}

/// Hoists from any depth, and tries small stand-ins of every kind.
fn reach(descent: &mut Descent<Expr>) -> bool {
    descent.size() <= SMALL && sweep(descent, edits::stand_ins)
}

/// Takes one kind of wrapping off everywhere at once, where its maker and its users must change together.
fn unwrap(descent: &mut Descent<Expr>) -> bool {
    descent.size() <= 4 * SMALL
        && edits::unwrapped(descent.best()).into_iter().any(|edit| descent.propose(edit))
}

/// Goes through the tree from the top, staying at a node for as long as one of its edits is taken.
fn sweep(descent: &mut Descent<Expr>, edits: impl Fn(&Expr, &Place) -> Vec<Expr>) -> bool {
    let (mut index, mut progress) = (0, false);
    'tree: loop {
        let root = descent.best().clone();
        for place in places(&root).iter().skip(index) {
            if descent.is_spent() {
                return false;
            }
            if edits(&root, place)
                .into_iter()
                .any(|edit| descent.propose(replaced(&root, place, edit)))
            {
                progress = true;
                continue 'tree;
            }
            descent.charge();
            index += 1;
        }
        return progress;
    }
}

impl Measured for Expr {
    /// A built-in function counts for more than `fun x -> x` unless it is applied, as
    /// `callcc callcc ref` is short and teaches nothing.
    fn measure(&self) -> (usize, usize) {
        let is_builtin = |expr: &Expr| matches!(expr.kind(), ExprKind::Builtin(_));
        let applies_one = |it: &Expr| matches!(it.kind(), ExprKind::Apply(f, _) if is_builtin(f));
        let count = |is: &dyn Fn(&Expr) -> bool| self.descendants().filter(|it| is(it)).count();
        let passed_around = count(&is_builtin) - count(&applies_one);
        self.descendants().fold((4 * passed_around, 0), |(size, oddity), expr| {
            let odd = match expr.kind() {
                ExprKind::Int(n) => usize::from(*n < IBig::ZERO),
                ExprKind::Bool(_)
                | ExprKind::List(_)
                | ExprKind::Infix(Infix::Binary(BinaryOp::Add), ..) => 2,
                ExprKind::Letrec(..)
                | ExprKind::Mu(..)
                | ExprKind::Builtin(_)
                | ExprKind::Constructor(..) => 4,
                _ => 3,
            };
            (size + 1, oddity + odd)
        })
    }
}
