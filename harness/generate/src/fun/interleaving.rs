//! Short runs of reads, writes, calls, branches and jumps over the same one or two locations.
//!
//! What a compiler knows about the store goes stale in the gap between three or four such steps. So
//! each step here is a few nodes, and every read reaches the report.

use funcheck_syntax::ast::{Binding, Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use super::block::Step;
use super::build::{apply, boolean, branch, call, infix, int, lambda, seq, unary};
use super::generator::Generator;
use super::scope::{Entry, Role, Symbol};
use super::ty::Ty;
use super::{Part, policy};

/// What the steps of one run share.
struct Run {
    weights: [usize; MOVES.len()],
    /// A boolean that no compiler knows.
    flag: Expr,
    /// How many runs of steps enclose the one at hand.
    depth: usize,
    /// The last constant written.
    written: usize,
    /// Whether constants come from so few that a location often gets an old value back.
    has_few_constants: bool,
    /// The continuation that the run at hand has captured, and will resume at its end.
    captured: Option<Symbol>,
    /// A function that is defined before all the steps, and gives its caller's continuation.
    capturer: Option<Symbol>,
}

type Build = fn(&mut Generator<'_, '_>, &mut Run) -> Option<Step>;

/// Each kind of step: its weight, and whether it holds steps of its own. The first four are in every run.
const MOVES: [(usize, bool, Build); 18] = [
    (16, false, |g, run| g.write(run).map(Step::Effect)),
    (13, false, |g, run| g.observation(run)),
    (22, false, |g, run| g.exit(run).map(Step::Effect)),
    (12, false, |g, run| g.invocation(run).map(|value| g.kept_or_dropped(value))),
    (4, false, |g, run| g.operands_in_order(run).map(|value| g.bind_integer(value))),
    (6, false, |g, _| Some(g.noisy_expression())),
    (3, false, |g, run| g.alias(run)),
    (2, false, |g, run| g.lend_location(run).map(|value| g.kept_or_dropped(value))),
    (4, false, |g, run| g.replace_function(run)),
    (2, false, |g, _| g.dead_fault(&Ty::Int, 4).map(|value| g.kept_or_dropped(value))),
    (1, false, |g, run| Some(g.new_location(run))),
    (4, false, |g, run| g.reentry(run)),
    (3, false, |g, run| Some(g.instances(run))),
    (5, false, |g, run| g.written_and_restored(run)),
    (6, true, |g, run| Some(g.guarded_steps(run))),
    (10, true, |g, run| {
        g.catching(|g| g.inner_steps(run, 3)).map(|value| g.kept_or_dropped(value))
    }),
    (6, true, |g, run| Some(g.steps_as_function(run))),
    (3, true, |g, run| g.steps_as_loop(run)),
];
const DEEPEST: usize = 2;

impl Generator<'_, '_> {
    /// An item for the report. Mostly the steps are a function's body, and run with the flag each way.
    pub(super) fn interleaving(&mut self) -> Option<Expr> {
        if !self.has(Part::Arithmetic) || !self.has(Part::Booleans) {
            return None;
        }
        let weights = std::array::from_fn(|at| match MOVES[at].0 {
            weight if at < 4 => weight,
            weight => policy::vary(&mut self.choices, weight),
        });
        let (flag, has_few_constants) = (boolean(true), self.choices.chance(35));
        let mut run = Run {
            weights,
            flag,
            depth: 0,
            written: 0,
            has_few_constants,
            captured: None,
            capturer: None,
        };
        let mark = self.scope.mark();
        let outer = std::mem::replace(&mut self.block_mark, mark);
        let shared = self.choices.chance(42).then(|| self.new_location(&mut run));
        let has_function = shared.is_some() && self.choices.chance(30);
        let mut before = Vec::from_iter(has_function.then(|| self.outer_function(&mut run)));
        before.extend(self.choices.chance(25).then(|| self.capturer(&mut run)).flatten());
        let swept = self.sweep(&Ty::Bool, |g, flag| {
            let (mark, first) = (g.scope.mark(), g.choices.chance(50));
            run.flag = flag;
            let own = (shared.is_none() || g.choices.chance(30)).then(|| g.new_location(&mut run));
            let count = g.choices.between(3, 6);
            let steps = own.into_iter().chain(g.moves(&mut run, count)).collect();
            (
                Step::Several(steps).around(g.report_part(mark)),
                vec![boolean(first), boolean(!first)],
            )
        });
        let mut items = vec![swept];
        items.extend(shared.is_some().then(|| self.report_part(mark)));
        let whole = Step::Several(shared.into_iter().chain(before).collect())
            .around(self.gather_part(items));
        self.scope.close(mark);
        self.block_mark = outer;
        Some(whole)
    }

    /// About `count` steps, whose names stay in scope.
    fn moves(&mut self, run: &mut Run, mut count: usize) -> Vec<Step> {
        let (outer, mut steps) = (run.captured.take(), Vec::new());
        if run.depth == 0 && run.capturer.is_some() {
            steps.extend(self.reentry(run));
        }
        for _ in 0..4 * count {
            let Some(at) = self.choices.weighted(&run.weights).filter(|_| count > 0) else { break };
            let (_, nests, build) = MOVES[at];
            if !self.is_spent()
                && (!nests || run.depth < DEEPEST && self.choices.below(2 * run.depth + 1) == 0)
                && let Some(step) = build(self, run)
            {
                steps.push(step);
                count = count.saturating_sub(1 + usize::from(nests));
            }
        }
        if run.depth == 0 && self.choices.chance(50) {
            steps.extend(self.long_run().map(|value| self.bind_values(vec![value])));
        }
        if let Some(captured) = std::mem::replace(&mut run.captured, outer) {
            steps.extend(self.update_of_any().map(Step::Effect));
            let is_resumed = infix(captured.expr(), BinaryOp::Eq, int(0));
            let resumption = apply(captured.expr(), int(0));
            steps.push(match self.choices.chance(65) {
                true => Step::Check(is_resumed, resumption),
                false => Step::Effect(branch(is_resumed, int(0), resumption)),
            });
        }
        steps
    }

    /// Up to `most` steps, and an integer that depends on what they bound.
    fn inner_steps(&mut self, run: &mut Run, most: usize) -> Expr {
        let (mark, count) = (self.scope.mark(), self.choices.between(most / 2, most));
        run.depth += 1;
        let steps = self.moves(run, count);
        let last = self.operand_over_state(run).unwrap_or_else(|| int(0));
        let result = self.depend_on_names(mark, &Ty::Int, last);
        run.depth -= 1;
        self.scope.close(mark);
        Step::Several(steps).around(result)
    }

    fn new_location(&mut self, run: &mut Run) -> Step {
        let first = self.new_constant(run);
        if self.has(Part::AddressOf) && self.choices.chance(75) {
            let step = self.bind_integer(first);
            let last = self.scope.mark() - 1;
            self.scope[last].is_exposed = true;
            return step;
        }
        let cell = call(Builtin::Ref, first);
        let cell = if self.choices.chance(15) { self.hidden(cell) } else { cell };
        self.bind_values(vec![(cell, Ty::reference(Ty::Int))])
    }

    /// A second name for a location, or for one of two.
    fn alias(&mut self, run: &Run) -> Option<Step> {
        let (place, _) = self.any_location()?;
        let alias = match self.choices.below(6) {
            0 => place,
            4 | 5 => self.passed_through(place),
            1 => self.hidden(place),
            2 => branch(run.flag.clone(), place, self.any_location()?.0),
            _ => branch(run.flag.clone(), place, call(Builtin::Ref, int(0))),
        };
        Some(self.bind_values(vec![(alias, Ty::reference(Ty::Int))]))
    }

    /// Hands a location to a function, which writes to it and may read another.
    fn lend_location(&mut self, run: &mut Run) -> Option<Expr> {
        let (place, parameter, mark) =
            (self.any_location()?.0, self.free_name(), self.scope.mark());
        self.scope.bind(parameter, Ty::reference(Ty::Int), Role::Variable);
        let write = infix(parameter.expr(), Infix::Assign, self.new_constant(run));
        let read = self.any_location().map_or(int(0), |(_, read)| read);
        self.scope.close(mark);
        let function = lambda(parameter.expr(), seq(write, read));
        Some(apply(self.out_of_line(function), place))
    }

    /// Assigns to a name of a function, between two calls that may have been resolved by that name.
    fn replace_function(&mut self, run: &mut Run) -> Option<Step> {
        if !self.has(Part::AddressOf) {
            return None;
        }
        let position = self.entry(|entry| usize::from(is_callable(entry)))?;
        self.scope[position].uses = 0;
        let (name, parameter) = (self.scope[position].symbol, self.free_name());
        let other = lambda(
            parameter.expr(),
            infix(parameter.expr(), BinaryOp::Add, self.new_constant(run)),
        );
        Some(Step::Effect(infix(ExprKind::AddressOf(name.name()).into(), Infix::Assign, other)))
    }

    /// A location of an integer, and a read of it.
    fn any_location(&mut self) -> Option<(Expr, Expr)> {
        let position = self.entry(|entry| usize::from(holds_integer(entry)))?;
        let Entry { symbol, is_exposed, ref ty, .. } = self.scope[position];
        Some(match is_exposed && *ty == Ty::Int {
            true => (ExprKind::AddressOf(symbol.name()).into(), symbol.expr()),
            false => (symbol.expr(), unary(UnaryOp::Deref, symbol.expr())),
        })
    }

    fn new_constant(&mut self, run: &mut Run) -> Expr {
        run.written = match run.has_few_constants {
            true => (run.written + self.choices.pick(&[1, 1, 1, 0])) % 2,
            false => run.written + self.choices.between(1, 3),
        };
        int(run.written)
    }

    fn write(&mut self, run: &mut Run) -> Option<Expr> {
        let value = match self.choices.below(10) {
            0..=2 => return self.update_of_any(),
            3 => self.expr(&Ty::Int, 1),
            _ => self.new_constant(run),
        };
        Some(infix(self.any_location()?.0, Infix::Assign, value))
    }

    /// A location has another value for one step, and then the one that it had before.
    fn written_and_restored(&mut self, run: &mut Run) -> Option<Step> {
        let (place, old) = (self.any_location()?.0, run.written);
        let between = self.exit(run).or_else(|| self.invocation(run))?;
        let [first, last] = [old + 1, old].map(|it| infix(place.clone(), Infix::Assign, int(it)));
        run.written = old;
        Some(Step::Several([first, between, last].map(Step::Effect).into()))
    }

    fn update_of_any(&mut self) -> Option<Expr> {
        let (place, old) = self.any_location()?;
        Some(infix(place, Infix::Assign, self.update(old, 0)))
    }

    /// Binds what a location holds, or something that follows from it and that may come again.
    fn observation(&mut self, run: &mut Run) -> Option<Step> {
        let (_, read) = self.any_location()?;
        let again = if self.choices.chance(30) { self.repeat(Some(&Ty::Int)) } else { None };
        let value = match (again, self.choices.below(8)) {
            (Some((again, _)), _) => again,
            (_, 0 | 1) => {
                infix(read, self.choices.pick(&[BinaryOp::Add, BinaryOp::Mul]), self.factor())
            }
            (_, 2) => {
                branch(infix(read, self.integer_comparison(), int(run.written)), int(1), int(0))
            }
            _ => read,
        };
        self.remember(&value, &Ty::Int);
        Some(self.bind_integer(value))
    }

    /// A jump, which is mostly taken with the flag one way only.
    fn exit(&mut self, run: &mut Run) -> Option<Expr> {
        let position =
            self.entry(|entry| usize::from(entry.role == Role::Jump && entry.ty == on_integers()))?;
        let jump = self.call_of(position, run);
        Some(if self.choices.chance(85) { self.either_way(run, jump, int(0)) } else { jump })
    }

    fn invocation(&mut self, run: &mut Run) -> Option<Expr> {
        let position = self.entry(|entry| usize::from(is_callable(entry)))?;
        let called = self.call_of(position, run);
        self.remember(&called, &Ty::Int);
        Some(called)
    }

    /// Mostly by its name, and otherwise where a compiler must work out what is called.
    fn call_of(&mut self, position: usize, run: &mut Run) -> Expr {
        let callee = self.mention(position, None).0;
        match self.choices.below(12) {
            0 => apply(self.passed_through(callee), self.argument(run)),
            1 => {
                let parameter = self.free_name().expr();
                let caller = lambda(parameter.clone(), apply(parameter, int(1)));
                apply(self.out_of_line(caller), callee)
            }
            _ => apply(callee, self.argument(run)),
        }
    }

    fn argument(&mut self, run: &mut Run) -> Expr {
        let operand = match self.choices.below(8) {
            0 | 1 => self.any_location().map(|(_, read)| read),
            2 => self.write(run),
            _ => None,
        };
        operand.unwrap_or_else(|| int(1))
    }

    fn operand_over_state(&mut self, run: &mut Run) -> Option<Expr> {
        let effect = match self.choices.below(4) {
            0 => None,
            3 => self
                .entry(|entry| usize::from(entry.ty == Ty::Int && entry.is_wanted()))
                .map(|position| self.mention(position, None).0),
            1 => self.write(run),
            _ => self.invocation(run).or_else(|| self.write(run)),
        };
        effect.or_else(|| Some(self.any_location()?.1))
    }

    fn operands_in_order(&mut self, run: &mut Run) -> Option<Expr> {
        let [left, right] = [self.operand_over_state(run)?, self.operand_over_state(run)?];
        Some(match self.choices.below(3) {
            0 => branch(infix(left, self.integer_comparison(), right), int(1), int(0)),
            _ => infix(left, self.choices.pick(&[BinaryOp::Add, BinaryOp::Sub]), right),
        })
    }

    /// Any form at all, with a write or a jump in each of its operands.
    fn noisy_expression(&mut self) -> Step {
        let ty = if self.choices.chance(35) { Ty::Bool } else { self.data_type(1) };
        let quiet = std::mem::replace(&mut self.profile.policy.noise, 85);
        let value = if self.choices.chance(55) { self.value(&ty, 4) } else { self.expr(&ty, 7) };
        self.profile.policy.noise = quiet;
        if self.choices.chance(35) {
            Step::Effect(value)
        } else {
            self.bind_values(vec![(value, ty)])
        }
    }

    fn guarded_steps(&mut self, run: &mut Run) -> Step {
        let (one, other) = self.perhaps(|g| {
            let one = g.inner_steps(run, 1);
            (one, if g.choices.chance(45) { g.inner_steps(run, 0) } else { int(0) })
        });
        let value = self.either_way(run, one, other);
        self.kept_or_dropped(value)
    }

    fn either_way(&mut self, run: &Run, one: Expr, other: Expr) -> Expr {
        let test = if self.choices.chance(85) { run.flag.clone() } else { self.test(2) };
        match self.choices.below(8) {
            0 | 1 if other == int(0) => {
                let (op, right) =
                    (self.choices.pick(&[Infix::And, Infix::Or]), infix(one, BinaryOp::Gt, int(1)));
                branch(infix(test, op, right), int(1), other)
            }
            0..=4 => branch(test, one, other),
            _ => branch(test, other, one),
        }
    }

    fn steps_as_function(&mut self, run: &mut Run) -> Step {
        let forwarded = if self.choices.chance(50) { self.forwarder() } else { None };
        let function = forwarded.unwrap_or_else(|| self.function_of_steps(run, 1));
        let function = if self.choices.chance(50) { self.out_of_line(function) } else { function };
        self.bind_values(vec![(function, on_integers())])
    }

    /// `fun x -> f x`, which is not `f` if that is assigned later or has an effect before it.
    fn forwarder(&mut self) -> Option<Expr> {
        let position = self.entry(|entry| usize::from(is_callable(entry)))?;
        let (mut callee, parameter) = (self.mention(position, None).0, self.free_name().expr());
        if self.choices.chance(50) {
            callee = seq(self.update_of_any()?, callee);
        }
        Some(lambda(parameter.clone(), apply(callee, parameter)))
    }

    /// A function that comes before the flag, and so has one of its own.
    fn outer_function(&mut self, run: &mut Run) -> Step {
        run.flag = self.hidden(boolean(true));
        run.depth += 1;
        let step = self.steps_as_function(run);
        run.depth -= 1;
        step
    }

    fn function_of_steps(&mut self, run: &mut Run, most: usize) -> Expr {
        let (parameter, mark) = (self.free_name(), self.scope.mark());
        self.scope.bind(parameter, Ty::Int, Role::Variable);
        let body = self.inner_steps(run, most);
        let body =
            if self.choices.chance(50) { self.depend_on_names(mark, &Ty::Int, body) } else { body };
        self.scope.close(mark);
        lambda(parameter.expr(), body)
    }

    /// `letrec f n a = if n <= 0 then a else f (n - 1) (steps - a) in f 2 0`
    fn steps_as_loop(&mut self, run: &mut Run) -> Option<Step> {
        if !self.has(Part::Letrec) {
            return None;
        }
        let mark = self.scope.mark();
        let [f, n, a] = [Role::Reserved, Role::Pinned, Role::Reserved].map(|role| {
            let symbol = self.free_name();
            self.scope.bind(symbol, Ty::Int, role);
            symbol.expr()
        });
        let total = infix(self.perhaps(|g| g.inner_steps(run, 2)), BinaryOp::Sub, a.clone());
        self.scope.close(mark);
        let again = apply(apply(f.clone(), infix(n.clone(), BinaryOp::Sub, int(1))), total);
        let body = branch(infix(n.clone(), BinaryOp::Le, int(0)), a.clone(), again);
        let binding = Binding { left: apply(apply(f.clone(), n), a), right: body };
        let first = apply(apply(f, self.count()), int(0));
        Some(self.bind_integer(ExprKind::Letrec(vec![binding], first).into()))
    }

    /// A function whose every call makes a location, and two of its results: those locations, or
    /// closures that update them.
    fn instances(&mut self, run: &mut Run) -> Step {
        let (parameter, mark) = (self.free_name(), self.scope.mark());
        let is_own = self.has(Part::AddressOf) && self.choices.chance(60);
        self.scope.bind(parameter, Ty::Int, Role::Variable).is_exposed = is_own;
        let made = (!is_own).then(|| self.new_location(run));
        let last = self.scope.mark() - 1;
        let (result, ty) = if self.choices.chance(65) {
            let second = self.free_name();
            (lambda(second.expr(), self.assign(last, Some(&Ty::Int), 0)), on_integers())
        } else {
            let Entry { symbol, is_exposed, .. } = self.scope[last];
            let place =
                if is_exposed { ExprKind::AddressOf(symbol.name()).into() } else { symbol.expr() };
            (place, Ty::reference(Ty::Int))
        };
        self.scope.close(mark);
        let maker =
            lambda(parameter.expr(), made.into_iter().fold(result, |rest, step| step.around(rest)));
        let maker = if self.choices.chance(60) { self.out_of_line(maker) } else { maker };
        let name = self.free_name();
        self.scope.bind(name, Ty::Int, Role::Reserved);
        let results = (0..2).map(|_| (apply(name.expr(), int(1)), ty.clone())).collect();
        let binding = Step::Let(vec![self.binding(name.expr(), maker)]);
        let mut steps = vec![binding, self.bind_values(results)];
        if !ty.is_function() {
            steps.push(Step::Effect(self.assign(self.scope.mark() - 1, Some(&Ty::Int), 0)));
        }
        Step::Several(steps)
    }

    /// Binds a continuation as its own result. No type allows that, but it needs no store to come back.
    fn reentry(&mut self, run: &mut Run) -> Option<Step> {
        if run.captured.is_some() {
            return None;
        }
        let capture = match run.capturer {
            Some(capturer) => apply(capturer.expr(), int(0)),
            None => self.own_continuation()?,
        };
        let name = self.free_name();
        let mut bindings = vec![Binding { left: name.expr(), right: capture }];
        self.scope.bind(name, Ty::Int, Role::Reserved);
        run.captured = Some(name);
        if self.choices.chance(35) {
            let (symbol, first, is_variable) =
                (self.free_name(), self.new_constant(run), self.has(Part::AddressOf));
            let (right, ty) = match is_variable {
                true => (first, Ty::Int),
                false => (call(Builtin::Ref, first), Ty::reference(Ty::Int)),
            };
            self.scope.bind(symbol, ty, Role::Variable).is_exposed = is_variable;
            bindings.push(Binding { left: symbol.expr(), right });
            self.choices.shuffle(&mut bindings);
        }
        Some(Step::Let(bindings))
    }

    fn own_continuation(&mut self) -> Option<Expr> {
        let weights = [self.weight(Part::BareCallcc, 3), self.weight(Part::Exceptions, 1)];
        let name = self.free_name();
        Some(match self.choices.weighted(&weights).filter(|_| !self.profile.is_typed)? {
            0 => call(Builtin::Callcc, lambda(name.expr(), name.expr())),
            _ => ExprKind::Try(Symbol::THROW.expr(), name.name(), name.expr()).into(),
        })
    }

    fn capturer(&mut self, run: &mut Run) -> Option<Step> {
        let (capture, name) = (self.own_continuation()?, self.free_name());
        let function = self.out_of_line(lambda(name.expr(), capture));
        self.scope.bind(name, Ty::Int, Role::Reserved);
        run.capturer = Some(name);
        Some(Step::Let(vec![self.binding(name.expr(), function)]))
    }

    fn kept_or_dropped(&mut self, value: Expr) -> Step {
        if self.choices.chance(35) { Step::Effect(value) } else { self.bind_integer(value) }
    }

    fn bind_integer(&mut self, value: Expr) -> Step {
        self.bind_values(vec![(value, Ty::Int)])
    }
}

fn holds_integer(entry: &Entry) -> bool {
    entry.role == Role::Variable
        && match &entry.ty {
            Ty::Ref(content) => **content == Ty::Int,
            ty => *ty == Ty::Int && entry.is_exposed,
        }
}

fn is_callable(entry: &Entry) -> bool {
    entry.role == Role::Variable && entry.ty == on_integers()
}

fn on_integers() -> Ty {
    Ty::fun(Ty::Int, Ty::Int)
}
