//! Puts a failed equation into words.

use funcheck_syntax::{OutOfFuel, Span};

use crate::declarations::Declarations;
use crate::error::{Rejection, TypeError, quoted};
use crate::sketch;
use crate::tree::{Graph, Head, Layer, TypeId};

/// An equation: the term or pattern `at` has type `found`, where `expected` is needed.
#[derive(Clone, Copy)]
pub(crate) struct Equation {
    pub(crate) at: Span,
    pub(crate) found: TypeId,
    pub(crate) expected: TypeId,
    pub(crate) reason: Reason,
}

/// Why a type is expected, and the span of what expects it.
#[derive(Clone, Copy)]
pub(crate) struct Reason(pub(crate) Role, pub(crate) Span);

/// What a term or pattern is to its surroundings.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Operand,
    Compared,
    Assigned,
    Condition,
    Branch,
    Callee,
    Argument,
    Item,
    Field,
    Pattern,
    CaseBody,
    Definition,
    /// Any other part of a larger form.
    Part,
}

/// Why an equation was not solved.
pub(crate) enum Conflict {
    /// These parts of the found and of the expected type differ outermost.
    Different(TypeId, TypeId),
    /// The variable occurs in the type that it would have to equal.
    Circular(TypeId, TypeId),
    OutOfFuel,
}

impl From<OutOfFuel> for Conflict {
    fn from(_: OutOfFuel) -> Conflict {
        Conflict::OutOfFuel
    }
}

#[cold]
pub(crate) fn explain(
    conflict: Conflict,
    equation: Equation,
    graph: &dyn Graph,
    declarations: &Declarations,
) -> Rejection {
    let mut names = sketch::in_order_of_appearance();
    let mut show = |ty| format!("`{}`", sketch::of_type(graph, ty, declarations, &mut names));
    let (expected, found) = (show(equation.expected), show(equation.found));
    let mut message = format!("expected {expected}, found {found}");
    match conflict {
        Conflict::OutOfFuel => return Rejection::OutOfFuel,
        Conflict::Circular(variable, within) => {
            let (variable, within) = (show(variable), show(within));
            message += &format!(": no type contains itself, so {variable} cannot be {within}");
        }
        Conflict::Different(found_part, expected_part) => {
            let (expected_part, found_part) = (show(expected_part), show(found_part));
            if (&expected_part, &found_part) != (&expected, &found) {
                message += &format!(": {found_part} is not {expected_part}");
            }
        }
    }
    let Reason(role, origin) = equation.reason;
    let error = TypeError::new(message, equation.at, format!("this has type {found}"))
        .with_label(origin, format!("{} {expected}", role.demand()));
    Rejection::IllTyped(match conflict {
        Conflict::Different(a, b) => point_out_namesakes(error, [a, b], graph, declarations),
        _ => error,
    })
}

/// "Expected `t`, found `t`" needs a word more.
fn point_out_namesakes(
    error: TypeError,
    types: [TypeId; 2],
    graph: &dyn Graph,
    declarations: &Declarations,
) -> TypeError {
    let name = |datatype| declarations.name(Head::Data(datatype));
    match types.map(|ty| graph.layer(ty)) {
        [Layer::Built(Head::Data(found), _), Layer::Built(Head::Data(expected), _)]
            if name(found) == name(expected) =>
        {
            let name = quoted(name(found));
            error
                .with_label(declarations.span(expected), format!("the {name} that is expected"))
                .with_label(declarations.span(found), format!("the {name} that is found"))
                .with_hint("each `datatype` makes a new type, even under an old name")
        }
        _ => error,
    }
}

impl Role {
    /// What is said of a [`Reason`]'s span, before the expected type.
    fn demand(self) -> &'static str {
        match self {
            Role::Operand => "this operation needs",
            Role::Compared => "the other operand has type",
            Role::Assigned => "this location holds",
            Role::Condition => "the condition of this `if` must have type",
            Role::Branch => "the other branch has type",
            Role::Callee => "this application needs a function,",
            Role::Argument => "this function takes",
            Role::Item => "the items of this list have type",
            Role::Field => "this constructor needs",
            Role::Pattern => "the patterns of this function need",
            Role::CaseBody => "the other cases of this function give",
            Role::Definition => "the uses of the name that this binds need",
            Role::Part => "this needs",
        }
    }
}
