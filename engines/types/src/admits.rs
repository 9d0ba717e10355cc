//! Whether a printed value has a type.

use funcheck_syntax::outcome::{Part, Value};

use crate::declarations::Declarations;
use crate::tree::{Form, Head, Tree};

pub(crate) fn admits(tree: &Tree, declarations: &Declarations, value: &Value) -> bool {
    let mut check = Check { declarations, arguments: Vec::new(), open: Vec::new() };
    check.open.push(Row::Fixed(std::slice::from_ref(tree), None));
    value.parts().iter().all(|part| check.take(part).is_some())
}

struct Check<'a> {
    declarations: &'a Declarations,
    /// The type arguments of each constructor met so far, one run after another.
    arguments: Vec<Expected<'a>>,
    /// What the open lists, tuples and constructors still expect, innermost last.
    open: Vec<Row<'a>>,
}

/// Where a field's type arguments start in [`Check::arguments`]; `None` for the answer itself.
/// Substituting them instead could double the type at each level of a nested datatype.
type Instance = Option<usize>;

type Expected<'a> = (&'a Tree, Instance);

enum Row<'a> {
    /// Any number of items.
    Repeated(Expected<'a>),
    /// Exactly these.
    Fixed(&'a [Tree], Instance),
}

impl<'a> Check<'a> {
    /// Moves past one part of the value, if it is what the type expects.
    fn take(&mut self, part: &Part<'_>) -> Option<()> {
        if *part == Part::End {
            return matches!(self.open.pop()?, Row::Repeated(_) | Row::Fixed([], _)).then_some(());
        }
        let (tree, instance) = self.next_expected()?;
        let Form::Built(head, parts) = tree.kind() else { return None };
        match (part, *head) {
            (Part::Int(_), Head::Int)
            | (Part::Bool(_), Head::Bool)
            | (Part::Str(_), Head::Str)
            | (Part::Function, Head::Arrow)
            | (Part::Location, Head::Ref) => {}
            (Part::List, Head::List) => self.open.push(Row::Repeated((&parts[0], instance))),
            (Part::Tuple, Head::Tuple) => self.open.push(Row::Fixed(parts, instance)),
            (Part::Constant(name), Head::Data(datatype)) => {
                self.declarations.constructor(datatype, name).filter(|c| c.fields.is_none())?;
            }
            (Part::Constructor(name), Head::Data(datatype)) => {
                let fields = self.declarations.constructor(datatype, name)?.fields.as_ref()?;
                self.open.push(Row::Fixed(fields, Some(self.arguments.len())));
                for argument in parts {
                    self.arguments.push(self.resolve((argument, instance)));
                }
            }
            _ => return None,
        }
        Some(())
    }

    fn next_expected(&mut self) -> Option<Expected<'a>> {
        let expected = match self.open.last_mut()? {
            Row::Repeated(item) => *item,
            Row::Fixed(rest, instance) => (rest.split_off_first()?, *instance),
        };
        Some(self.resolve(expected))
    }

    /// Replaces a datatype's parameter by its argument.
    fn resolve(&self, (tree, instance): Expected<'a>) -> Expected<'a> {
        match (tree.kind(), instance) {
            (Form::Variable(index), Some(start)) => self.arguments[start + index],
            _ => (tree, instance),
        }
    }
}
