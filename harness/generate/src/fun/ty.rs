//! The types that steer generation: FUN's own, and three that only the generator knows.

use std::rc::Rc;
use std::slice;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Ty {
    Int,
    Bool,
    Str,
    List(Rc<Ty>),
    Ref(Rc<Ty>),
    Tuple(Rc<[Ty]>),
    /// The argument and the result.
    Fun(Rc<[Ty; 2]>),
    /// One of the program's datatypes, by position, and its arguments.
    Data(usize, Rc<[Ty]>),
    /// A variable that each use of a polymorphic name or of a constructor replaces.
    Generic(usize),
    /// That variable from inside the polymorphic function, where only an argument has it.
    Rigid(usize),
    /// An integer small enough to recur on.
    Count,
    /// Data of any kind, in a program that need not be well typed.
    Any,
    /// Whatever shows the most: the goal of the program as a whole.
    Report,
}

/// How many [`Ty::Generic`] variables a type may have.
pub(super) const GENERICS: usize = 3;

impl Ty {
    pub(super) fn list(item: Ty) -> Ty {
        Ty::List(Rc::new(item))
    }

    pub(super) fn reference(content: Ty) -> Ty {
        Ty::Ref(Rc::new(content))
    }

    pub(super) fn fun(from: Ty, to: Ty) -> Ty {
        Ty::Fun(Rc::new([from, to]))
    }

    /// Whether a value of this type will do where `goal` is wanted.
    pub(super) fn fits(&self, goal: &Ty) -> bool {
        self == goal || (*goal == Ty::Any && self.is_printable())
    }

    /// What calling or reading a value of this type gives.
    pub(super) fn result(&self) -> Option<&Ty> {
        match self {
            Ty::Fun(sides) => Some(&sides[1]),
            Ty::Ref(content) => Some(content),
            _ => None,
        }
    }

    /// This type, its [`Self::result`], the result of that, and so on.
    pub(super) fn results(&self) -> impl Iterator<Item = &Ty> {
        std::iter::successors(Some(self), |ty| ty.result())
    }

    /// Whether printing a value shows all of it.
    pub(super) fn is_printable(&self) -> bool {
        !self.holds(|part| matches!(part, Ty::Fun(_) | Ty::Ref(_) | Ty::Rigid(_)))
    }

    /// Whether a value of it is short to write.
    pub(super) fn is_small(&self) -> bool {
        self.size() < 10
    }

    fn size(&self) -> usize {
        1 + self.parts().iter().map(Ty::size).sum::<usize>()
    }

    pub(super) fn is_function(&self) -> bool {
        matches!(self, Ty::Fun(_))
    }

    pub(super) fn holds_function(&self) -> bool {
        self.holds(Ty::is_function)
    }

    /// Whether `==` is sure to decide on two values.
    pub(super) fn has_equality(&self) -> bool {
        !self.holds(|part| matches!(part, Ty::Fun(_) | Ty::Rigid(_)))
    }

    pub(super) fn holds(&self, is_sought: fn(&Ty) -> bool) -> bool {
        is_sought(self) || self.parts().iter().any(|part| part.holds(is_sought))
    }

    /// The type with `arguments[n]` in place of each `Generic(n)`.
    pub(super) fn instance(&self, arguments: &[Ty]) -> Ty {
        let each = |parts: &[Ty]| parts.iter().map(|part| part.instance(arguments)).collect();
        match self {
            Ty::Generic(index) => arguments[*index].clone(),
            Ty::List(item) => Ty::list(item.instance(arguments)),
            Ty::Ref(content) => Ty::reference(content.instance(arguments)),
            Ty::Fun(sides) => Ty::fun(sides[0].instance(arguments), sides[1].instance(arguments)),
            Ty::Tuple(parts) => Ty::Tuple(each(parts)),
            Ty::Data(index, parts) => Ty::Data(*index, each(parts)),
            _ => self.clone(),
        }
    }

    /// Whether `goal` is an instance of this type. What that takes is added to `arguments`.
    pub(super) fn solve(&self, goal: &Ty, arguments: &mut [Option<Ty>]) -> bool {
        match (self, goal) {
            (Ty::Generic(index), _) => {
                arguments[*index].get_or_insert_with(|| goal.clone()) == goal
            }
            (Ty::Data(ours, _), Ty::Data(theirs, _)) if ours != theirs => false,
            _ if self.parts().is_empty() => self == goal,
            _ => {
                std::mem::discriminant(self) == std::mem::discriminant(goal)
                    && self.parts().len() == goal.parts().len()
                    && self.parts().iter().zip(goal.parts()).all(|(a, b)| a.solve(b, arguments))
            }
        }
    }

    fn parts(&self) -> &[Ty] {
        match self {
            Ty::List(part) | Ty::Ref(part) => slice::from_ref(part),
            Ty::Tuple(parts) | Ty::Data(_, parts) => parts,
            Ty::Fun(sides) => sides.as_slice(),
            _ => &[],
        }
    }
}
