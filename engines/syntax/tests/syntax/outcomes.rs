use funcheck_syntax::outcome::{Outcome, Shape, Value, sketch};
use funcheck_syntax::{Fuel, OutOfFuel};

#[test]
fn a_line_has_one_canonical_spelling() {
    for (line, canonical) in [
        (" [ 1,-007 , -0 ]\r", "[1, -7, 0]"),
        ("Pair (Nil,C( ),{ })", "Pair(Nil, C(), {})"),
        (r#""\x41\u00e9\x0a\u2028""#, r#""Aé\n\u2028""#),
        ("{<fun>,<ref>,[[],[y]]}", "{<fun>, <ref>, [[], [y]]}"),
        ("stuck   no-match", "stuck no-match"),
        ("unsupported address-of", "unsupported address-of"),
    ] {
        assert_eq!(line.parse::<Outcome>().unwrap().to_string(), canonical);
    }
}

#[test]
fn what_is_no_outcome_is_refused() {
    for line in
        ["", "[1; 2]", "[1,]", "[1}", "1 2", "(1)", "1 // one", "<fn>", "stuck oops", "1.0", "[[1]"]
    {
        assert!(line.parse::<Outcome>().is_err(), "`{line}`");
    }
}

/// A list of two copies of the value one level down.
fn doubling(level: u32) -> Shape<'static, [u32; 2]> {
    if level == 0 { Shape::Bool(true) } else { Shape::List([level - 1; 2]) }
}

#[test]
fn printing_is_paid_for() {
    let printed = Value::observe(2, &mut Fuel::new(1_000), doubling).unwrap();
    assert_eq!(printed.as_str(), "[[true, true], [true, true]]");
    assert_eq!(Value::observe(100, &mut Fuel::new(1_000_000), doubling), Err(OutOfFuel));
    assert_eq!(sketch(100, doubling), "[".repeat(60) + "…");
}

#[test]
fn a_deep_value_prints_and_reads_back() {
    let nested = |level: u32| Shape::List(level.checked_sub(1));
    let printed = Value::observe(500_000, &mut Fuel::new(u64::MAX), nested).unwrap();
    assert_eq!(printed.as_str().len(), 1_000_002);
    assert!(printed.as_str().parse() == Ok(printed));
}
