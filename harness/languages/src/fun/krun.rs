//! Where K prints an answer in its own way, or is known to give another.

use funcheck_compare::{Answer, Class};
use funcheck_mutants::{Prepared, TypeAnswer};
use funcheck_syntax::free_names;
use funcheck_syntax::outcome::{Part, StuckKind};

use super::answers::{read_type, value};
use super::tree::FunTree;

pub(super) fn may_print(answer: &Answer, printed: &Answer) -> bool {
    let is_name = |part: &Part| matches!(part, Part::Name(_));
    match (value(answer), value(printed)) {
        // K prints a location as its number.
        (Some(answer), Some(printed)) => {
            let (ours, theirs) = (answer.parts(), printed.parts());
            let is_alike =
                |(a, b): (&Part, &Part)| a == b || matches!((a, b), (Part::Location, Part::Int(_)));
            ours.len() == theirs.len() && ours.iter().zip(&theirs).all(is_alike)
        }
        // A free name looks the same whether it is a value, or what a run is stuck on.
        (Some(answer), None) => {
            printed.class() == Class::Stuck && matches!(&answer.parts()[..], [it] if is_name(it))
        }
        (None, Some(printed)) => is_unbound(answer) && printed.parts().iter().any(is_name),
        (None, None) => false,
    }
}

pub(super) fn difference(
    tree: &FunTree,
    answer: &Answer,
    printed: &Answer,
    fuel: u64,
) -> Option<String> {
    let Answer::Value(line) = printed else { return None };
    // K's exercises add constants, such as `callCC` and the combinators, which read as names here.
    if let Some(name) = free_names(&tree.program).first()
        && (is_unbound(answer) || *answer == Answer::IllTyped)
    {
        return Some(format!("it is in another dialect, which defines `{name}`"));
    }
    let unrestricted =
        funcheck_mutants::find("no-value-restriction").filter(|_| line.starts_with("type "))?;
    match Prepared::new(&tree.expr.to_string()).type_check(&[unrestricted], false, fuel) {
        TypeAnswer::Type(found) if read_type(&format!("type {found}")).as_ref() == Ok(printed) => {
            Some("K's inferencer has no value restriction".to_owned())
        }
        _ => None,
    }
}

fn is_unbound(answer: &Answer) -> bool {
    let unbound = StuckKind::UnboundVariable.name();
    matches!(answer, Answer::Stuck { kind: Some(kind), .. } if kind == unbound)
}
