//! `datatype` declarations, and the uses of their constructors.

use funcheck_syntax::types::{self as written, Constructor, Datatype, TypeKind};
use rustc_hash::FxHashSet;

use super::types::{Head, Node, Scheme, Type};
use super::{Checked, Checker, Failure, require};
use crate::catalogue::Typing;
use crate::term::Tree;

/// The built-in types, and how many arguments each takes.
const BUILT_IN: [(&str, usize); 5] =
    [("int", 0), ("bool", 0), ("string", 0), ("list", 1), ("ref", 1)];

/// What is declared at the current term, innermost last.
#[derive(Default)]
pub(super) struct Declarations<'a> {
    types: Vec<DeclaredType<'a>>,
    /// Each constructor's scheme is for a tuple of its result and then its fields.
    constructors: Vec<(&'a Constructor, Scheme<'a>)>,
    /// All declarations so far, in scope or not.
    count: u32,
}

#[derive(Clone, Copy)]
struct DeclaredType<'a> {
    name: &'a str,
    arity: usize,
    identity: u32,
}

impl<'a> Checker<'a> {
    pub(super) fn datatype(
        &mut self,
        declaration: &'a Datatype,
        body: Tree<'a>,
    ) -> Checked<Type<'a>> {
        let outer = (self.declarations.types.len(), self.declarations.constructors.len());
        self.declare(declaration)?;
        let result = self.infer(body)?;
        if !self.has(Typing::DeclarationsLeak) {
            self.declarations.types.truncate(outer.0);
            self.declarations.constructors.truncate(outer.1);
        }
        Ok(result)
    }

    /// The type of `name`, or of `name(arguments)`.
    pub(super) fn constructed(
        &mut self,
        name: &str,
        arguments: Option<&[Type<'a>]>,
    ) -> Checked<Type<'a>> {
        self.fuel.spend(self.declarations.constructors.len() as u64)?;
        let mut in_scope = self.declarations.constructors.iter();
        let &(declared, scheme) =
            in_scope.rfind(|(c, _)| c.name == name).ok_or(Failure::IllTyped)?;
        let fields = declared.fields.as_ref().map(Vec::len);
        require(fields == arguments.map(<[_]>::len) || self.has(Typing::ConstructorArityIgnored))?;
        let Node::Built(_, [result, fields @ ..]) = self.instantiate(scheme)?.get() else {
            return Err(Failure::IllTyped);
        };
        for (field, argument) in fields.iter().zip(arguments.unwrap_or_default()) {
            self.unify(field, argument)?;
        }
        Ok(result)
    }

    fn declare(&mut self, declaration: &'a Datatype) -> Checked<()> {
        let (name, parameters) = name_and_parameters(&declaration.head).ok_or(Failure::IllTyped)?;
        require(BUILT_IN.iter().all(|&(built_in, _)| built_in != name))?;
        require(distinct(parameters.iter().copied()))?;
        require(distinct(declaration.constructors.iter().map(|c| c.name.as_str())))?;
        self.declarations.count += 1;
        let identity = if self.has(Typing::DatatypesByName) { 1 } else { self.declarations.count };
        let declared = DeclaredType { name, arity: parameters.len(), identity };
        if !self.has(Typing::DatatypesNotRecursive) {
            self.declarations.types.push(declared);
        }
        self.declare_constructors(declared, &parameters, &declaration.constructors)?;
        self.declarations.types.push(declared);
        Ok(())
    }

    fn declare_constructors(
        &mut self,
        declared: DeclaredType<'a>,
        parameters: &[&'a str],
        constructors: &'a [Constructor],
    ) -> Checked<()> {
        let shared = self.has(Typing::MonomorphicConstructors);
        // At level 0 no `let` can generalize it.
        let variable =
            |index| self.node(if shared { Node::Unknown(0) } else { Node::Quantified(index) });
        let variables: Vec<_> = (0..parameters.len()).map(variable).collect();
        let result = self.build(Head::Named(declared.name, declared.identity), &variables);
        let scope: Vec<_> = parameters.iter().copied().zip(variables).collect();
        for constructor in constructors {
            let mut parts = vec![result];
            parts.extend(self.fields(constructor.fields.as_deref().unwrap_or_default(), &scope)?);
            let scheme =
                Scheme { variables: parameters.len(), body: self.build(Head::Tuple, &parts) };
            self.declarations.constructors.push((constructor, scheme));
        }
        Ok(())
    }

    fn fields(
        &mut self,
        fields: &'a [written::Type],
        scope: &[(&str, Type<'a>)],
    ) -> Checked<Vec<Type<'a>>> {
        fields.iter().map(|field| self.field(field, scope)).collect()
    }

    fn field(&mut self, field: &'a written::Type, scope: &[(&str, Type<'a>)]) -> Checked<Type<'a>> {
        self.fuel.spend((scope.len() + self.declarations.types.len()) as u64)?;
        self.visit(|this| match field.kind() {
            TypeKind::Var(name) => match scope.iter().find(|(parameter, _)| parameter == name) {
                Some(&(_, variable)) => Ok(variable),
                None => require(this.has(Typing::FreeTypeVariablesAllowed)).map(|()| this.fresh()),
            },
            TypeKind::Named(arguments, name) => {
                let known = this.type_named(name).ok_or(Failure::IllTyped)?;
                require(known.arity == arguments.len())?;
                let arguments = this.fields(arguments, scope)?;
                Ok(this.build(Head::Named(known.name, known.identity), &arguments))
            }
            TypeKind::Tuple(parts) => {
                this.fields(parts, scope).map(|parts| this.build(Head::Tuple, &parts))
            }
            TypeKind::Arrow(from, to) => {
                let (from, to) = (this.field(from, scope)?, this.field(to, scope)?);
                Ok(this.arrow(from, to))
            }
        })
    }

    fn type_named(&self, name: &str) -> Option<DeclaredType<'a>> {
        let built_in = BUILT_IN.map(|(name, arity)| DeclaredType { name, arity, identity: 0 });
        built_in.iter().chain(&self.declarations.types).rfind(|known| known.name == name).copied()
    }
}

/// Takes `('a, 'b) name` apart.
fn name_and_parameters(head: &written::Type) -> Option<(&str, Vec<&str>)> {
    let TypeKind::Named(arguments, name) = head.kind() else { return None };
    let parameters = arguments.iter().map(|argument| match argument.kind() {
        TypeKind::Var(parameter) => Some(parameter.as_str()),
        _ => None,
    });
    Some((name, parameters.collect::<Option<_>>()?))
}

fn distinct<'n>(mut names: impl Iterator<Item = &'n str>) -> bool {
    let mut seen = FxHashSet::default();
    names.all(|name| seen.insert(name))
}
