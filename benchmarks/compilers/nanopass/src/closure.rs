//! Closure conversion with flat closures. Calls to known functions become direct, and a function with
//! nothing to capture becomes a constant.

use crate::bugs::{Bug, on};
use crate::ir::*;
use std::collections::{BTreeSet, HashMap, HashSet};

pub struct Function {
    pub label: Label,
    /// The closure comes first.
    pub params: Vec<Var>,
    pub body: Expr,
}

/// The last function is the program.
pub fn run(mut body: Expr, names: &mut Names) -> Vec<Function> {
    let label = names.fresh();
    let mut converter = Converter { names, labels: HashMap::new(), closed: HashSet::new(), done: Vec::new() };
    converter.expr(&mut body, label, &[]);
    converter.done.push(Function { label, params: vec![], body });
    converter.done
}

struct Converter<'a> {
    names: &'a mut Names,
    labels: HashMap<Var, Label>,
    closed: HashSet<Var>,
    done: Vec<Function>,
}

/// Variables are unique, so the free ones are those used and not bound.
fn scan(e: &Expr, used: &mut BTreeSet<Var>, bound: &mut HashSet<Var>) {
    match e {
        Expr::Var(x) => _ = used.insert(*x),
        Expr::Let(x, ..) => _ = bound.insert(*x),
        Expr::Lambda(params, _) => bound.extend(params),
        Expr::Fix(group, _) | Expr::Loop(_, group, _) => bound.extend(group.iter().map(|(x, _)| *x)),
        Expr::Again(..) if on(Bug::FreeVariablesSkipJump) => return,
        _ => {}
    }
    e.each(|child| scan(child, used, bound));
}

impl Converter<'_> {
    fn free_variables(&self, f: Var, function: &Expr) -> Vec<Var> {
        let (mut used, mut bound) = (BTreeSet::new(), HashSet::from([f]));
        scan(function, &mut used, &mut bound);
        used.into_iter().filter(|x| !bound.contains(x) && !self.closed.contains(x)).collect()
    }

    /// Converts code of the function `this`, whose closure holds `free`.
    fn expr(&mut self, e: &mut Expr, this: Var, free: &[Var]) {
        match e {
            Expr::Var(x) if self.closed.contains(x) => *e = Expr::Const(Const::Code(self.labels[x])),
            Expr::Var(x) => {
                if let Ok(i) = free.binary_search(x) {
                    *e = Expr::Prim(Prim::Field(i), vec![Expr::Var(this)]);
                }
            }
            Expr::Let(f, value, body) if value.is_lambda() => {
                *e = self.group(vec![(*f, value.take())], body.take(), this, free)
            }
            Expr::Fix(group, body) => *e = self.group(std::mem::take(group), body.take(), this, free),
            Expr::Call(parts) => {
                let label = if let Expr::Var(f) = parts[0] { self.labels.get(&f).copied() } else { None };
                parts.iter_mut().for_each(|part| self.expr(part, this, free));
                if let Some(label) = label {
                    *e = Expr::Direct(label, std::mem::take(parts));
                }
            }
            _ => e.each_mut(|child| self.expr(child, this, free)),
        }
    }

    fn group(&mut self, group: Vec<(Var, Expr)>, mut body: Expr, this: Var, free: &[Var]) -> Expr {
        let members: Vec<Var> = group.iter().map(|(f, _)| *f).collect();
        let needs: Vec<_> = group.iter().map(|(f, value)| self.free_variables(*f, value)).collect();
        self.labels.extend(members.iter().map(|f| (*f, self.names.fresh())));
        // Start from all closed, and strike out those that need anything that is not.
        self.closed.extend(&members);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (f, needs) in members.iter().zip(&needs) {
                if needs.iter().any(|x| !self.closed.contains(x)) {
                    changed |= self.closed.remove(f) && !on(Bug::ClosedAfterOneRound);
                }
            }
        }
        let (mut out, mut patches) = (Vec::new(), Vec::new());
        for (n, ((f, value), mut needs)) in group.into_iter().zip(needs).enumerate() {
            let Expr::Lambda(mut params, mut code) = value else { continue };
            needs.retain(|x| !self.closed.contains(x));
            self.expr(&mut code, f, &needs);
            params.insert(0, f);
            self.done.push(Function { label: self.labels[&f], params, body: *code });
            if self.closed.contains(&f) {
                continue;
            }
            let mut fields = Vec::new();
            for (i, x) in needs.into_iter().enumerate() {
                let mut field = Expr::Var(x);
                self.expr(&mut field, this, free);
                // A later member does not exist yet.
                if members[n..].contains(&x) {
                    let patch = Expr::Prim(Prim::Patch(i), vec![Expr::Var(f), field]);
                    if patches.is_empty() || !on(Bug::OnlyFirstPatch) {
                        patches.push(Binding::Let(self.names.fresh(), patch));
                    }
                    field = Expr::Const(Const::Hole);
                }
                fields.push(field);
            }
            out.push(Binding::Let(f, Expr::Prim(Prim::Closure(self.labels[&f]), fields)));
        }
        out.extend(patches);
        self.expr(&mut body, this, free);
        wrap(out, body)
    }
}
