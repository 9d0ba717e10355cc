//! The search against an enumeration that branches at every binary node and merges nothing.

use std::collections::BTreeSet;

use funcheck_syntax::observe::Unobserved;
use funcheck_syntax::outcome::{Evaluation, Outcome};
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, Fuel, parse};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use super::search;
use crate::code::{Code, Node};
use crate::computation::Focus;
use crate::machine::{Machine, Progress};

const PROGRAMS: usize = 6000;

/// `again` re-enters the continuation in `k`, at most twice. `log` keeps a value for the outcome.
const SETTING: &str = "
    let r = ref 1 in let k = ref (fun v -> v) in let n = ref 0 in let x = 2 in let s = ref [] in
    let again v = if @n < 2 then (n := @n + 1; @k v) else v in
    let log = fun v -> s := cons v @s; 1 in";
/// In these and in `FORMS`, `$` stands for an expression.
const ENDINGS: &[&str] = &[
    "(fun v -> {v, @r, @s}) $",
    "(fun v -> again v; {v, @r, @s}) $",
    // Shows whether a location is the same one after re-entry.
    "(fun [a, b] -> let old = @s in (s := [a]; again 1; {old == [a], b, @r})) [$, $]",
];
const LEAVES: &[&str] = &[
    "1",
    "2",
    "x",
    "x",
    "@r",
    "@r",
    "(r := 3)",
    "(r := @r + 1)",
    "(r := @r * 2)",
    "(r := 4)",
    "(&x := 5)",
    "(callcc (fun c -> k := c; 1))",
    "(callcc (fun c -> k := c; 1))",
    "(again 6)",
    "(ref 0)",
    "((fun y -> &y) 0)",
    "(let y = 0 in &y)",
    "(letrec y = 0 in &y)",
    "(1 / 0)",
    "unbound",
];
const FORMS: &[&str] = &[
    "($ + $)",
    "($ - $)",
    "(log $)",
    "(log [$, $])",
    "(head [$, $, $])",
    "($ == $)",
    "[$, $]",
    "{$, @r}",
    "($; $)",
    "($; 0)",
    "(r := $)",
    "(($; r) := $)",
    "(($; fun x -> $) $)",
    "(again $)",
    "(if $ == 1 then $ else $)",
    "(let x = $ and y = $ in $)",
    "(let r = ref $ in $)",
    "(let r = ref 0 in ($; @r))",
    "(letrec x = $ in $)",
    "(letrec y = (callcc (fun c -> k := c; fun u -> y)) in [y 0; 1, $])",
    "(try $ + throw $ catch (x) $)",
    "(callcc (fun c -> [$, c $]))",
];

#[test]
fn finds_exactly_the_outcomes_of_a_naive_enumeration() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let (mut compared, mut order_dependent) = (0, 0);
    for _ in 0..PROGRAMS {
        let (ending, depth) = (pick(ENDINGS, &mut random), 1 + random.next_u32() % 3);
        let text = format!("{SETTING} {}", fill(ending, depth, &mut random));
        let program = Program::new(&parse(&text, Dialect::Fun).unwrap());
        let Some(expected) = enumerate(&program) else { continue };
        let found = search(&program, 10_000_000);
        assert!(found.complete, "{text}");
        assert_eq!(found.outcomes, Vec::from_iter(expected), "{text}");
        compared += 1;
        order_dependent += usize::from(found.outcomes.len() > 1);

        // A smaller budget may find less, but must then say so.
        let hurried = search(&program, u64::from(random.next_u32() % 20_000));
        assert!(hurried.outcomes.iter().all(|outcome| found.outcomes.contains(outcome)), "{text}");
        assert!(!hurried.complete || hurried.outcomes == found.outcomes, "{text}");
    }
    assert!(compared > PROGRAMS / 2, "only {compared} programs were small enough");
    assert!(order_dependent > PROGRAMS / 10, "order mattered in only {order_dependent}");
}

/// Every order's outcome, unless there are too many orders.
fn enumerate(program: &Program) -> Option<BTreeSet<Outcome>> {
    let (code, mut fuel) = (Code::new(program), Fuel::new(20_000));
    let (mut outcomes, mut waiting) = (BTreeSet::new(), vec![Machine::new(&code)]);
    while let Some(mut machine) = waiting.pop() {
        let result = loop {
            if let Focus::Term(node) = machine.focus
                && let Node::Binary(_, left, right) = code[node]
                && !is_harmless(&code, code[left])
                && !is_harmless(&code, code[right])
            {
                let mut other = machine.clone();
                other.start_on_the_right(node);
                waiting.push(other);
            }
            match machine.step(&mut fuel, &mut Unobserved) {
                Ok(Progress::Applied(_)) => {}
                Ok(Progress::Finished) => break Ok(machine.result(&mut fuel).ok()?),
                Err(halt) => break Err(halt),
            }
        };
        match (Evaluation { result, steps: 0 }).outcome() {
            Outcome::OutOfFuel => return None,
            outcome => outcomes.insert(outcome),
        };
    }
    Some(outcomes)
}

/// Literals, and the names that `&` and `letrec` never touch. They would double the orders in vain.
fn is_harmless(code: &Code<'_>, node: Node<'_>) -> bool {
    match node {
        Node::Constant(_) | Node::Fun(_) => true,
        Node::Variable(name) => {
            !["x", "y"].contains(&code.program.name(code[name.variable].name).as_str())
        }
        _ => false,
    }
}

fn fill(form: &str, depth: u32, random: &mut ChaCha8Rng) -> String {
    let mut pieces = form.split('$');
    let mut text = pieces.next().unwrap().to_owned();
    for piece in pieces {
        if depth == 0 || random.next_u32().is_multiple_of(4) {
            text += pick(LEAVES, random);
        } else {
            text += &fill(pick(FORMS, random), depth - 1, random);
        }
        text += piece;
    }
    text
}

fn pick(options: &[&'static str], random: &mut ChaCha8Rng) -> &'static str {
    options[random.next_u32() as usize % options.len()]
}
