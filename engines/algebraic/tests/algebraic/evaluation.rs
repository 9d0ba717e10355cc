use funcheck_algebraic::{Cause, End, RULES, evaluate_observed, parse};
use funcheck_syntax::observe::{Lazy, Observer};

use crate::{FUEL, agreed, check};

#[test]
fn terms_run_in_turn_until_one_is_stuck() {
    check("", "");
    check("1 (+ 1 1) (A 1 B) 4", "1\n2\nstuck (A 1 B)");
}

#[test]
fn macro_passes_a_rejected_argument_on_untouched() {
    check("((mac [3 Three] [(f _) Call f 1 1]) + 1 2)", "(Call 2)");
    check("((μ 3 Three) + 1 2)", "stuck ((μ 3 Three) + 1 2)");
}

#[test]
fn argument_taken_out_of_a_rejected_macro_call_then_runs() {
    check("((φ (_ t) Box t) (μ 3 Three) + 1 2)", "(Box 3)");
}

#[test]
fn guard_sees_enclosing_variables() {
    check("(let ([limit 3]) (fun [(a (n if < n limit) b) P $ a b] [_ Over]) 1 2 9)", "(P ($ 1 9))");
    check("(letrec ([even fun [0 #t] [(n if even - n 1) #f] [_ #t]]) even 7)", "#f");
}

#[test]
fn guard_may_rebind_a_siblings_name() {
    check("((φ (a b if (φ a a) b) a) 1 2)", "1");
}

#[test]
fn free_variable_is_never_captured() {
    check("(((φ x φ y x) y) A)", "stuck y");
    check("(letrec ([even fun [Z Yes] [(S n) odd n]] [odd φ _ No]) even S Z)", "stuck (odd Z)");
}

#[test]
fn clauses_print_with_their_substitutions() {
    check("((φ a fun [(x if < x a) S x] [($ _ y) a]) 1)", "(fun ((x if (< x 1)) S x) (($ _ y) 1))");
    check("(mac [A B] [(c d) φ x c d x])", "(mac (A B) ((c d) (φ x c d x)))");
    check("fix", "(φ f (φ x f (φ y (x x) y)) (φ x f (φ y (x x) y)))");
    check(
        "#lang algebraic/model/core\n($ (phi (a b) (a <>)) (phi _ A))",
        "($ (φ (a b) (a ◊)) (φ _ A))",
    );
}

#[track_caller]
fn check_stuck(source: &str, cause: Cause, at: &str, why: &str) {
    let End::Stuck(stuck) = agreed(source).end else { panic!("{source} is not stuck") };
    let found = (stuck.cause, &source[stuck.span.unwrap().range()], stuck.why.as_str());
    assert_eq!(found, (cause, at, why));
}

#[test]
fn stuck_term_names_its_cause() {
    use Cause::{ArgumentCount, ArgumentKind, DivisionByZero, Guard, NotAValue};
    check_stuck(
        "(+ 1 (fun [0 1] [1 1]) 2)",
        NotAValue,
        "(fun [0 1] [1 1]) 2",
        "No clause accepts `2`.",
    );
    check_stuck("(Box (f 1))", NotAValue, "f", "Nothing binds `f`.");
    let why =
        "`(1 Nil)` is not a value: only literals may follow a literal; pair other values with `$`.";
    check_stuck("(Cons 1 Nil)", NotAValue, "1 Nil", why);
    check_stuck("((φ (_ if g) 1) 2)", Guard, "g", "This guard has no value. Nothing binds `g`.");
    check_stuck("(A not 1 2)", ArgumentCount, "not 1 2", "`not` takes exactly one literal.");
    check_stuck("(A (++ 1))", ArgumentKind, "(++ 1)", "`++` takes only strings.");
    check_stuck("(/ 1 0)", DivisionByZero, "(/ 1 0)", "`/` needs a divisor other than 0.");
}

#[derive(Default)]
struct Trace(Vec<String>);

impl Observer for Trace {
    fn start(&mut self, state: Lazy<'_>) {
        self.0.push(state());
    }

    fn step(&mut self, rule: usize, depth: usize, state: Lazy<'_>) {
        self.0.push(format!("{} {depth} {}", RULES[rule].name, state()));
    }
}

#[test]
fn trace_names_the_rule_at_each_redex() {
    let program = parse("(Box (fun [(n if < n 0) 0] [n n]) + 1 2)").unwrap();
    let mut trace = Trace::default();
    let (run, fired) = evaluate_observed(&program, FUEL, &mut trace);
    let expected = [
        "(Box (fun ((n if (< n 0)) 0) (n n)) + 1 2)",
        "PRO 2 (Box (fun ((n if (< n 0)) 0) (n n)) 3)",
        "PRO 0 guard: #f",
        "FUN2 1 (Box (φ n n) 3)",
        "APPF 1 (Box 3)",
    ];
    assert_eq!(trace.0, expected);
    assert_eq!(run.steps, 4);
    let fired: Vec<_> = fired.into_iter().map(|rule| RULES[rule].name).collect();
    assert_eq!(fired, ["APP2", "APPF", "FUN2", "PRO"]);
}
