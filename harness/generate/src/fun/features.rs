//! The parts of FUN beyond its core: a narrower way into [`Part`] and [`Stage`].

use funcheck_syntax::ast::Expr;

use super::{Part, Stage};

/// A part of FUN other than integers, booleans, `if`, `let`, `;` and functions of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// String literals and `^`.
    Strings,
    /// List literals and patterns, `cons`, `head`, `tail` and `null?`.
    Lists,
    /// Tuples and their patterns.
    Tuples,
    /// Constructors and their patterns; leaving them out leaves out [`Feature::Datatypes`] too.
    Constructors,
    /// `datatype` declarations.
    Datatypes,
    /// Patterns other than a name, and functions of several cases.
    Patterns,
    /// `letrec`.
    Letrec,
    /// `mu`.
    Mu,
    /// `ref`, `@` and `:=`; leaving them out leaves out [`Feature::AddressOf`] too.
    References,
    /// `&x`.
    AddressOf,
    /// Continuations in any form: [`Feature::BareCallcc`], and [`Feature::Exceptions`], which are sugar for it.
    Callcc,
    /// The keyword `callcc`.
    BareCallcc,
    /// `try`.
    Exceptions,
    /// Runs that nest more than about ninety calls.
    Deep,
    /// Runs that end stuck.
    Stuck,
}

impl Feature {
    /// Every feature.
    pub const ALL: [Feature; 15] = [
        Feature::Strings,
        Feature::Lists,
        Feature::Tuples,
        Feature::Constructors,
        Feature::Datatypes,
        Feature::Patterns,
        Feature::Letrec,
        Feature::Mu,
        Feature::References,
        Feature::AddressOf,
        Feature::Callcc,
        Feature::BareCallcc,
        Feature::Exceptions,
        Feature::Deep,
        Feature::Stuck,
    ];

    /// Its name on the command line and in assignment files.
    pub fn name(self) -> &'static str {
        self.part().name()
    }

    fn part(self) -> Part {
        match self {
            Feature::Strings => Part::Strings,
            Feature::Lists => Part::Lists,
            Feature::Tuples => Part::Tuples,
            Feature::Constructors => Part::Constructors,
            Feature::Datatypes => Part::Datatypes,
            Feature::Patterns => Part::Patterns,
            Feature::Letrec => Part::Letrec,
            Feature::Mu => Part::Mu,
            Feature::References => Part::References,
            Feature::AddressOf => Part::AddressOf,
            Feature::Callcc => Part::Callcc,
            Feature::BareCallcc => Part::BareCallcc,
            Feature::Exceptions => Part::Exceptions,
            Feature::Deep => Part::Deep,
            Feature::Stuck => Part::Stuck,
        }
    }
}

/// A set of features, in which each has those that it needs. The default is all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Features(pub(super) Stage);

impl Default for Features {
    fn default() -> Features {
        Features(Stage::WHOLE)
    }
}

impl From<Stage> for Features {
    fn from(stage: Stage) -> Features {
        Features(stage)
    }
}

impl Features {
    /// The features that show in a program's text, which [`Feature::Deep`] and [`Feature::Stuck`] do not.
    pub fn written_in(program: &Expr) -> Features {
        let written = Stage::written_in(program);
        let absent = Feature::ALL.into_iter().filter(|feature| !written.has(feature.part()));
        absent.fold(Features::default(), Features::without)
    }

    /// Whether the set has this feature.
    pub fn has(self, feature: Feature) -> bool {
        self.0.has(feature.part())
    }

    /// The set less a feature, and less those that need it.
    #[must_use]
    pub fn without(self, feature: Feature) -> Features {
        Features(self.0.without(feature.part()))
    }

    /// The members.
    pub fn iter(self) -> impl Iterator<Item = Feature> {
        Feature::ALL.into_iter().filter(move |feature| self.has(*feature))
    }
}
