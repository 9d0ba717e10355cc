//! The checks that need no inference: scopes, declarations, and forms that are never well typed.

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::term::{Binding, Pattern, PatternKind, Program, Symbol, Term, TermKind};
use funcheck_syntax::{Fuel, Span, deeper};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::declarations::{Declarations, Signature, Visible};
use crate::error::{Rejection, TypeError, arguments, quoted};
use crate::scope::Scope;
use crate::terms::{patterns_within, subterms};

/// Fuel for one term, pattern or binding.
const NODE_COST: u64 = 12;

/// A program that can be ill-typed only by an equation between types.
///
/// Every name in it is bound, once by its binder; every constructor is declared and has the right
/// number of arguments; `&` is not applied to a name of `mu`'s; and it has no `BadBinding`,
/// `BadExpression` or `PatternKind::Other`.
pub(crate) struct Survey<'p> {
    pub(crate) program: &'p Program,
    pub(crate) declarations: Declarations,
    /// For each use of a constructor, the position of its signature.
    uses: FxHashMap<Place, usize>,
    /// The bindings of `let` and `letrec` that some `&` refers to.
    addressed: FxHashSet<Place>,
}

/// Tells the nodes of a program apart. Spans cannot: a generated program has none.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Place(usize);

impl Place {
    pub(crate) fn of<T>(node: &T) -> Place {
        Place(std::ptr::from_ref(node).addr())
    }
}

impl<'p> Survey<'p> {
    pub(crate) fn of(program: &'p Program, fuel: &mut Fuel) -> Result<Survey<'p>, Rejection> {
        let survey = Survey {
            program,
            declarations: Declarations::default(),
            uses: FxHashMap::default(),
            addressed: FxHashSet::default(),
        };
        let mut walk = Walk { survey, fuel, names: Scope::default(), visible: Visible::default() };
        walk.term(program.root())?;
        Ok(walk.survey)
    }

    /// The constructor that the term or pattern at this place uses.
    pub(crate) fn signature(&self, place: Place) -> &Signature {
        &self.declarations.signatures[self.uses[&place]]
    }

    pub(crate) fn is_addressed(&self, binding: &Binding) -> bool {
        self.addressed.contains(&Place::of(binding))
    }
}

struct Walk<'p, 'f> {
    survey: Survey<'p>,
    fuel: &'f mut Fuel,
    /// Each name's binder, and the scope's depth when it was bound.
    names: Scope<Symbol, (Binder, usize)>,
    visible: Visible<'p>,
}

#[derive(Clone, Copy)]
enum Binder {
    Binding(Place),
    Pattern,
    Mu,
}

impl<'p> Walk<'p, '_> {
    fn term(&mut self, term: &'p Term) -> Result<(), Rejection> {
        self.fuel.spend(NODE_COST)?;
        let outer = self.names.depth();
        deeper(|| self.inside(term))?;
        self.names.leave(outer);
        Ok(())
    }

    fn inside(&mut self, term: &'p Term) -> Result<(), Rejection> {
        let outer = self.names.depth();
        match term.kind() {
            TermKind::Var(name) => _ = self.binder(*name, term.span)?,
            TermKind::AddressOf(name) => self.address(*name, term.span)?,
            TermKind::Constructor(name, items) => {
                self.constructor(*name, items.as_ref().map(Vec::len), Place::of(term), term.span)?;
            }
            TermKind::Let(bindings, body) => {
                bindings.iter().try_for_each(|binding| self.term(&binding.value))?;
                self.bindings(bindings, term.span)?;
                return self.term(body);
            }
            TermKind::Letrec(bindings, _) => self.bindings(bindings, term.span)?,
            TermKind::Mu(name, _) => self.bind(*name, Binder::Mu, outer, term.span)?,
            TermKind::Fun(cases) => {
                return cases.iter().try_for_each(|case| {
                    self.pattern(&case.pattern)?;
                    self.term(&case.body)?;
                    self.names.leave(outer);
                    Ok(())
                });
            }
            TermKind::Datatype(declaration, body) => {
                let depths = (self.visible.datatypes.depth(), self.visible.constructors.depth());
                self.survey.declarations.declare(declaration, &mut self.visible, self.fuel)?;
                self.term(body)?;
                self.visible.datatypes.leave(depths.0);
                self.visible.constructors.leave(depths.1);
                return Ok(());
            }
            TermKind::BadBinding(whole) => return Err(bad_binding(whole).into()),
            TermKind::BadExpression(_) => return Err(bad_expression(term.span).into()),
            _ => {}
        }
        subterms(term).try_for_each(|subterm| self.term(subterm))
    }

    fn pattern(&mut self, whole: &'p Pattern) -> Result<(), Rejection> {
        let outer = self.names.depth();
        for pattern in patterns_within(whole) {
            self.fuel.spend(NODE_COST)?;
            match pattern.kind() {
                PatternKind::Var(name) => self.bind(*name, Binder::Pattern, outer, pattern.span)?,
                PatternKind::Constructor(name, items) => {
                    let given = items.as_ref().map(Vec::len);
                    self.constructor(*name, given, Place::of(pattern), pattern.span)?;
                }
                PatternKind::Other(_) => return Err(bad_pattern(pattern.span).into()),
                _ => {}
            }
        }
        Ok(())
    }

    fn bindings(&mut self, bindings: &[Binding], at: Span) -> Result<(), Rejection> {
        self.fuel.spend(NODE_COST * bindings.len() as u64)?;
        let outer = self.names.depth();
        for binding in bindings {
            self.bind(binding.name, Binder::Binding(Place::of(binding)), outer, at)?;
        }
        Ok(())
    }

    /// Binds one of a group of names. `outer` is the scope's depth before the group.
    fn bind(&mut self, name: Symbol, by: Binder, outer: usize, at: Span) -> Result<(), TypeError> {
        let hidden = self.names.bind(name, (by, self.names.depth()));
        if hidden.is_none_or(|(_, depth)| depth < outer) {
            return Ok(());
        }
        let remark = match by {
            Binder::Pattern => "this pattern has bound it already",
            _ => "two of these bindings have that name",
        };
        Err(TypeError::new(format!("the name {} is bound twice", self.quoted(name)), at, remark))
    }

    fn binder(&self, name: Symbol, at: Span) -> Result<Binder, TypeError> {
        self.names.get(name).map(|(binder, _)| binder).ok_or_else(|| {
            let message = format!("the name {} is not bound", self.quoted(name));
            let error = TypeError::new(message, at, "nothing in scope has this name");
            match self.survey.program.name(name).as_str() {
                "throw" => error.with_hint("`throw` is bound only between `try` and `catch`"),
                _ => error,
            }
        })
    }

    fn address(&mut self, name: Symbol, at: Span) -> Result<(), TypeError> {
        match self.binder(name, at)? {
            Binder::Binding(place) => _ = self.survey.addressed.insert(place),
            Binder::Pattern => {}
            Binder::Mu => {
                let message = format!("{} has no address, as `mu` binds it", self.quoted(name));
                return Err(TypeError::new(message, at, "its address is taken here"));
            }
        }
        Ok(())
    }

    /// Resolves a use of a constructor. `given` is `None` where it has no parentheses.
    fn constructor(
        &mut self,
        name: Symbol,
        given: Option<usize>,
        place: Place,
        at: Span,
    ) -> Result<(), TypeError> {
        let fault = |fault: &str| format!("the constructor {} {fault}", self.quoted(name));
        let Some(position) = self.visible.constructors.get(self.survey.program.name(name)) else {
            return Err(TypeError::new(
                fault("is not declared"),
                at,
                "no datatype in scope has it",
            ));
        };
        let signature = &self.survey.declarations.signatures[position];
        let declared = signature.fields.as_ref().map(Vec::len);
        if given != declared {
            let message = fault(&format!("takes {}", row(declared)));
            return Err(TypeError::new(message, at, format!("given {}", row(given)))
                .with_label(self.survey.declarations.span(signature.datatype), "its datatype"));
        }
        self.survey.uses.insert(place, position);
        Ok(())
    }

    fn quoted(&self, name: Symbol) -> String {
        quoted(self.survey.program.name(name))
    }
}

/// What follows a constructor, in words.
fn row(length: Option<usize>) -> String {
    match length {
        None => "no arguments and no parentheses".to_owned(),
        Some(0) => "empty parentheses".to_owned(),
        Some(count) => arguments(count),
    }
}

fn bad_binding(whole: &Expr) -> TypeError {
    let bindings = match whole.kind() {
        ExprKind::Let(bindings, _) | ExprKind::Letrec(bindings, _) => bindings.as_slice(),
        _ => &[],
    };
    let mut heads = bindings.iter().map(|binding| binding.left.spine().0);
    let culprit = heads.find(|head| !matches!(head.kind(), ExprKind::Var(_))).unwrap_or(whole);
    TypeError::new("the left side of a binding must start with a name", culprit.span, "not a name")
        .with_hint("to take a value apart, apply a function to it: `(fun {a, b} -> …) pair`")
}

fn bad_expression(at: Span) -> TypeError {
    TypeError::new("`[h | t]` is a pattern, not an expression", at, "outside any pattern")
        .with_hint("build the list with `cons h t`")
}

fn bad_pattern(at: Span) -> TypeError {
    TypeError::new("this pattern can match nothing", at, "not a form of pattern")
        .with_hint("a pattern is a name, a literal, or a list, tuple or constructor of patterns")
}
