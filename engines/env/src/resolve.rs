//! From terms to [`Code`]: numbers the nodes, and settles which binder each name means.

use dashu_int::ops::BitTest;
use funcheck_syntax::deeper;
use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::term::{self, Binding, Pattern, PatternKind, Program, Symbol, Term, TermKind};

use crate::code::{
    Case, CaseId, Code, Form, Mention, Names, Node, NodeId, Operation, Source, Variable, VariableId,
};
use crate::value::Value;

/// The size, in nodes and bytes of literals, past which a trace only outlines a term.
const PRINTABLE_SIZE: usize = 300;

impl<'p> Code<'p> {
    pub(crate) fn new(program: &'p Program) -> Code<'p> {
        let code = Code {
            program,
            root: NodeId(0),
            nodes: Vec::with_capacity(64),
            sources: Vec::with_capacity(64),
            cases: Vec::with_capacity(8),
            variables: Vec::with_capacity(16),
        };
        let meanings = vec![None; program.symbol_count()];
        let mut resolver = Resolver { code, meanings, hidden: Vec::with_capacity(16), size: 0 };
        let root = resolver.term(program.root());
        Code { root, ..resolver.code }
    }
}

struct Resolver<'p> {
    code: Code<'p>,
    /// For each symbol, the variable that it means in the term at hand.
    meanings: Vec<Option<VariableId>>,
    /// For each variable in scope, outermost first, what its name meant before.
    hidden: Vec<(Symbol, Option<VariableId>)>,
    /// The size of all that has been read so far.
    size: usize,
}

impl<'p> Resolver<'p> {
    fn term(&mut self, term: &'p Term) -> NodeId {
        let before = self.size;
        let node = deeper(|| self.node(term));
        self.size += 1;
        self.add(node, Source { term, printable: self.size - before <= PRINTABLE_SIZE })
    }

    fn node(&mut self, term: &'p Term) -> Node<'p> {
        match term.kind() {
            TermKind::Int(n) => {
                self.size += n.bit_len() / 8;
                i64::try_from(n).map_or(Node::LargeInt(n), |n| Node::Constant(Value::Int(n)))
            }
            TermKind::Bool(b) => Node::Constant(Value::Bool(*b)),
            TermKind::Str(text) => {
                self.size += text.len();
                Node::Str(text)
            }
            TermKind::Primitive(primitive) => Node::Constant(Value::Primitive(*primitive)),
            TermKind::Var(name) => self.variable(*name),
            TermKind::AddressOf(name) => self.address_of(*name),
            TermKind::List(items) => self.row(term, items.iter()),
            TermKind::Tuple(items) => Node::Unary(Form::Tuple, self.inner_row(term, items.iter())),
            TermKind::Constructor(name, None) => Node::Constant(Value::Constant(*name)),
            TermKind::Constructor(name, Some(items)) => {
                Node::Unary(Form::Constructor(*name), self.inner_row(term, items.iter()))
            }
            TermKind::Unary(op, operand) => Node::Unary(Form::Operator(*op), self.term(operand)),
            TermKind::Binary(op, left, right) => self.binary(Operation::Operator(*op), left, right),
            TermKind::Assign(left, right) => self.binary(Operation::Assign, left, right),
            TermKind::Apply(left, right) => self.binary(Operation::Apply, left, right),
            TermKind::And(left, right) => Node::Unary(Form::And(self.term(right)), self.term(left)),
            TermKind::Or(left, right) => Node::Unary(Form::Or(self.term(right)), self.term(left)),
            TermKind::Seq(left, right) => {
                Node::Unary(Form::Sequence(self.term(right)), self.term(left))
            }
            TermKind::If(test, yes, no) => {
                Node::Unary(Form::If(self.term(yes), self.term(no)), self.term(test))
            }
            TermKind::Let(bindings, body) => {
                let values = self.right_sides(term, bindings);
                let names = self.declare(bindings.iter().map(|binding| binding.name));
                let (names, body) = self.last_in_scope(names, body);
                Node::Unary(Form::Let(names, body), values)
            }
            TermKind::Letrec(bindings, body) => {
                let names = self.declare(bindings.iter().map(|binding| binding.name));
                let values = self.right_sides(term, bindings);
                let (names, body) = self.last_in_scope(names, body);
                let fill = Node::Unary(Form::Fill(names, body), values);
                Node::Letrec(names, self.add(fill, Source { term, printable: false }))
            }
            TermKind::Fun(cases) => self.fun(cases),
            TermKind::Mu(name, body) => {
                let names = self.declare([*name]);
                self.variable_mut(names.first).is_mu = true;
                Node::Mu(names.first, self.last_in_scope(names, body).1)
            }
            TermKind::Datatype(declaration, body) => {
                self.size += declaration.constructors.len();
                Node::Datatype(self.term(body))
            }
            TermKind::BadBinding(expr) => {
                self.size += expr.size();
                Node::Stuck(StuckKind::BadBinding)
            }
            TermKind::BadExpression(expr) => {
                self.size += expr.size();
                Node::Stuck(StuckKind::BadExpression)
            }
        }
    }

    fn binary(&mut self, operation: Operation, left: &'p Term, right: &'p Term) -> Node<'p> {
        Node::Binary(operation, self.term(left), self.term(right))
    }

    fn row(
        &mut self,
        term: &'p Term,
        items: impl DoubleEndedIterator<Item = &'p Term>,
    ) -> Node<'p> {
        items.rfold(Node::Constant(Value::List(None)), |rest, item| {
            let rest = self.add(rest, Source { term, printable: false });
            Node::Binary(Operation::Row, self.term(item), rest)
        })
    }

    fn inner_row(
        &mut self,
        term: &'p Term,
        items: impl DoubleEndedIterator<Item = &'p Term>,
    ) -> NodeId {
        let row = self.row(term, items);
        self.add(row, Source { term, printable: false })
    }

    fn right_sides(&mut self, term: &'p Term, bindings: &'p [Binding]) -> NodeId {
        match bindings {
            [only] => self.term(&only.value),
            _ => self.inner_row(term, bindings.iter().map(|binding| &binding.value)),
        }
    }

    fn fun(&mut self, cases: &'p [term::Case]) -> Node<'p> {
        let resolve = |(index, case): (usize, &'p term::Case)| {
            let (mut symbols, before) = (Vec::new(), self.size);
            self.pattern(&case.pattern, &mut symbols);
            let printable = self.size - before <= PRINTABLE_SIZE;
            let names = self.declare(symbols);
            let (names, body) = self.last_in_scope(names, &case.body);
            let (is_first, is_last) = (index == 0, index + 1 == cases.len());
            Case { pattern: &case.pattern, printable, names, body, is_first, is_last }
        };
        let resolved: Vec<_> = cases.iter().enumerate().map(resolve).collect();
        let first = CaseId(self.code.cases.len() as u32);
        self.code.cases.extend(resolved);
        Node::Fun(first)
    }

    /// Lists a pattern's names from left to right, the order in which matching binds them.
    fn pattern(&mut self, pattern: &Pattern, names: &mut Vec<Symbol>) {
        self.size += 1;
        match pattern.kind() {
            PatternKind::Var(name) => names.push(*name),
            PatternKind::List(items)
            | PatternKind::Tuple(items)
            | PatternKind::Constructor(_, Some(items)) => {
                deeper(|| items.iter().for_each(|item| self.pattern(item, names)));
            }
            PatternKind::Cons(head, tail) => deeper(|| {
                self.pattern(head, names);
                self.pattern(tail, names);
            }),
            PatternKind::Int(n) => self.size += n.bit_len() / 8,
            PatternKind::Str(text) => self.size += text.len(),
            PatternKind::Other(expr) => self.size += expr.size(),
            PatternKind::Bool(_) | PatternKind::Constructor(_, None) => {}
        }
    }

    fn variable(&self, name: Symbol) -> Node<'p> {
        match self.mention(name) {
            None => Node::Stuck(StuckKind::UnboundVariable),
            Some(mention) if self.code[mention.variable].is_mu => Node::MuVariable(mention),
            Some(mention) => Node::Variable(mention),
        }
    }

    fn address_of(&mut self, name: Symbol) -> Node<'p> {
        match self.variable(name) {
            Node::Variable(mention) => {
                self.variable_mut(mention.variable).is_addressed = true;
                Node::AddressOf(mention)
            }
            Node::MuVariable(_) => Node::Stuck(StuckKind::BadExpression),
            unbound => unbound,
        }
    }

    fn mention(&self, name: Symbol) -> Option<Mention> {
        let variable = self.meanings[name.index()]?;
        let level = self.hidden.len() as u32;
        Some(Mention { variable, level, distance: level - self.code[variable].level })
    }

    /// Opens the scope of new variables.
    fn declare(&mut self, symbols: impl IntoIterator<Item = Symbol>) -> Names {
        let first = VariableId(self.code.variables.len() as u32);
        let mut names = Names { first, count: 0, has_repeat: false, has_address: false };
        for name in symbols {
            let before = self.meanings[name.index()].replace(VariableId(first.0 + names.count));
            names.count += 1;
            names.has_repeat |= before.is_some_and(|variable| variable.0 >= first.0);
            self.hidden.push((name, before));
            let level = self.hidden.len() as u32;
            self.code.variables.push(Variable { name, level, is_addressed: false, is_mu: false });
        }
        names
    }

    /// Resolves `body`, and closes the scope of `names`, all of whose uses are then known.
    fn last_in_scope(&mut self, names: Names, body: &'p Term) -> (Names, NodeId) {
        let body = self.term(body);
        for (name, before) in self.hidden.drain(self.hidden.len() - names.count as usize..).rev() {
            self.meanings[name.index()] = before;
        }
        let has_address = names.iter().any(|variable| self.code[variable].is_addressed);
        (Names { has_address, ..names }, body)
    }

    fn variable_mut(&mut self, id: VariableId) -> &mut Variable {
        &mut self.code.variables[id.0 as usize]
    }

    fn add(&mut self, node: Node<'p>, source: Source<'p>) -> NodeId {
        self.code.nodes.push(node);
        self.code.sources.push(source);
        NodeId(self.code.nodes.len() as u32 - 1)
    }
}
