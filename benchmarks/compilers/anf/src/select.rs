//! Instruction selection. Each variable is a virtual register.

use crate::bugs::Bug;
use crate::closure::Procedure;
use crate::ir::*;
use crate::machine::{Instr, Label, Op, Reg};
use crate::moves;
use crate::value::Value;
use num_traits::ToPrimitive;

const MIN_TABLE: usize = 3;

struct Selector<'a> {
    names: &'a mut Names,
    code: Vec<Instr>,
    uses: Map<Var, u32>,
    params: &'a [Var],
    start: Label,
}

pub fn run(procedure: &Procedure, names: &mut Names) -> Vec<Instr> {
    let Procedure { params, prologue, body } = procedure;
    let start = names.fresh();
    let mut selector = Selector { names, code: Vec::new(), uses: body.use_counts(), params, start };
    selector.stmts(prologue, None);
    selector.control(Op::Label(start));
    selector.block(body, None);
    selector.code
}

fn immediate(atom: &Atom) -> Option<i8> {
    let highest = if Bug::ImmediateTooWide.on() { 128 } else { 127 };
    atom.int()?.to_i64().filter(|n| (-128..=highest).contains(n)).map(|n| n as i8)
}

/// A jump table, if the keys are integers that fill at least half of their range.
fn table(keys: &[Const], labels: &[Label]) -> Option<Op> {
    let small = |key: &Const| if let Const::Int(n) = key { n.to_i32().map(i64::from) } else { None };
    let keys: Vec<i64> = keys.iter().map(small).collect::<Option<_>>()?;
    let low = *keys.iter().min()?;
    let span = (keys.iter().max()? - low) as usize + 1;
    if keys.len() < MIN_TABLE || span > 2 * keys.len() {
        return None;
    }
    let other = labels[keys.len()];
    let mut targets = vec![if Bug::TableGapsTakeFirstArm.on() { labels[0] } else { other }; span];
    for (key, label) in keys.iter().zip(labels) {
        targets[(key - low) as usize] = *label;
    }
    targets.push(other);
    Some(Op::Table(low, targets))
}

impl Selector<'_> {
    fn control(&mut self, op: Op) {
        self.emit(op, None, &[]);
    }

    fn emit(&mut self, op: Op, dst: Option<Reg>, atoms: &[Atom]) {
        let srcs = atoms.iter().map(|atom| self.register(atom)).collect();
        self.code.push(Instr { op, dst, srcs });
    }

    fn register(&mut self, atom: &Atom) -> Reg {
        atom.var().unwrap_or_else(|| {
            let reg = self.names.fresh();
            self.assign(reg, atom);
            reg
        })
    }

    fn assign(&mut self, dst: Reg, atom: &Atom) {
        match atom {
            Atom::Var(src) => self.code.push(Instr::copy(dst, *src)),
            Atom::Const(value) => self.emit(Op::Const(Value::from(value)), Some(dst), &[]),
        }
    }

    /// The result goes to the register and label of `join`, or is returned if there is none.
    fn block(&mut self, block: &Block, join: Option<(Reg, Label)>) {
        self.stmts(&block.stmts, block.result.var().filter(|_| join.is_none()));
        match join {
            Some((dst, label)) => {
                self.assign(dst, &block.result);
                self.control(Op::Jump(label));
            }
            None if self.code.last().is_some_and(|last| !last.op.falls_through()) => {}
            None => self.emit(Op::Return, None, std::slice::from_ref(&block.result)),
        }
    }

    fn stmts(&mut self, stmts: &[Stmt], returned: Option<Var>) {
        let mut rest = stmts;
        while let [Stmt::Let(var, rhs), after @ ..] = rest {
            rest = after;
            // A comparison that only feeds the next branch needs no register.
            if let Rhs::Prim(prim, args) = rhs
                && let [Stmt::Let(result, Rhs::If(condition, arms)), after @ ..] = after
                && prim.is_comparison()
                && *condition == Atom::Var(*var)
                && (self.uses.get(var) == Some(&1) || Bug::FusedComparisonLost.on())
            {
                rest = after;
                let labels = [self.names.fresh(), self.names.fresh()];
                self.emit(Op::JumpUnless(*prim, labels[1]), None, args);
                self.arms(*result, &arms[..], &labels, rest.is_empty() && returned == Some(*result));
            } else {
                self.rhs(*var, rhs, rest.is_empty() && returned == Some(*var));
            }
        }
    }

    fn arms(&mut self, dst: Reg, arms: &[Block], labels: &[Label], tail: bool) {
        let join = (!tail).then(|| (dst, self.names.fresh()));
        for (arm, label) in arms.iter().zip(labels) {
            self.control(Op::Label(*label));
            self.block(arm, join);
        }
        if let Some((_, label)) = join {
            self.control(Op::Label(label));
        }
    }

    fn rhs(&mut self, dst: Reg, rhs: &Rhs, tail: bool) {
        match rhs {
            Rhs::Prim(Prim::Copy, args) => self.assign(dst, &args[0]),
            Rhs::Prim(Prim::Assign, args) => {
                let cell = self.register(&args[0]);
                self.assign(cell, &args[1]);
            }
            Rhs::Prim(prim, args) => match args.get(1).and_then(immediate) {
                Some(n) if prim.operand_kind() == Some(Kind::Int) || prim.is_comparison() => {
                    self.emit(Op::Immediate(*prim, n), Some(dst), &args[..1]);
                }
                _ => self.emit(Op::Prim(*prim), Some(dst), args),
            },
            Rhs::Call(Callee::Again, args) => {
                let srcs: Vec<Reg> = args.iter().map(|arg| self.register(arg)).collect();
                let pairs = self.params[1..].iter().copied().zip(srcs);
                if Bug::LoopArgumentsInTurn.on() {
                    self.code.extend(pairs.map(|(param, src)| Instr::copy(param, src)));
                } else {
                    moves::parallel(pairs.collect(), self.names.fresh(), &mut self.code);
                }
                self.control(Op::Jump(self.start));
            }
            Rhs::Call(callee, args) if tail => self.emit(Op::TailCall(*callee), None, args),
            Rhs::Call(callee, args) => self.emit(Op::Call(*callee, 0), Some(dst), args),
            Rhs::If(_, arms) => {
                let labels = [self.names.fresh(), self.names.fresh()];
                self.emit(Op::JumpIfFalse(labels[1]), None, rhs.atoms());
                self.arms(dst, &arms[..], &labels, tail);
            }
            Rhs::Switch(_, keys, arms) => {
                let labels: Vec<Label> = arms.iter().map(|_| self.names.fresh()).collect();
                if let Some(table) = table(keys, &labels) {
                    self.emit(table, None, rhs.atoms());
                } else {
                    for (key, label) in keys.iter().zip(&labels) {
                        self.emit(Op::JumpIfKey(Value::from(key), *label), None, rhs.atoms());
                    }
                    self.control(Op::Jump(labels[keys.len()]));
                }
                self.arms(dst, arms, &labels, tail);
            }
            Rhs::Catch(label, blocks) => {
                let labels = [self.names.fresh(), *label];
                self.arms(dst, &blocks[..], &labels, tail);
            }
            Rhs::Exit(label, value) => {
                if self.uses.contains_key(label) {
                    self.assign(*label, value);
                }
                self.control(Op::Jump(*label));
            }
            Rhs::Stuck(kind) => self.control(Op::Stuck(kind)),
        }
    }
}
