//! A continuation that is only called by the function that received it needs no capturing:
//! its calls become jumps. Most `try` expressions end this way.

use crate::bugs::Bug;
use crate::ir::*;

pub fn run(program: &mut Block) {
    let uses = program.use_counts();
    convert(program, &uses);
}

fn convert(block: &mut Block, uses: &Map<Var, u32>) {
    block.stmts.iter_mut().for_each(|stmt| stmt.each_child(|child| convert(child, uses)));
    for index in 1..block.stmts.len() {
        if let [Stmt::Fix(funs), Stmt::Let(_, rhs)] = &mut block.stmts[index - 1..=index]
            && let ([fun], Rhs::Call(Callee::Callcc, atoms)) = (&funs[..], &*rhs)
            && atoms[0] == Atom::Var(fun.name)
            && uses.get(&fun.name) == Some(&1)
            && only_called(&fun.body, fun.params[0])
        {
            let Fun { params, mut body, .. } = funs.remove(0);
            make_exits(&mut body, params[0]);
            let handler = Block { stmts: Vec::new(), result: Atom::Var(params[0]) };
            *rhs = Rhs::Catch(params[0], [body, handler].into());
        }
    }
}

fn only_called(block: &Block, k: Var) -> bool {
    let allows = |stmt: &Stmt| match stmt {
        Stmt::Fix(funs) if Bug::JumpOutOfClosure.on() => funs.iter().all(|f| only_called(&f.body, k)),
        Stmt::Fix(funs) => funs.iter().all(|fun| !fun.body.mentions(|var| var == k)),
        Stmt::Let(_, Rhs::Call(Callee::Value, atoms)) => !atoms[1..].contains(&Atom::Var(k)),
        Stmt::Let(_, rhs) => !rhs.atoms().contains(&Atom::Var(k)) && rhs.blocks().iter().all(|arm| only_called(arm, k)),
    };
    block.result != Atom::Var(k) && block.stmts.iter().all(allows)
}

fn make_exits(block: &mut Block, k: Var) {
    for stmt in &mut block.stmts {
        stmt.each_child(|child| make_exits(child, k));
        if let Stmt::Let(_, rhs) = stmt
            && let Rhs::Call(Callee::Value, atoms) = rhs
            && atoms[0] == Atom::Var(k)
        {
            *rhs = Rhs::Exit(k, atoms[1].clone());
        }
    }
}
