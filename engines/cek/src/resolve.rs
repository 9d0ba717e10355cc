//! From terms to [`Code`]. Scope is static, so the paper's `look` can do its searching here, once.

use std::borrow::Cow;

use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::term::{self, Binding, Pattern, PatternKind, Program, Symbol, Term, TermKind};
use funcheck_syntax::{IBig, deeper};

use crate::code::{Binder, Case, Code, Constructor, Expr, Node, Origin, Place, Row, Scope, Test};
use crate::heap::{Chain, Heap};
use crate::selector::Selector;
use crate::value::{Kind, Value};

/// Translates a program, and puts its literals in `heap`.
pub(crate) fn resolve<'p>(program: &'p Program, heap: &mut Heap) -> Code<'p> {
    let code = Code {
        program,
        nodes: Vec::with_capacity(64),
        origins: Vec::with_capacity(64),
        cases: Vec::new(),
        tests: Vec::new(),
        binders: Vec::with_capacity(16),
        constructors: Vec::new(),
        literals: Vec::new(),
    };
    let meanings = vec![Meaning::default(); program.symbol_count()];
    let mut resolver = Resolver { code, heap, meanings, scope: None, length: 0 };
    resolver.children(Expr::ROOT, [program.root()]);
    resolver.code
}

struct Resolver<'p, 'h> {
    code: Code<'p>,
    heap: &'h mut Heap,
    /// One for each symbol.
    meanings: Vec<Meaning>,
    scope: Scope,
    /// The number of names in `scope`.
    length: u32,
}

#[derive(Clone, Copy, Default)]
struct Meaning {
    /// The length of the environment that the name's cell heads; 0 if it is unbound.
    bound_at: u32,
    constructor: Option<Constructor>,
}

impl<'p> Resolver<'p, '_> {
    fn node(&mut self, e: Expr, term: &'p Term) -> Node {
        let unbound = Node::Stuck(StuckKind::UnboundVariable);
        match term.kind() {
            TermKind::Int(n) => Node::Num(self.integer(n)),
            TermKind::Bool(b) => Node::Bool((*b).into()),
            TermKind::Str(text) => Node::Str(self.string(text)),
            TermKind::Var(name) => self.place(*name).map_or(unbound, Node::Var),
            TermKind::AddressOf(name) => self.place(*name).map_or(unbound, Node::Address),
            TermKind::Primitive(primitive) => Node::Primitive(Kind::Primitive(*primitive).into()),
            TermKind::List(items) => self.data(e, Row::List, items, Kind::List(Chain::NIL)),
            TermKind::Tuple(items) => self.data(e, Row::Tuple, items, Kind::Tuple(Chain::NIL)),
            TermKind::Constructor(name, None) => {
                Node::Constant(Kind::Bare(self.constructor(*name)).into())
            }
            TermKind::Constructor(name, Some(items)) => {
                let name = self.constructor(*name);
                self.data(e, Row::Constructor(name), items, Kind::Constructed(name, Chain::NIL))
            }
            TermKind::Unary(prim, operand) => Node::Uapp(*prim, self.children(e, [operand])),
            TermKind::Binary(prim, a, b) => self.pair(e, a, b, |a, b| Node::Bapp(*prim, a, b)),
            TermKind::And(a, b) => self.pair(e, a, b, |a, b| Node::Logic(false, a, b)),
            TermKind::Or(a, b) => self.pair(e, a, b, |a, b| Node::Logic(true, a, b)),
            TermKind::Assign(a, b) => self.pair(e, a, b, Node::Assign),
            TermKind::Seq(a, b) => self.pair(e, a, b, Node::Seq),
            TermKind::Apply(a, b) => self.pair(e, a, b, Node::App),
            TermKind::If(test, yes, no) => {
                let test = self.children(e, [test, yes, no]);
                Node::If(test, test.sibling(), test.sibling().sibling())
            }
            TermKind::Let(bindings, body) => self.plain_let(e, bindings, body),
            TermKind::Letrec(bindings, body) => self.letrec(e, bindings, body),
            TermKind::Fun(cases) => self.fun(e, cases),
            TermKind::Mu(name, body) => Node::Mu(self.under(e, *name, body)),
            TermKind::Datatype(_, body) => Node::Datatype(self.children(e, [body])),
            TermKind::BadBinding(_) => Node::Stuck(StuckKind::BadBinding),
            TermKind::BadExpression(_) => Node::Stuck(StuckKind::BadExpression),
        }
    }

    fn pair(
        &mut self,
        e: Expr,
        a: &'p Term,
        b: &'p Term,
        node: impl Fn(Expr, Expr) -> Node,
    ) -> Node {
        let first = self.children(e, [a, b]);
        node(first, first.sibling())
    }

    fn data(&mut self, e: Expr, row: Row, items: &'p [Term], empty: Kind) -> Node {
        if items.is_empty() {
            return Node::Constant(empty.into());
        }
        let first = self.children(e, items);
        Node::Row(row, first, Expr(first.0 + items.len() as u32 - 1))
    }

    fn plain_let(&mut self, e: Expr, bindings: &'p [Binding], body: &'p Term) -> Node {
        let (first, last) = self.reserve_binder(e, bindings, body);
        self.fill(first, bindings.len());
        let outer = self.length;
        // The row's values come last first, and are bound in that order.
        let repeats_name = self.bind_all(bindings.iter().rev());
        self.fill(last.sibling(), 1);
        self.unbind_to(outer);
        match bindings {
            [_] => Node::Let(first, first.sibling()),
            _ => Node::Row(Row::Let { repeats_name }, first, last),
        }
    }

    fn letrec(&mut self, e: Expr, bindings: &'p [Binding], body: &'p Term) -> Node {
        let (first, last) = self.reserve_binder(e, bindings, body);
        let outer = self.length;
        let repeats_name = self.bind_all(bindings.iter());
        self.fill(first, bindings.len() + 1);
        self.unbind_to(outer);
        Node::Row(Row::Letrec { repeats_name }, first, last)
    }

    /// Reserves the right sides and the body, and gives the first and the last right side.
    fn reserve_binder(&mut self, e: Expr, bindings: &'p [Binding], body: &'p Term) -> (Expr, Expr) {
        let first = self.reserve(e, bindings.iter().map(|binding| &binding.value).chain([body]));
        (first, Expr(first.0 + bindings.len() as u32 - 1))
    }

    fn fun(&mut self, e: Expr, cases: &'p [term::Case]) -> Node {
        if let [only] = cases
            && let PatternKind::Var(name) = only.pattern.kind()
        {
            return Node::Fun(self.under(e, *name, &only.body));
        }
        if let Some(selector) = Selector::of(cases, self.code.program) {
            return Node::Primitive(Kind::Selector(selector).into());
        }
        let cases: Vec<Case> = cases.iter().map(|case| self.case(e, case)).collect();
        let start = self.code.cases.len();
        self.code.cases.extend(cases);
        Node::Cases(start as u32, self.code.cases.len() as u32)
    }

    fn case(&mut self, e: Expr, case: &'p term::Case) -> Case {
        let (outer, start) = (self.length, self.code.tests.len());
        self.pattern(&case.pattern);
        let tests = start..self.code.tests.len();
        let repeats_name = self.repeats_name_since(outer);
        let body = self.children(e, [&case.body]);
        self.unbind_to(outer);
        Case { tests, repeats_name, body }
    }

    /// Emits a pattern's tests, and binds its names from left to right.
    fn pattern(&mut self, pattern: &Pattern) {
        let test = match pattern.kind() {
            PatternKind::Var(name) => {
                self.bind(*name);
                Test::Bind
            }
            PatternKind::Int(n) => Test::Literal(self.integer(n)),
            PatternKind::Str(text) => Test::Literal(self.string(text)),
            PatternKind::Bool(b) => Test::Word((*b).into()),
            PatternKind::Constructor(name, None) => {
                Test::Word(Kind::Bare(self.constructor(*name)).into())
            }
            PatternKind::Other(_) => Test::Never,
            PatternKind::List(items) => return self.list_pattern(items),
            PatternKind::Cons(head, tail) => {
                self.head_pattern(head);
                return deeper(|| self.pattern(tail));
            }
            PatternKind::Tuple(items) => {
                self.code.tests.push(Test::Tuple);
                return self.list_pattern(items);
            }
            PatternKind::Constructor(name, Some(items)) => {
                let name = self.constructor(*name);
                self.code.tests.push(Test::Constructed(name));
                return self.list_pattern(items);
            }
        };
        self.code.tests.push(test);
    }

    fn list_pattern(&mut self, items: &[Pattern]) {
        items.iter().for_each(|item| self.head_pattern(item));
        self.code.tests.push(Test::Word(Kind::List(Chain::NIL).into()));
    }

    fn head_pattern(&mut self, head: &Pattern) {
        if let PatternKind::Var(name) = head.kind() {
            self.bind(*name);
            self.code.tests.push(Test::ConsBind);
        } else {
            self.code.tests.push(Test::Cons);
            deeper(|| self.pattern(head));
        }
    }

    /// Translates `body` with one more name in scope.
    fn under(&mut self, parent: Expr, name: Symbol, body: &'p Term) -> Expr {
        self.bind(name);
        let body = self.children(parent, [body]);
        self.unbind_to(self.length - 1);
        body
    }

    /// Translates terms into nodes that lie side by side, and gives the first.
    fn children(&mut self, parent: Expr, terms: impl IntoIterator<Item = &'p Term>) -> Expr {
        let first = self.reserve(parent, terms);
        self.fill(first, self.code.nodes.len() - first.0 as usize);
        first
    }

    fn reserve(&mut self, parent: Expr, terms: impl IntoIterator<Item = &'p Term>) -> Expr {
        let first = Expr(self.code.nodes.len() as u32);
        let origins = terms.into_iter().map(|term| Origin { term, parent, scope: None });
        self.code.origins.extend(origins);
        self.code.nodes.resize(self.code.origins.len(), Node::Bool(Value::FALSE));
        first
    }

    /// Translates `count` reserved nodes in the present scope.
    fn fill(&mut self, first: Expr, count: usize) {
        deeper(|| {
            for index in (first.0 as usize..).take(count) {
                self.code.origins[index].scope = self.scope;
                self.code.nodes[index] =
                    self.node(Expr(index as u32), self.code.origins[index].term);
            }
        });
    }

    fn place(&self, name: Symbol) -> Option<Place> {
        let bound_at = self.meanings[name.index()].bound_at;
        (bound_at > 0).then(|| Place { distance: self.length - bound_at, length: self.length })
    }

    /// Binds the names, and tells whether any comes twice.
    fn bind_all<'b>(&mut self, bindings: impl Iterator<Item = &'b Binding>) -> bool {
        let outer = self.length;
        bindings.for_each(|binding| self.bind(binding.name));
        self.repeats_name_since(outer)
    }

    fn bind(&mut self, name: Symbol) {
        self.length += 1;
        let shadows = std::mem::replace(&mut self.meanings[name.index()].bound_at, self.length);
        let outer = self.scope.replace(self.code.binders.len() as u32);
        self.code.binders.push(Binder { name, outer, shadows });
    }

    /// Whether the names just bound, on top of `outer` others, hide one another.
    fn repeats_name_since(&self, outer: u32) -> bool {
        let mut latest = self.code.binders.iter().rev().take((self.length - outer) as usize);
        latest.any(|binder| binder.shadows > outer)
    }

    fn unbind_to(&mut self, length: u32) {
        while let Some(innermost) = self.scope.filter(|_| self.length > length) {
            let Binder { name, outer, shadows } = self.code.binders[innermost as usize];
            self.meanings[name.index()].bound_at = shadows;
            (self.scope, self.length) = (outer, self.length - 1);
        }
    }

    fn constructor(&mut self, name: Symbol) -> Constructor {
        *self.meanings[name.index()].constructor.get_or_insert_with(|| {
            self.code.constructors.push(name);
            Constructor(self.code.constructors.len() as u32 - 1)
        })
    }

    fn integer(&mut self, n: &IBig) -> Value {
        let value = self.heap.add_integer(Cow::Borrowed(n));
        if let Kind::Big(_) = value.kind() {
            self.code.literals.push(value);
        }
        value
    }

    fn string(&mut self, text: &str) -> Value {
        let value = self.heap.add_string(text.to_owned());
        self.code.literals.push(value);
        value
    }
}
