//! Effect analysis: what each statement may do besides giving a value.

use crate::bugs::Bug;
use crate::ir::*;
use num_traits::Zero;

pub type Effect = u8;
pub const STICKS: Effect = 1;
pub const READS: Effect = 2;
pub const WRITES: Effect = 4;
pub const ALLOCATES: Effect = 8;
pub const LOOPS: Effect = 16;
/// Jumps to a handler in the same function.
pub const EXITS: Effect = 32;
/// Captures or calls a continuation, so what follows may run never or many times.
pub const CONTROLS: Effect = 64;
const ANYTHING: Effect = !EXITS;

#[derive(Default)]
pub struct Effects {
    statements: Map<Var, Effect>,
    /// The effect of calling each function; `None` while its body has not been seen.
    functions: Map<Var, Option<Effect>>,
    kinds: Map<Var, Kind>,
    recursive: bool,
    changed: bool,
}

pub fn analyze(program: &Block) -> Effects {
    let mut effects = Effects::default();
    loop {
        effects.changed = false;
        effects.block(program);
        // A recursive call was judged before its function, so go round until nothing grows.
        if !effects.recursive || !effects.changed || Bug::RecursiveEffectsOneRound.on() {
            return effects;
        }
    }
}

impl Effects {
    /// The effect of the statement that binds `var`.
    pub fn of(&self, var: Var) -> Effect {
        self.statements.get(&var).copied().unwrap_or(Effect::MAX)
    }

    pub fn at_most(&self, var: Var, allowed: Effect) -> bool {
        self.of(var) & !allowed == 0
    }

    /// Uses only kinds that follow from definitions, so the answer survives code motion.
    fn check(&self, atom: &Atom, wanted: Kind) -> Effect {
        let kind = match atom {
            Atom::Var(var) => self.kinds.get(var).copied(),
            Atom::Const(value) => value.kind(),
        };
        if kind == Some(wanted) { 0 } else { STICKS }
    }

    fn block(&mut self, block: &Block) -> Effect {
        let mut total = 0;
        for stmt in &block.stmts {
            match stmt {
                Stmt::Let(var, rhs) => {
                    let effect = self.rhs(*var, rhs);
                    self.statements.insert(*var, effect);
                    total |= effect;
                }
                Stmt::Fix(funs) => {
                    for fun in funs {
                        self.functions.entry(fun.name).or_default();
                    }
                    for fun in funs {
                        let old = self.functions[&fun.name];
                        let new = Some(old.unwrap_or(0) | (self.block(&fun.body) & !EXITS));
                        self.changed |= new != old;
                        self.functions.insert(fun.name, new);
                    }
                }
            }
        }
        total
    }

    fn rhs(&mut self, var: Var, rhs: &Rhs) -> Effect {
        let own = match rhs {
            Rhs::Prim(prim, args) => {
                let filled = *prim == Prim::Hole && Bug::HoleCountsAsFilled.on();
                if let Some(kind) = if filled { Some(Kind::Cell) } else { prim.result_kind() } {
                    self.kinds.insert(var, kind);
                }
                self.prim(*prim, args)
            }
            Rhs::Call(Callee::Value, atoms) => {
                let summary = atoms[0].var().and_then(|function| self.functions.get(&function));
                self.recursive |= summary == Some(&None);
                summary.map_or(ANYTHING, |effect| effect.unwrap_or(LOOPS))
            }
            Rhs::Call(..) => ANYTHING,
            Rhs::If(condition, _) => self.check(condition, Kind::Bool),
            Rhs::Switch(..) | Rhs::Catch(..) => 0,
            Rhs::Exit(..) => EXITS,
            Rhs::Stuck(_) => STICKS,
        };
        let arms = match rhs {
            Rhs::Switch(_, keys, arms) if Bug::DefaultArmHasNoEffect.on() => &arms[..keys.len()],
            _ => rhs.blocks(),
        };
        arms.iter().fold(own, |effect, arm| effect | self.block(arm))
    }

    fn prim(&self, prim: Prim, args: &[Atom]) -> Effect {
        let operands = match prim.operand_kind() {
            Some(kind) => args.iter().fold(0, |effect, arg| effect | self.check(arg, kind)),
            None => 0,
        };
        let may_be_zero = |atom: &Atom| atom.int().is_none_or(Zero::is_zero);
        match prim {
            Prim::Rem if Bug::RemainderNeverSticks.on() => operands,
            Prim::Div | Prim::Rem if may_be_zero(&args[1]) => STICKS,
            Prim::Cons => self.check(&args[1], Kind::List),
            Prim::Ref | Prim::Hole => ALLOCATES,
            Prim::Load => READS | self.check(&args[0], Kind::Cell),
            Prim::Store => WRITES | self.check(&args[0], Kind::Cell),
            Prim::Fill | Prim::Assign => WRITES,
            _ => operands,
        }
    }
}
