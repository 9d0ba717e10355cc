//! The two evaluators on arbitrary terms, most of which no one would write.

use funcheck_algebraic::{End, Evaluator, Program, evaluate, parse};

#[test]
fn evaluators_agree_and_programs_print_as_they_mean() {
    let mut terms = Terms { state: 1 };
    let (mut finished, mut stuck) = (0, 0);
    for _ in 0..10_000 {
        let source = terms.term(4);
        let Ok(program) = parse(&source) else { continue };
        let result = |program: &Program, evaluator| {
            let run = evaluate(program, evaluator, 100_000);
            (run.values, run.end)
        };
        let machine = result(&program, Evaluator::Machine);
        let stepper = result(&program, Evaluator::Stepper);
        if machine.1 == End::OutOfFuel || stepper.1 == End::OutOfFuel {
            continue;
        }
        assert_eq!(machine, stepper, "{source}");
        let reread = parse(&program.to_string()).unwrap();
        assert_eq!(result(&reread, Evaluator::Machine).0, machine.0, "{source}");
        *(if machine.1 == End::Finished { &mut finished } else { &mut stuck }) += 1;
    }
    assert!(finished > 500 && stuck > 500, "{finished} finished, {stuck} stuck");
}

struct Terms {
    state: u64,
}

impl Terms {
    fn term(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return self.pick("x x y A B ◊ 0 1 -2/3 #f \"a,b\" \",\" +").to_owned();
        };
        match self.below(10) {
            0 => self.term(0),
            1 => self.clause(depth),
            2 => format!("(A $ {} {})", self.term(depth), self.term(depth)),
            3 => format!("({} {} {})", self.pick("$ A 1"), self.term(depth), self.term(depth)),
            4 => {
                let procedure = self.pick("+ - * / = < > == ++ // not and or");
                let arguments: Vec<_> = (0..=self.below(3)).map(|_| self.term(depth / 2)).collect();
                format!("({procedure} {})", arguments.join(" "))
            }
            5 => {
                let (binder, name) = (self.pick("let let letrec"), self.pick("x y"));
                format!("({binder} ([{name} {}]) {})", self.term(depth), self.term(depth))
            }
            6 => format!("({} {})", self.clause(depth), self.term(depth)),
            7 => format!("({} {})", self.term(depth), self.term(depth)),
            _ => {
                format!("(($ {} {}) {})", self.clause(depth), self.clause(depth), self.term(depth))
            }
        }
    }

    fn clause(&mut self, depth: u32) -> String {
        format!("({} {} {})", self.pick("φ φ μ"), self.pattern(2), self.term(depth))
    }

    fn pattern(&mut self, depth: u32) -> String {
        match if depth == 0 { 0 } else { self.below(7) } {
            0..4 => self.pick("x x y y _ _ A 1 +").to_owned(),
            4 => format!("({} {})", self.pattern(depth - 1), self.pattern(depth - 1)),
            5 => format!("($ {} {})", self.pattern(depth - 1), self.pattern(depth - 1)),
            _ => format!("({} if {})", self.pattern(depth - 1), self.term(depth - 1)),
        }
    }

    fn pick(&mut self, words: &'static str) -> &'static str {
        let words: Vec<_> = words.split(' ').collect();
        words[self.below(words.len())]
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 33) as usize % bound
    }
}
