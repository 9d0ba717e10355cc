use funcheck_algebraic::{canonical, contains_clause};

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(canonical(text).as_deref(), Ok(expected));
    assert_eq!(canonical(expected).as_deref(), Ok(expected));
}

#[test]
fn spacing_brackets_and_spellings_do_not_matter() {
    check(" '[ P  {$ +7 4/2 #true <> \"a(\"\"b\"}]\n", "(P ($ 7 2 #t ◊ \"a(\" \"b\"))");
    check("'Leaf", "Leaf");
}

#[test]
fn right_spines_are_flattened() {
    check("(S (S (P ($ (S (S Z)) ($ B (1 (2 3)))))))", "(S S P ($ (S S Z) B (1 2 3)))");
    check("(P $ A B)", "(P ($ A B))");
}

#[test]
fn different_values_stay_different() {
    for text in
        ["(C (\"a\" \"b\"))", "(C \"a\" \"b\")", "(C ())", "(P ($ (A B) C))", "(P ($ A B C))"]
    {
        check(text, text);
    }
}

#[test]
fn what_is_not_one_value_is_refused() {
    for text in ["", "'", "A B", "(A", "(A))", "error", "1.5", "(A #;B C)"] {
        assert!(canonical(text).is_err(), "{text}");
    }
}

#[test]
fn clauses_are_noticed_but_not_in_strings() {
    assert!(contains_clause("'(Box (fun (x x) (y y)))"));
    assert!(!contains_clause("(Box \"(φ x x)\")"));
    check("(Box [phi x ($ x (S x))])", "(Box (φ x ($ x (S x))))");
}

#[test]
fn depth_is_no_limit() {
    let nested = format!("{}Z{}", "(S ".repeat(100_000), ")".repeat(100_000));
    check(&nested, &format!("({}Z)", "S ".repeat(100_000)));
}
