//! A standard that is not the plain language: a variant of it, or the instructor's solution.

use std::sync::Arc;

use crate::{
    Answer, Class, GoldenCase, Mistake, Program, Reference, Skip, Solution, Standard, UsageError,
    Variant,
};

#[doc(hidden)]
impl Standard {
    /// The same with these rules changed, unless that means nothing beside its other settings.
    pub fn varied(self, names: &[String]) -> Result<Standard, UsageError> {
        let variant = Variant::new(self.language, self.engine.question, names)?;
        for change in variant.changes() {
            let needs = self.language.variant_needs(change);
            let problem = if let Some(feature) = needs.iter().find(|it| !self.has_feature(it)) {
                format!("changes nothing without the feature `{feature}`")
            } else if self.parsed_input && self.language.is_in_reading(change) {
                "changes how text is read, so it needs the `input` to be text".to_owned()
            } else if self.any_order {
                "is defined from left to right only, so it does not go with `any-order`".to_owned()
            } else if self.engine.name != self.language.engine(self.engine.question, None)?.name {
                format!("is not defined for the standard `{}`", self.engine.name)
            } else {
                continue;
            };
            return Err(UsageError(format!("the variant `{}` {problem}", change.name)));
        }
        Ok(self.following(variant))
    }

    /// The same under this variant, in place of its own.
    #[must_use]
    pub fn following(self, variant: Variant) -> Standard {
        Standard { reference: self.reference().with_variant(variant), ..self }
    }

    /// The same, but that the solution's answers are the right ones.
    pub fn answered_by(mut self, solution: Arc<Solution>) -> Result<Standard, UsageError> {
        if self.any_order {
            let problem = "a solution gives one answer, so it does not go with `any-order`";
            return Err(UsageError(problem.to_owned()));
        }
        self.reference.solution = Some(solution);
        Ok(self)
    }

    /// Its variant, or the one that its solution is known to follow.
    pub fn variant(&self) -> Variant {
        let plain = || Variant::plain(self.language, self.engine.question);
        self.reference.variant.clone().unwrap_or_else(plain)
    }

    /// The solution, if its answers are the right ones.
    pub fn solution(&self) -> Option<&Solution> {
        self.reference.solution.as_deref()
    }

    /// Whether it has neither a variant nor a solution.
    pub fn is_plain(&self) -> bool {
        self.reference.is_plain()
    }

    /// The nearest standard that asks no solution.
    #[must_use]
    pub fn model(&self) -> Standard {
        let mut model = self.clone();
        model.reference.solution = None;
        model
    }

    /// The same scope and settings, in the plain language.
    #[must_use]
    pub fn plain(&self) -> Standard {
        Standard { reference: Reference::new(self.engine), ..self.clone() }
    }

    /// The answer of one who is held to it and makes these mistakes; `None` if that cannot be told.
    pub fn imitate(&self, program: &Program, mistakes: &[&Mistake], fuel: u64) -> Option<Answer> {
        if self.is_plain() {
            return program.imitate(self.engine.question, mistakes, fuel);
        }
        let variant = self.variant();
        let mistaken = variant.mistaken(mistakes);
        // The steps of this standard say nothing of those that the plain language takes.
        let fuel = if mistaken.is_plain() { fuel.max(Self::FUEL) } else { fuel };
        let own = mistaken.answer(program, fuel)?;
        // Where the mistakes make no difference, such a one answers as the solution does.
        let follows_solution = self.solution().is_some()
            && own != Answer::OutOfFuel
            && !mistakes.iter().any(|it| it.is_plain())
            && variant.answer(program, fuel).as_ref() == Some(&own);
        Some(if follows_solution { self.reference().run(program).answer } else { own })
    }

    /// False if it is clear without asking a solution that these mistakes do not show on the program.
    pub fn may_show(&self, program: &Program, mistakes: &[&Mistake], fuel: u64) -> bool {
        let Some(solution) = self.solution() else { return true };
        let resembles = |witness: &&str| {
            Program::new(self.language, *witness).constructs().is_subset(&program.constructs())
        };
        let variant = self.variant();
        let differs = variant.mistaken(mistakes).answer(program, fuel)
            != variant.answer(program, fuel)
            || mistakes.iter().any(|it| it.is_plain())
                && solution.witnesses().iter().any(resembles);
        differs && self.is_cheap(program)
    }

    /// Whether a program is worth exploring: a solution is asked nothing out of scope, and not waited for.
    pub(crate) fn is_cheap(&self, program: &Program) -> bool {
        self.solution().is_none_or(|solution| {
            self.is_in_scope(program).is_ok() && solution.answer_soon(program).is_some()
        })
    }

    /// A program on which it is known to differ from the plain language.
    pub fn telling_example(&self) -> Option<&'static str> {
        let changed = self.variant().changes().first().map(|change| change.example);
        changed.or_else(|| self.solution()?.witnesses().first().copied())
    }

    /// The case's own sentence, unless that explains an answer which is not this standard's.
    pub fn about<'g>(&self, golden: &'g GoldenCase) -> Option<&'g String> {
        let is_overruled = || {
            let is_for_another = !golden.variants.is_empty()
                && golden.variant_answer(&self.variant()).is_none()
                && golden.answers(self.engine).is_empty();
            let right = self.reference().run(&golden.program()).answer;
            is_for_another || self.overrules(golden, &right).is_some()
        };
        golden.case.about.as_ref().filter(|_| self.is_plain() || !is_overruled())
    }

    /// Whether the program counts, and a right implementation of the plain language fails it.
    pub fn tells_from_plain(&self, program: &Program) -> bool {
        let Ok(right) = self.expect(program) else { return false };
        let plain = program.run(self.engine, Self::FUEL).answer;
        plain.class() != Class::Unspecified
            && !right.answers().iter().any(|right| self.accepts(right, &plain))
    }

    /// Whether a case needs no expectation for plain FUN, as this standard has its own.
    pub(crate) fn supplies_answer(&self, golden: &GoldenCase) -> bool {
        let own = self.variant();
        let is_own = |change: &Mistake| own.changes().iter().any(|it| it.name == change.name);
        let is_for_it = golden.variants.iter().any(|(it, _)| it.changes().iter().all(is_own));
        !self.is_plain() && (!golden.case.has_expectation() || is_for_it)
    }

    /// What a case has written in it, if that is not what this standard expects of it.
    pub fn overrules<'g>(&self, golden: &'g GoldenCase, right: &Answer) -> Option<&'g Answer> {
        let own = golden.variant_answer(&self.variant()).map(std::slice::from_ref);
        let written = own.unwrap_or(golden.answers(self.engine));
        written.first().filter(|_| !written.iter().any(|it| it.agrees_with(right)))
    }

    /// Why the solution's answer to this program binds nobody.
    pub(crate) fn fault(&self, program: &Program) -> Option<Skip> {
        let fault = self.solution()?.fault(program)?;
        Some(Skip::Unsupported(format!("by the solution, which {}", fault.kind)))
    }

    /// Whether the solution gives an answer that the plain language does not, and so might be erratic.
    pub fn rests_on_solution(&self, program: &Program) -> bool {
        self.solution().is_some_and(|solution| {
            let plain = program.run(self.engine, Self::FUEL).answer;
            !plain.agrees_with(&solution.answer(program))
        })
    }

    /// Before anyone fails by such an answer, the solution is asked for it again.
    pub fn doubt(&self, program: &Program) -> Option<Skip> {
        let is_erratic = self.rests_on_solution(program) && !self.solution()?.confirms(program);
        self.fault(program).filter(|_| is_erratic)
    }
}
