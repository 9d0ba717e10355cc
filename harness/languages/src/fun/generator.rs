//! Generated programs, held to a recipe's scope.

use arbitrary::Unstructured;
use funcheck_compare::{Generator, Program, Question, Recipe, Skip, Standard, UsageError};
use funcheck_generate::fun::{self as generate, Aim, Options, Part, Stage};
use funcheck_syntax::Dialect;

use super::tree::FunTree;
use super::{Fun, spell};

/// How many programs are drawn in search of one whose run is in scope, and how many bytes apart.
const DRAWS: usize = 64;
const STRIDE: usize = 17;

pub(super) fn following(
    fun: &'static Fun,
    recipe: &Recipe,
    has_templates: bool,
) -> Result<Generator, UsageError> {
    let standard = Standard::new(fun, recipe.question, None)?.without(&recipe.without)?;
    let stage = recipe
        .without
        .iter()
        .filter_map(|name| Part::named(name))
        .fold(Stage::WHOLE, Stage::without);
    let aim = if recipe.question == Question::Outcome { Aim::Evaluation } else { Aim::Typing };
    let options = Options { features: stage.into(), aim, differences: recipe.differences };
    let make = match (fun.0, recipe.plain_grammar) {
        (Dialect::Fun, false) => generate::program,
        (Dialect::Fun, true) => generate::plain_program,
        (Dialect::Lambda, false) => generate::lambda_program,
        (Dialect::Lambda, true) => {
            return Err(UsageError("only FUN has a plain grammar generator".to_owned()));
        }
    };
    let is_plain = recipe.plain_grammar;
    let respells = fun.0 == Dialect::Fun && !is_plain;
    let draw = move |bytes: &[u8]| {
        let mut bytes = Unstructured::new(bytes);
        let drawn = match has_templates || is_plain {
            true => make(&mut bytes, &options),
            false => generate::program_without_templates(&mut bytes, &options, fun.0),
        };
        let mut text = spell(&drawn, fun.0).unwrap_or_else(|| drawn.to_string());
        // Reading the text back gives the tree its spans.
        let mut tree = FunTree::parse(&text, fun.0);
        if let (true, Ok(plain)) = (respells, &tree)
            && let Some(respelled) = generate::respell(&text, &plain.expr, &mut bytes)
        {
            (tree, text) = (FunTree::parse(&respelled, fun.0), respelled);
        }
        Program::from_parts(fun, text, tree.map(|tree| Box::new(tree.printed_from(drawn)) as _))
    };
    let [may_stick, may_nest, may_grow] =
        [Part::Stuck, Part::Deep, Part::BigIntegers].map(|part| stage.has(part));
    if aim == Aim::Typing || (may_stick && may_nest && may_grow) {
        return Ok(Box::new(draw));
    }
    // A text is in scope by construction, but only a run tells how large a product grows.
    let is_in_scope = move |program: &Program| match standard.expect(program) {
        Err(Skip::Unspecified) => may_stick && may_grow,
        expectation => expectation.is_ok(),
    };
    Ok(Box::new(move |bytes| {
        let mut draws = (0..DRAWS).map(|at| draw(bytes.get(at * STRIDE..).unwrap_or_default()));
        draws.find(&is_in_scope).unwrap_or_else(|| Program::new(fun, "0"))
    }))
}
