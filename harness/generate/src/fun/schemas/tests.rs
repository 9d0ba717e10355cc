//! Each schema does what its table says, however its holes are filled.

use arbitrary::Unstructured;
use funcheck_syntax::outcome::Outcome;
use funcheck_syntax::term::Program;
use funcheck_types::Mode;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use super::*;
use crate::fun::build::{boolean, branch};
use crate::fun::choices::Choices;
use crate::fun::{Options, Part, Stage};

const FUEL: u64 = 200_000_000;

/// Ten instances of every schema in `table` must pass.
fn check(table: &Table, passes: impl Fn(&Program) -> bool) {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let failures: Vec<String> = (table.schemas.iter())
        .filter(|schema| !(0..10).all(|_| passes(&instance(schema, &mut random))))
        .map(|schema| schema.text.to_string())
        .collect();
    assert!(failures.is_empty(), "{failures:#?}");
}

/// An instance, in a place that takes only the type that the schema claims.
fn instance(schema: &Schema, random: &mut ChaCha8Rng) -> Program {
    let mut bytes = [0; 1024];
    random.fill_bytes(&mut bytes);
    let mut bytes = Unstructured::new(&bytes);
    let mut generator = Generator::new(Choices::new(&mut bytes), &Options::default(), Dialect::Fun);
    generator.profile.features = Stage::WHOLE.without(Part::Constructors);
    (generator.profile.is_typed, generator.miss_in) = (true, None);
    let types = generator.hole_types([const { None }; GENERICS]);
    let ty = schema.ty().instance(&types);
    let filled = generator.fill(schema, types, 0);
    if ty == Ty::Any {
        return Program::new(&filled);
    }
    Program::new(&branch(boolean(true), filled, generator.expr(&ty, 0)))
}

fn outcome(program: &Program) -> Outcome {
    funcheck_env::evaluate(program, FUEL).outcome()
}

fn has_value(program: &Program) -> bool {
    matches!(outcome(program), Outcome::Value(_))
}

fn has_type(program: &Program) -> bool {
    funcheck_types::infer(program, Mode::Poly, FUEL).is_ok()
}

#[test]
fn composition_leaves_at_most_two_hundred_schemas() {
    let tables =
        [&IDIOMS, &POLYMORPHIC, &UNTYPED, &LIBRARY, &FAULTS, &STRAYS, &UNSPECIFIED, &ILL_TYPED];
    assert!(tables.iter().map(|table| table.schemas.len()).sum::<usize>() <= 200);
}

#[test]
fn typed_schemas_have_their_type_and_a_value() {
    for table in [&IDIOMS, &POLYMORPHIC, &LIBRARY] {
        check(table, |program| has_type(program) && has_value(program));
    }
}

#[test]
fn untyped_schemas_have_a_value() {
    check(&UNTYPED, has_value);
}

#[test]
fn faults_and_stray_names_get_stuck() {
    for table in [&FAULTS, &STRAYS] {
        check(table, |program| matches!(outcome(program), Outcome::Stuck(_)));
    }
}

#[test]
fn unspecified_schemas_are_unspecified() {
    check(&UNSPECIFIED, |program| matches!(outcome(program), Outcome::Unspecified(_)));
}

#[test]
fn ill_typed_schemas_have_no_type() {
    check(&ILL_TYPED, |program| !has_type(program));
}
