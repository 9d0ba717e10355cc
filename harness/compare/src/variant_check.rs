//! Holds a variant's two definitions to each other, and to the cases.

use funcheck_corpus::Format;

use crate::{
    Answer, Engine, GoldenCase, HarnessError, Language, Mismatch, Oracle, Program, Reference, Skip,
    Standard, Tally, Timeout, UsageError, Verdict,
};

/// The subject that checks what a case expects of variants.
pub(crate) const VARIANTS: &str = "variants";
const FIRST: &str = "variant";
const SECOND: &str = "second-definition";

/// The oracle for a variant, where no outside implementation is judged.
#[doc(hidden)]
pub struct VariantCheck(Standard);

impl VariantCheck {
    /// The check of the standard's variant.
    pub fn new(standard: Standard) -> VariantCheck {
        VariantCheck(standard)
    }

    /// An error if there is no second definition to compare with.
    pub fn require_second_definition(&self) -> Result<(), UsageError> {
        self.0.variant().unchecked().next().map_or(Ok(()), |change| {
            let name = change.name;
            Err(UsageError(format!(
                "`{name}` has no second definition to compare with; give an `--impl`"
            )))
        })
    }

    /// Both definitions must give what the case expects of the variant, or else agree.
    ///
    /// A user's own `expect` is taken to be meant for the variant. `None` if it is not about one.
    pub fn check(&self, golden: &GoldenCase) -> Option<Verdict> {
        let is_asked = golden.asks(self.0.engine.question) || self.0.supplies_answer(golden);
        if golden.language.name() != self.0.language.name() || !is_asked {
            return None;
        }
        let program = golden.program();
        let written = match golden.variant_answer(&self.0.variant()) {
            Some(answer) => std::slice::from_ref(answer),
            None if golden.case.origin.format == Format::Yaml => golden.answers(self.0.engine),
            None => &[],
        };
        let first = self.0.reference().run(&program).answer;
        let is_written = written.iter().any(|it| it.agrees_with(&first));
        Some(match self.compare(&program, first.clone()) {
            _ if !written.is_empty() && !is_written && first != Answer::OutOfFuel => {
                Mismatch::new(FIRST, written.to_vec(), first).into()
            }
            Verdict::Skip(_) if is_written => Verdict::Pass,
            verdict => verdict,
        })
    }

    fn compare(&self, program: &Program, first: Answer) -> Verdict {
        // The definitions count fuel differently, so the second gets plenty where the first ends.
        const PLENTY: u64 = 50 * Standard::FUEL;
        if first == Answer::OutOfFuel {
            // It need only be seen not to end soon.
            return match self.0.variant().second_answer(program, Standard::FUEL / 100) {
                None | Some(Answer::OutOfFuel) => Verdict::Skip(Skip::Inconclusive),
                Some(_) => match self.0.variant().run(program, PLENTY).answer {
                    Answer::OutOfFuel => Verdict::Skip(Skip::Inconclusive),
                    first => self.compare(program, first),
                },
            };
        }
        match self.0.variant().second_answer(program, PLENTY) {
            None => Verdict::Skip(Skip::Unsupported(self.0.variant().name())),
            Some(second)
                if second.to_string() == first.to_string() && first.agrees_with(&second) =>
            {
                Verdict::Pass
            }
            Some(second) => Mismatch::new(SECOND, vec![first], second).into(),
        }
    }
}

impl GoldenCase {
    /// Holds each definition of each variant that the case names to its answer.
    pub(crate) fn check_variants(&self, program: &Program, fuel: u64) -> Verdict {
        for (variant, expected) in &self.variants {
            let answers = [
                ("first", Some(variant.run(program, fuel).answer)),
                ("second", variant.second_answer(program, fuel)),
            ];
            for (which, answer) in answers {
                if let Some(wrong) = answer.filter(|it| !it.agrees_with(expected)) {
                    let note = format!("by the {which} definition of `{}`", variant.name());
                    let mismatch = Mismatch::new(VARIANTS, vec![expected.clone()], wrong);
                    return Mismatch { note: Some(note), ..mismatch }.into();
                }
            }
        }
        Verdict::Pass
    }
}

impl Oracle for VariantCheck {
    fn language(&self) -> &'static dyn Language {
        self.0.language
    }

    fn standard(&self) -> &'static Engine {
        self.0.engine
    }

    fn reference(&self) -> Reference {
        self.0.reference()
    }

    fn examine(&self, program: &Program, tally: &mut Tally) -> Result<Verdict, HarnessError> {
        let verdict = self.compare(program, self.reference().run_counted(program, tally));
        match &verdict {
            Verdict::Skip(reason) => tally.skipped(reason),
            _ => tally.compared(SECOND),
        }
        Ok(verdict)
    }

    fn reexamine(
        &self,
        program: &Program,
        _subject: &str,
        _timeout: Timeout,
        worth_asking: &dyn Fn(&Answer) -> bool,
    ) -> Result<Option<Mismatch>, HarnessError> {
        let first = Some(self.reference().run(program).answer).filter(|it| worth_asking(it));
        Ok(first.and_then(|first| self.compare(program, first).into_mismatch()))
    }
}
