//! The algebraic model, at its three levels.

mod answers;
mod constructs;
mod disputes;
mod engines;
mod export;
mod forms;
mod laws;
mod layout;
#[cfg(test)]
mod tests;
mod tree;

use arbitrary::Unstructured;
use funcheck_algebraic::Level;
use funcheck_compare::{
    Answer, Engine, Generator, Language, Law, Program, Question, Recipe, Tree, UsageError,
};
use funcheck_generate::algebraic::{self as generate, Options};
use funcheck_syntax::SyntaxError;
use itertools::Itertools;

use self::layout::Layout;
use self::tree::AlgebraicTree;

type LeaveOut = fn(&mut Options);

/// Each feature, and how the generator leaves it out. It makes nothing deep, and no syntax errors.
const FEATURES: [(&str, LeaveOut); 9] = [
    ("ext", |options| options.level = Level::Core),
    ("host", |options| options.level = options.level.min(Level::Ext)),
    ("macros", |options| options.macros = false),
    ("guards", |options| options.guards = false),
    ("strings", |options| options.strings = false),
    ("fractions", |options| options.fractions = false),
    ("stuck", |options| options.stuck = false),
    ("deep", |_| {}),
    ("syntax-errors", |_| {}),
];

/// A feature, the level that it needs, and so on.
fn with_needs(feature: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(feature), |feature| match *feature {
        "guards" | "strings" | "fractions" => Some("host"),
        "host" => Some("ext"),
        _ => None,
    })
}

pub(crate) struct Algebraic;

impl Language for Algebraic {
    fn name(&self) -> &'static str {
        "algebraic"
    }

    fn extension(&self) -> &'static str {
        "alg"
    }

    fn engines(&self) -> &'static [Engine] {
        &engines::ALL
    }

    fn announces_itself(&self, text: &str) -> bool {
        text.trim_start_matches('\u{feff}').trim_start().starts_with("#lang")
    }

    fn parse(&self, text: &str) -> Result<Box<dyn Tree>, SyntaxError> {
        Ok(Box::new(AlgebraicTree::parse(text)?))
    }

    fn read_answer(&self, _: Question, line: &str) -> Result<Answer, String> {
        answers::read(line)
    }

    fn generator(&'static self, recipe: &Recipe) -> Result<Generator, UsageError> {
        if recipe.plain_grammar {
            return Err(UsageError("only FUN has a plain grammar generator".to_owned()));
        }
        let mut options = Options { disputed: recipe.differences, ..Options::default() };
        for name in &recipe.without {
            let (_, leave_out) = (FEATURES.iter().find(|(feature, _)| feature == name))
                .ok_or_else(|| UsageError::unknown("feature", name, self.features()))?;
            leave_out(&mut options);
        }
        Ok(Box::new(move |bytes| {
            Program::new(self, generate::program(&mut Unstructured::new(bytes), &options))
        }))
    }

    fn shrink(&self, text: &str, still_fails: &mut dyn FnMut(&str) -> bool) -> String {
        let Ok(failing) = AlgebraicTree::parse(text) else { return text.to_owned() };
        let mut smallest = text.to_owned();
        let mut take = |text: String| still_fails(&text).then(|| smallest = text).is_some();
        // Comments and odd brackets go first, unless the failure hangs on them.
        let layouts = Layout::found_in(text, self.announces_itself(text)).collect_vec();
        let keeps_failing = |layout: &&Layout| {
            let respelt = layout.text(&failing.source);
            respelt == text || take(respelt)
        };
        let layout = layouts.iter().find(keeps_failing).unwrap_or(&layouts[0]);
        // A failure must not shrink into one that its author could fairly contest.
        let may_dispute = disputes::may_arise(&failing);
        funcheck_shrink::shrink_algebraic(failing.source, &mut |source| {
            let text = layout.text(source);
            let is_fair = |tree: AlgebraicTree| may_dispute || !disputes::may_arise(&tree);
            AlgebraicTree::parse(&text).is_ok_and(is_fair) && take(text)
        });
        smallest
    }

    fn features(&self) -> Vec<&'static str> {
        FEATURES.map(|(name, _)| name).to_vec()
    }

    fn scope(&self, only: Option<&[String]>, without: &[String]) -> Vec<&'static str> {
        let is_asked = |feature: &str| {
            only.is_none_or(|only| only.iter().any(|name| with_needs(name).contains(&feature)))
        };
        let is_dropped =
            |feature: &str| without.iter().any(|name| with_needs(feature).contains(&name.as_str()));
        self.features().into_iter().filter(|it| is_asked(it) && !is_dropped(it)).collect()
    }

    fn laws(&self) -> &'static [Law] {
        &laws::ALL
    }

    fn is_portable(&self, answer: &Answer) -> bool {
        answers::is_portable(answer)
    }
}
