//! A program's `datatype` declarations, checked and with their names resolved.

use funcheck_syntax::types::{Constructor, Datatype, Type, TypeKind};
use funcheck_syntax::{Fuel, Name, Span, deeper};
use rustc_hash::FxHashMap;

use crate::error::{Rejection, TypeError, arguments, quoted};
use crate::scope::Scope;
use crate::tree::{Form, Head, Tree};

/// Fuel for checking one constructor, parameter or part of a field.
const PART_COST: u64 = 40;

/// The types that need no declaration, with their numbers of arguments.
const BUILT_IN: [(&str, Head, usize); 5] = [
    ("int", Head::Int, 0),
    ("bool", Head::Bool, 0),
    ("string", Head::Str, 0),
    ("list", Head::List, 1),
    ("ref", Head::Ref, 1),
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    datatypes: Vec<Declared>,
    /// The constructors of all datatypes, in source order.
    pub(crate) signatures: Vec<Signature>,
}

#[derive(Clone, Debug)]
struct Declared {
    name: Name,
    parameters: usize,
    span: Span,
    /// Positions in [`Declarations::signatures`].
    constructors: FxHashMap<Name, usize>,
}

/// A constructor's type: from its fields to its datatype over all the parameters.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    pub(crate) datatype: u32,
    pub(crate) parameters: usize,
    /// `None` where the declaration has no parentheses.
    pub(crate) fields: Option<Vec<Tree>>,
}

/// The datatypes and constructors that can be named at some point of the program.
#[derive(Default)]
pub(crate) struct Visible<'p> {
    pub(crate) datatypes: Scope<&'p str, u32>,
    /// Positions in [`Declarations::signatures`].
    pub(crate) constructors: Scope<&'p str, usize>,
}

impl Declarations {
    /// Checks a declaration, and makes its type and its constructors visible.
    pub(crate) fn declare<'p>(
        &mut self,
        declaration: &'p Datatype,
        visible: &mut Visible<'p>,
        fuel: &mut Fuel,
    ) -> Result<(), Rejection> {
        let (name, parameters) = read_head(&declaration.head)?;
        fuel.spend(PART_COST * (1 + parameters.len() + declaration.constructors.len()) as u64)?;
        let (datatype, span) = (self.datatypes.len() as u32, declaration.head.span);
        visible.datatypes.bind(name, datatype);
        self.datatypes.push(Declared {
            name: name.clone(),
            parameters: parameters.len(),
            span,
            constructors: FxHashMap::default(),
        });
        for Constructor { name, fields } in &declaration.constructors {
            let mut reader = FieldReader { known: self, visible, parameters: &parameters, fuel };
            let fields = fields.as_ref().map(|fields| reader.read_all(fields)).transpose()?;
            let position = self.signatures.len();
            let siblings = &mut self.datatypes[datatype as usize].constructors;
            if siblings.insert(name.clone(), position).is_some() {
                let message = format!("the constructor {} is declared twice", quoted(name));
                return Err(TypeError::new(message, span, "in this datatype").into());
            }
            visible.constructors.bind(name, position);
            self.signatures.push(Signature { datatype, parameters: parameters.len(), fields });
        }
        Ok(())
    }

    pub(crate) fn constructor(&self, datatype: u32, name: &str) -> Option<&Signature> {
        let position = self.datatypes[datatype as usize].constructors.get(name)?;
        Some(&self.signatures[*position])
    }

    /// The head of a datatype's declaration.
    pub(crate) fn span(&self, datatype: u32) -> Span {
        self.datatypes[datatype as usize].span
    }

    /// Empty for arrows and tuples.
    pub(crate) fn name(&self, head: Head) -> &str {
        match head {
            Head::Data(datatype) => &self.datatypes[datatype as usize].name,
            _ => BUILT_IN.iter().find(|entry| entry.1 == head).map_or("", |entry| entry.0),
        }
    }

    /// The written type that `head` builds from `parts`.
    pub(crate) fn write(&self, head: Head, parts: Vec<Type>) -> Type {
        Type::from(match head {
            Head::Arrow => {
                let [from, to] = parts.try_into().expect("an arrow has two sides");
                TypeKind::Arrow(from, to)
            }
            Head::Tuple => TypeKind::Tuple(parts),
            Head::Data(datatype) => {
                TypeKind::Named(parts, self.datatypes[datatype as usize].name.clone())
            }
            _ => TypeKind::Named(parts, self.name(head).into()),
        })
    }
}

/// A datatype's parameters, with their positions.
type Parameters<'p> = FxHashMap<&'p str, usize>;

fn read_head(head: &Type) -> Result<(&Name, Parameters<'_>), TypeError> {
    let malformed = |at, remark| {
        TypeError::new("a datatype must be declared as a name over type variables", at, remark)
            .with_hint("write `datatype t`, `datatype 'a t` or `datatype ('a, 'b) t`")
    };
    let TypeKind::Named(written, name) = head.kind() else {
        return Err(malformed(head.span, "not a name"));
    };
    if built_in(name).is_some() {
        let message = format!("the built-in type {} cannot be declared again", quoted(name));
        return Err(TypeError::new(message, head.span, "declared here"));
    }
    let mut parameters = Parameters::default();
    for (position, parameter) in written.iter().enumerate() {
        let TypeKind::Var(variable) = parameter.kind() else {
            return Err(malformed(parameter.span, "not a type variable"));
        };
        if let Some(first) = parameters.insert(variable, position) {
            let message = format!("the parameter {} is repeated", quoted(parameter));
            return Err(TypeError::new(message, parameter.span, "repeated here")
                .with_label(written[first].span, "first named here"));
        }
    }
    Ok((name, parameters))
}

fn built_in(name: &str) -> Option<(Head, usize)> {
    BUILT_IN.iter().find(|entry| entry.0 == name).map(|&(_, head, arity)| (head, arity))
}

struct FieldReader<'a, 'p> {
    known: &'a Declarations,
    visible: &'a Visible<'p>,
    parameters: &'a Parameters<'p>,
    fuel: &'a mut Fuel,
}

impl<'p> FieldReader<'_, 'p> {
    fn read_all(&mut self, written: &'p [Type]) -> Result<Vec<Tree>, Rejection> {
        written.iter().map(|part| self.read(part)).collect()
    }

    fn read(&mut self, written: &'p Type) -> Result<Tree, Rejection> {
        self.fuel.spend(PART_COST)?;
        deeper(|| {
            Ok(Tree::from(match written.kind() {
                TypeKind::Var(name) => Form::Variable(self.parameter(name, written)?),
                TypeKind::Named(parts, name) => {
                    Form::Built(self.head(name, parts.len(), written.span)?, self.read_all(parts)?)
                }
                TypeKind::Tuple(parts) => Form::Built(Head::Tuple, self.read_all(parts)?),
                TypeKind::Arrow(from, to) => {
                    Form::Built(Head::Arrow, vec![self.read(from)?, self.read(to)?])
                }
            }))
        })
    }

    fn parameter(&self, name: &str, written: &Type) -> Result<usize, TypeError> {
        self.parameters.get(name).copied().ok_or_else(|| {
            let message = format!("{} is not a parameter of this datatype", quoted(written));
            TypeError::new(message, written.span, "unknown type variable")
                .with_hint("parameters stand before the datatype's name, as in `datatype 'a t`")
        })
    }

    fn head(&self, name: &'p str, given: usize, at: Span) -> Result<Head, TypeError> {
        let declared = self.visible.datatypes.get(name).map(|datatype| {
            (Head::Data(datatype), self.known.datatypes[datatype as usize].parameters)
        });
        let Some((head, arity)) = declared.or_else(|| built_in(name)) else {
            let message = format!("the type {} is not declared", quoted(name));
            return Err(TypeError::new(message, at, "unknown type")
                .with_hint("a datatype may use itself and the types declared before it"));
        };
        if given != arity {
            let message = format!("the type {} takes {}", quoted(name), arguments(arity));
            return Err(TypeError::new(message, at, format!("given {}", arguments(given))));
        }
        Ok(head)
    }
}
