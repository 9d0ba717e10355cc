//! The two algorithms check each other on random programs.

use funcheck_syntax::limits::DEFAULT_FUEL;
use funcheck_types::{Mode, infer_in_order};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::{program, type_of};

const PROGRAMS: u64 = 4000;

/// Each `#` is a hole for a smaller program.
const FORMS: &[&str] = &[
    "fun x -> #",
    "fun y -> #",
    "fun {x, y} -> #",
    "fun [] -> # | [x | y] -> #",
    "fun S(x) -> #",
    "# #",
    "x #",
    "y #",
    "[#, #]",
    "{#, #}",
    "{#, #}",
    "S(#)",
    "# == #",
    "#; #",
    "ref #",
    "@ #",
    "mu x -> #",
    "callcc (fun y -> #)",
];
const BINDERS: &[&str] = &["let x = # in #", "let y x = # in #", "letrec x y = # and y = # in #"];
const LEAVES: &[&str] = &["x", "x", "x", "y", "y", "y", "1", "[]", "N", "cons"];

fn generate(random: &mut ChaCha8Rng, forms: &[&str], depth: u32) -> String {
    let choices = if depth == 0 || random.next_u32().is_multiple_of(5) { LEAVES } else { forms };
    let mut pieces = choices[random.next_u32() as usize % choices.len()].split('#');
    let first = pieces.next().unwrap().to_owned();
    pieces
        .fold(first, |text, piece| format!("{text}({}){piece}", generate(random, forms, depth - 1)))
}

fn close(body: &str) -> String {
    format!("datatype 'a o = N | S('a) fun x y -> {body}")
}

/// Runs `is_typed` on many seeds, and fails unless both answers are common.
fn for_each_seed(mut is_typed: impl FnMut(&mut ChaCha8Rng) -> bool) {
    let typed =
        (0..PROGRAMS).filter(|&seed| is_typed(&mut ChaCha8Rng::seed_from_u64(seed))).count();
    assert!((PROGRAMS / 10..PROGRAMS * 9 / 10).contains(&(typed as u64)), "{typed} are typed");
}

#[test]
fn without_let_the_modes_agree_in_any_order() {
    for_each_seed(|random| {
        let source = close(&generate(random, FORMS, 4));
        let poly = type_of(&source, Mode::Poly).ok();
        assert_eq!(type_of(&source, Mode::Mono).ok(), poly, "{source}");
        let shuffled = infer_in_order(&program(&source), DEFAULT_FUEL, random.next_u64());
        assert_eq!(shuffled.ok(), poly, "{source}");
        poly.is_some()
    });
}

#[test]
fn poly_is_at_least_as_general_as_mono() {
    let forms = [FORMS, BINDERS, BINDERS].concat();
    for_each_seed(|random| {
        let source = close(&generate(random, &forms, 4));
        let Ok(mono) = type_of(&source, Mode::Mono) else { return false };
        let poly = type_of(&source, Mode::Poly);
        assert!(poly.is_ok_and(|poly| poly.is_at_least_as_general_as(&mono)), "{source}");
        true
    });
}

#[test]
fn generalizing_a_function_is_like_copying_it_to_each_use() {
    for_each_seed(|random| {
        let f = format!(
            "(fun z -> {{z == ({}), {}}})",
            generate(random, FORMS, 1),
            generate(random, FORMS, 2)
        );
        let (a, b) = (generate(random, FORMS, 0), generate(random, FORMS, 0));
        let bound = close(&format!("let f = {f} in let g w = f w in {{f ({a}), g ({b}), g}}"));
        let copied = close(&format!("{{{f} ({a}), {f} ({b}), {f}}}"));
        let poly = type_of(&bound, Mode::Poly).ok();
        assert_eq!(type_of(&copied, Mode::Mono).ok(), poly, "{bound}");
        poly.is_some()
    });
}
