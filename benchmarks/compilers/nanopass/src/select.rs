//! Instruction selection: from a function's tree to linear code on temporaries, with immediates,
//! jump tables, and shifts for powers of two.

use crate::bugs::{Bug, on};
use crate::closure::Function;
use crate::ir::*;
use crate::machine::*;
use num_traits::ToPrimitive;
use std::collections::HashMap;

/// Gives the code and its number of temporaries.
pub fn run(function: &Function, names: &mut Names, pool: &mut Vec<Const>) -> (Vec<Ins>, usize) {
    let mut s = Selector { names, pool, code: Vec::new(), temps: 0, homes: HashMap::new(), loops: HashMap::new() };
    let params = function.params.iter().enumerate().map(|(i, x)| (s.declare(*x), argument(i, 0))).collect();
    s.code.push(Ins::Shuffle(params));
    s.expr(&function.body, None);
    (s.code, s.temps)
}

struct Selector<'a> {
    names: &'a mut Names,
    pool: &'a mut Vec<Const>,
    code: Vec<Ins>,
    temps: usize,
    homes: HashMap<Var, Place>,
    loops: HashMap<Label, Vec<Place>>,
}

/// Strength reduction: the cheaper operation on the left operand alone, if there is one.
fn reduce(prim: Prim, args: &[Expr]) -> Option<Prim> {
    let n = args.get(1)?.as_int()?.to_i32()?;
    let power = n.unsigned_abs().is_power_of_two().then_some(n.trailing_zeros())?;
    match prim {
        Prim::Mul if n > 0 => Some(Prim::ShiftLeft(power)),
        Prim::Div if n > 0 || on(Bug::ShiftIgnoresDivisorSign) => Some(Prim::ShiftRight(power)),
        Prim::Rem => Some(Prim::Mask(power)),
        _ => None,
    }
}

impl Selector<'_> {
    fn temp(&mut self) -> Place {
        self.temps += 1;
        Place::Temp(self.temps - 1)
    }

    fn declare(&mut self, x: Var) -> Place {
        let home = self.temp();
        self.homes.insert(x, home);
        home
    }

    fn operand(&mut self, e: &Expr) -> Place {
        match e {
            Expr::Var(x) => *self.homes.get(x).expect("variable out of scope"),
            Expr::Const(Const::Int(n)) if n.bits() <= if on(Bug::ImmediateSignBit) { 16 } else { 15 } => {
                Place::Immediate(n.to_i32().unwrap_or(0) as i16)
            }
            Expr::Const(c) => {
                self.pool.push(c.clone());
                Place::Pool(self.pool.len() - 1)
            }
            _ => {
                let to = self.temp();
                self.expr(e, Some(to));
                to
            }
        }
    }

    fn operands(&mut self, es: &[Expr]) -> Vec<Place> {
        es.iter().map(|e| self.operand(e)).collect()
    }

    fn define(&mut self, x: Var, value: &Expr) -> Place {
        let home = match value {
            Expr::Var(_) if on(Bug::CopyOfMutableShared) => self.operand(value),
            _ => self.temp(),
        };
        self.expr(value, Some(home));
        self.homes.insert(x, home);
        home
    }

    /// Puts the value in `to`, or returns it if there is no such place.
    fn expr(&mut self, e: &Expr, to: Option<Place>) {
        let ins = match e {
            Expr::Let(x, value, body) => {
                self.define(*x, value);
                return self.expr(body, to);
            }
            Expr::If(test, yes, no) => {
                let arms = [(self.names.fresh(), &**yes), (self.names.fresh(), &**no)];
                self.test(test, arms[0].0, arms[1].0);
                return self.arms(&arms, to);
            }
            Expr::Switch(key, cases, default) => return self.switch(key, cases, default, to),
            Expr::Loop(label, vars, body) => {
                // Each variable gets a temporary of its own, since the loop overwrites it.
                let starts = vars.iter().map(|(x, start)| (self.declare(*x), self.operand(start))).collect();
                self.loops.insert(*label, vars.iter().map(|(x, _)| self.homes[x]).collect());
                self.code.extend([Ins::Shuffle(starts), Ins::Label(*label)]);
                return self.expr(body, to);
            }
            Expr::Again(label, args) => {
                let args = self.operands(args);
                let moves = self.loops[label].iter().copied().zip(args);
                if on(Bug::LoopUpdatesInOrder) {
                    self.code.extend(moves.map(|(to, from)| Ins::Move(to, from)));
                } else {
                    self.code.push(Ins::Shuffle(moves.collect()));
                }
                return self.code.push(Ins::Jump(*label));
            }
            Expr::Call(parts) | Expr::Direct(_, parts) => {
                let target = if let Expr::Direct(label, _) = e { Some(*label) } else { None };
                let args = self.operands(parts);
                return self.code.push(Ins::Apply { target, args, result: to, frame: 0 });
            }
            Expr::Stuck(why) => return self.code.push(Ins::Stuck(why)),
            Expr::Prim(prim, args) => match reduce(*prim, args) {
                Some(cheaper) => Ins::Op(cheaper, to.unwrap_or(RESULT), self.operands(&args[..1])),
                None => Ins::Op(*prim, to.unwrap_or(RESULT), self.operands(args)),
            },
            Expr::Set(x, value) => {
                let (home, value) = (self.operand(&Expr::Var(*x)), self.operand(value));
                self.code.push(Ins::Move(home, value));
                Ins::Move(to.unwrap_or(RESULT), home)
            }
            Expr::Const(_) | Expr::Var(_) => Ins::Move(to.unwrap_or(RESULT), self.operand(e)),
            _ => unreachable!("an earlier pass removes this form"),
        };
        self.code.push(ins);
        if to.is_none() {
            self.code.push(Ins::Return);
        }
    }

    fn arms(&mut self, arms: &[(Label, &Expr)], to: Option<Place>) {
        let join = self.names.fresh();
        for (label, arm) in arms {
            self.code.push(Ins::Label(*label));
            self.expr(arm, to);
            self.code.push(Ins::Jump(join));
        }
        self.code.push(Ins::Label(join));
    }

    fn test(&mut self, e: &Expr, yes: Label, no: Label) {
        let (prim, args) = match e {
            Expr::Const(Const::Bool(b)) => return self.code.push(Ins::Jump(if *b { yes } else { no })),
            Expr::Let(x, value, body) => {
                self.define(*x, value);
                return self.test(body, yes, no);
            }
            Expr::If(test, first, second) => {
                let arms = [(self.names.fresh(), first), (self.names.fresh(), second)];
                self.test(test, arms[0].0, arms[1].0);
                for (label, arm) in arms {
                    self.code.push(Ins::Label(label));
                    self.test(arm, yes, no);
                }
                return;
            }
            Expr::Prim(Prim::Not, args) => return self.test(&args[0], no, yes),
            Expr::Prim(prim, args) if crate::effects::type_of(e) == Some(Type::Bool) => (*prim, self.operands(args)),
            _ => (Prim::Check(Type::Bool), vec![self.operand(e)]),
        };
        self.code.extend([Ins::Branch(prim, args, true, yes), Ins::Jump(no)]);
    }

    fn switch(&mut self, key: &Expr, cases: &[(i64, Expr)], default: &Expr, to: Option<Place>) {
        let key = self.operand(key);
        let mut arms: Vec<_> = cases.iter().map(|(_, arm)| (self.names.fresh(), arm)).collect();
        let otherwise = self.names.fresh();
        let (low, high) = cases.iter().fold((i64::MAX, i64::MIN), |(low, high), (k, _)| (low.min(*k), high.max(*k)));
        if cases.len() >= 3 && high - low < 3 * cases.len() as i64 {
            let gap = if on(Bug::TableGapsTakeFirstCase) { arms[0].0 } else { otherwise };
            let mut targets = vec![gap; (high - low + 1) as usize];
            // Backwards, so that the first case with a key wins.
            for ((k, _), (label, _)) in cases.iter().zip(&arms).rev() {
                targets[(k - low) as usize] = *label;
            }
            self.code.push(Ins::Table(key, low, targets));
        } else {
            for ((k, _), (label, _)) in cases.iter().zip(&arms) {
                let k = self.operand(&int(*k));
                self.code.push(Ins::Branch(Prim::Same, vec![key, k], true, *label));
            }
        }
        self.code.push(Ins::Jump(otherwise));
        arms.push((otherwise, default));
        self.arms(&arms, to);
    }
}
