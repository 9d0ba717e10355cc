//! Whether a case counts: it is small enough, in scope, and right.

use funcheck_compare::{Answer, GoldenCase, Program, Question, Skip, Standard, UsageError};
use funcheck_corpus::{Case, Format};
use funcheck_options::Caps;
use funcheck_syntax::abbreviate;
use itertools::Itertools;

const ANSWER_CHARACTERS: usize = 200;

/// Whether a case counts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Validity {
    /// It does, and it catches any answer but these.
    Valid(Vec<Answer>),
    /// A right implementation would fail it.
    Wrong {
        /// What it expects.
        written: String,
        /// The right answer.
        right: String,
        /// More for its author.
        hint: Option<String>,
    },
    /// It is not judged, for this reason.
    Uncounted(String),
}

/// Spaces are free, so that nobody gains by a cramped layout.
pub(crate) fn size(program: &str) -> usize {
    program.chars().filter(|it| !it.is_whitespace()).count()
}

pub(crate) fn check(standard: &Standard, caps: Caps, case: &Case) -> Validity {
    judge(standard, caps, case).unwrap_or_else(Validity::Uncounted)
}

fn judge(standard: &Standard, caps: Caps, case: &Case) -> Result<Validity, String> {
    let (language, question) = (standard.language.name(), standard.engine.question);
    if case.language != language {
        return Err(format!("the `language` is not `{language}`"));
    } else if size(&case.program) > caps.size() {
        let most = caps.size();
        return Err(format!("the program has over {most} characters; split it into small cases"));
    }
    let (key, asked) = only_what_is_asked(case, question);
    if !asked.has_expectation() {
        return Err(format!("there is no `{key}`"));
    }
    let program = Program::new(standard.language, &*case.program);
    let syntax_error = program.syntax_error().map(|it| it.message);
    let expectation = standard.expect(&program).map_err(|skip| reason(skip, &syntax_error))?;
    if let Some(doubt) = standard.doubt(&program) {
        return Err(reason(doubt, &None));
    }
    let mut allowed = expectation.answers().to_vec();
    let wrong = |written: String, right: &[Answer], hint: Option<String>| Validity::Wrong {
        written: abbreviate(written, ANSWER_CHARACTERS),
        right: abbreviate(right.iter().format("` or `"), ANSWER_CHARACTERS),
        hint: hint.or(syntax_error.clone()).map(|it| abbreviate(it, 2 * ANSWER_CHARACTERS)),
    };
    let golden = match GoldenCase::new(asked.clone(), &[standard.language]) {
        Ok(golden) => golden,
        Err(UsageError(why)) => {
            let place = format!("{}: case `{}`: ", case.origin, case.name);
            let lines = [&asked.expect, &asked.poly_type, &asked.mono_type].into_iter().flatten();
            let written = lines.chain(&asked.outcomes).join("` or `");
            return Ok(wrong(written, &allowed, Some(why.replacen(&place, "", 1))));
        }
    };
    let written = golden.answers(standard.engine);
    if written.is_empty() {
        return Err(format!("there is no `{key}`"));
    }
    let agree = |right: &Answer, own: &Answer| {
        standard.accepts(right, own)
            || case.origin.format == Format::Krun && standard.language.krun_may_print(right, own)
    };
    let text = || written.iter().join("` or `");
    if !allowed.iter().any(|right| written.iter().any(|own| agree(right, own))) {
        let near_miss = || standard.language.near_miss(&allowed[0], &written[0]);
        return Ok(wrong(text(), &allowed, golden.quoting_hint(&allowed[0]).or_else(near_miss)));
    }
    if written.len() > 1 {
        // A list of guesses is no expectation: each must come of some order of operands.
        let mut reordering = standard.clone();
        reordering.any_order = true;
        let possible = reordering.expect(&program).map_err(|skip| reason(skip, &syntax_error))?;
        let possible = possible.answers();
        if !written.iter().all(|own| possible.iter().any(|right| agree(right, own))) {
            return Ok(wrong(text(), possible, None));
        }
        allowed.extend_from_slice(written);
    }
    Ok(Validity::Valid(allowed))
}

/// The key that answers the question, and the case without its other expectations, which cannot spoil it.
fn only_what_is_asked(case: &Case, question: Question) -> (&'static str, Case) {
    let mut case = case.clone();
    case.expect.take_if(|_| question != Question::Outcome);
    case.poly_type.take_if(|_| question != Question::Type);
    case.mono_type.take_if(|_| question != Question::MonoType);
    if question != Question::Outcome || case.expect.is_some() {
        case.outcomes.clear();
    }
    case.engines.retain(|_, _| question == Question::Outcome);
    let key = match question {
        Question::Outcome => "expect",
        Question::Type => "type",
        Question::MonoType => "mono",
    };
    (key, case)
}

fn reason(skip: Skip, syntax_error: &Option<String>) -> String {
    match (skip, syntax_error) {
        (Skip::OutOfScope(_) | Skip::NoTree, Some(error)) => {
            let error = abbreviate(error, ANSWER_CHARACTERS);
            format!("the program does not parse ({error}), and syntax errors are out of scope")
        }
        (Skip::OutOfScope(feature), _) if feature == "stuck" => {
            "the program gets stuck, and only programs that have a value are in scope".to_owned()
        }
        (Skip::OutOfScope(feature), _) => {
            format!("the program uses `{feature}`, which is out of scope")
        }
        (Skip::Unspecified, _) => {
            "the language leaves the outcome unspecified, so no answer is wrong".to_owned()
        }
        (Skip::Inconclusive, _) => "the program does not end, or runs too long".to_owned(),
        (Skip::TooDemanding, _) => "the program runs too long or recurses too deep".to_owned(),
        (skip, _) => skip.to_string(),
    }
}
