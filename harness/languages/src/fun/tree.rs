//! A FUN program, as the harness questions it.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use funcheck_compare::{
    Answer, Calls, Construct, Engine, Law, Mistake, Question, Run, Search, Tree, TreeFormat,
    VariantRun,
};
use funcheck_generate::fun::{Part, Stage};
use funcheck_reports::Explanation;
use funcheck_syntax::ast::Expr;
use funcheck_syntax::observe::Observer;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, Difference, SyntaxError, ml_slip, parse};

use super::{
    advice, answers, big_integers, calls, constructs, engines, events, export, forms, krun, laws,
    mistakes, variants,
};

pub(super) struct FunTree {
    pub(super) text: String,
    pub(super) expr: Expr,
    pub(super) program: Program,
    pub(super) dialect: Dialect,
    /// The generated tree whose text was read as `expr`.
    pub(super) drawn: Option<Expr>,
    pub(super) for_mutants: OnceCell<funcheck_mutants::Prepared>,
    differences: OnceCell<BTreeSet<Difference>>,
}

impl FunTree {
    pub(super) fn parse(text: &str, dialect: Dialect) -> Result<FunTree, SyntaxError> {
        let expr = parse(text, dialect)?;
        let program = Program::new(&expr);
        let (for_mutants, differences) = (OnceCell::new(), OnceCell::new());
        Ok(FunTree {
            text: text.to_owned(),
            expr,
            program,
            dialect,
            drawn: None,
            for_mutants,
            differences,
        })
    }

    pub(super) fn printed_from(self, drawn: Expr) -> FunTree {
        FunTree { drawn: Some(drawn), ..self }
    }
}

impl Tree for FunTree {
    fn size(&self) -> usize {
        self.expr.size()
    }

    fn run(&self, engine: &Engine, fuel: u64, observer: Option<&mut dyn Observer>) -> Run {
        (engines::adapter(engine).run)(&self.program, fuel, observer)
    }

    fn constructs(&self) -> BTreeSet<Construct> {
        constructs::of(&self.expr, &self.text)
    }

    fn events(&self) -> BTreeSet<Construct> {
        events::of(&funcheck_mutants::Prepared::new(&self.expr.to_string()))
    }

    fn forms(&self) -> BTreeSet<&'static str> {
        forms::of(&self.expr)
    }

    fn unsugared(&self) -> Option<String> {
        funcheck_shrink::without_try(&self.expr).map(|expr| expr.to_string())
    }

    fn features(&self) -> Vec<&'static str> {
        Stage::written_in(&self.expr).iter().map(Part::name).collect()
    }

    fn run_uses(&self, feature: &str, fuel: u64) -> bool {
        feature == Part::BigIntegers.name() && big_integers::are_computed(&self.expr, fuel)
    }

    fn export(&self, format: TreeFormat) -> String {
        export::export(&self.program, format)
    }

    fn calls(&self, fuel: u64) -> Calls {
        calls::follow(&self.expr, &self.program, fuel)
    }

    fn differences(&self, engine: &Engine) -> Vec<&'static str> {
        let known = engines::adapter(engine).differs_on.iter();
        let present = known.filter(|known| {
            self.differences.get_or_init(|| self.program.differences()).contains(known)
        });
        present.map(|difference| difference.name()).collect()
    }

    fn search(&self, fuel: u64) -> Option<Search> {
        let search = funcheck_env::search(&self.program, fuel);
        Some(Search {
            answers: search.outcomes.into_iter().map(answers::of_outcome).collect(),
            complete: search.complete,
        })
    }

    fn violation(&self, law: &Law, outcome: &Answer, fuel: u64) -> Option<(Answer, Answer)> {
        laws::violation(law, self, outcome, fuel)
    }

    fn imitate(&self, question: Question, mistakes: &[&Mistake], fuel: u64) -> Option<Answer> {
        (self.dialect == Dialect::Fun).then(|| mistakes::imitate(self, question, mistakes, fuel))
    }

    fn run_variant(
        &self,
        question: Question,
        changes: &[&Mistake],
        fuel: u64,
    ) -> Option<VariantRun> {
        match question {
            Question::Outcome => Some(variants::evaluate(self, changes, fuel)),
            _ => self.imitate(question, changes, fuel).map(VariantRun::from),
        }
    }

    fn run_second_definition(&self, changes: &[Mistake], fuel: u64) -> Option<Answer> {
        variants::evaluate_again(self, changes, fuel)
    }

    fn misprint(&self, answer: &Answer) -> Option<String> {
        answers::foreign_name(answer, &self.program)
    }

    fn krun_difference(&self, answer: &Answer, printed: &Answer, fuel: u64) -> Option<String> {
        krun::difference(self, answer, printed, fuel)
    }

    fn advice(&self, answer: &Answer, explanation: &Explanation) -> Option<&'static str> {
        advice::on(self, answer, explanation.labels.first()?.range.clone().into())
    }

    fn warning(&self) -> Option<SyntaxError> {
        ml_slip(&self.expr)
    }
}
