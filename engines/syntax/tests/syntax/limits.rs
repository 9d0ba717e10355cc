use funcheck_syntax::limits::{INTEGER_DIGITS, NESTING, SOURCE_BYTES};
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, parse};

use crate::fun;

fn shapes(n: usize) -> [String; 7] {
    [
        format!("{}1{}", "[".repeat(n), "]".repeat(n)),
        format!("{}1{}", "f (".repeat(n), ")".repeat(n)),
        format!("1{}", " + 1".repeat(n)),
        format!("1{}", "; 1".repeat(n)),
        format!("{}x", "let x = 1 in ".repeat(n)),
        format!("fun [{}x | t] -> 1", "x, ".repeat(n)),
        format!("datatype t = A({}int) 1", "int --> ".repeat(n)),
    ]
}

#[test]
fn the_deepest_trees_fit_a_small_stack() {
    for source in shapes(NESTING - 10) {
        let tree = fun(&source);
        let program = Program::new(&tree.clone());
        assert!(fun(&tree.to_string()) == tree && program.expr(program.root()).size() >= 2);
    }
}

#[test]
fn past_a_limit_the_text_is_refused() {
    let refusal = |source: &str| parse(source, Dialect::Fun).map(drop).unwrap_err().message;
    for source in shapes(100_000) {
        assert!(refusal(&source).contains("nested too deeply"), "{}", &source[..20]);
    }
    assert!(refusal(&"(".repeat(100_000)).contains("nested too deeply"));
    assert!(refusal(&" ".repeat(SOURCE_BYTES + 1)).contains("too large"));
    assert!(refusal(&"9".repeat(INTEGER_DIGITS + 1)).contains("too long"));
}

#[test]
fn a_long_list_is_not_deep() {
    assert_eq!(fun(&format!("[{}1]", "1, ".repeat(99_999))).children().len(), 100_000);
}
