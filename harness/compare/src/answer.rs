//! What a subject says about a program, in any language.

use std::fmt;

use funcheck_syntax::Span;

/// One subject's answer. Its `Display` is the outcome line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    /// A value or `type T`, in its language's one canonical spelling.
    Value(String),
    /// No rule applies.
    Stuck {
        /// Why, if the subject tells kinds apart.
        kind: Option<String>,
        /// Where, if the subject knows.
        site: Option<Site>,
    },
    /// The language leaves the outcome open.
    Unspecified {
        /// In what way.
        kind: String,
        /// Where, if the subject knows.
        site: Option<Site>,
    },
    /// A type checker's refusal.
    IllTyped,
    /// The text does not parse.
    SyntaxError,
    /// The step or memory budget ran out.
    OutOfFuel,
    /// The subject has no rule for this feature.
    Unsupported(String),
    /// There is no answer, for the reason given.
    Failed(Failure, String),
}

/// Where a run stopped.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    /// At this redex in the source.
    Source(Span),
    /// With this term.
    Term(String),
}

/// The ways to give no answer. None of them passes for stuck.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Failure {
    /// A built-in engine panicked.
    Panic,
    /// The process died, passed a limit, or ended with a status that its answer does not allow.
    Crash,
    /// The process used up its time.
    Timeout,
    /// The last line is not an outcome.
    Unreadable,
    /// A long-lived process wrote a line that is not a reply, and then waited until its time was up.
    UnreadableThenIdle,
}

/// An answer without its particulars. Two failures are alike if their answers' classes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Class {
    /// A value or a type.
    Value,
    /// Stuck, of any kind.
    Stuck,
    /// Unspecified, of any kind.
    Unspecified,
    /// Ill-typed.
    IllTyped,
    /// A syntax error.
    SyntaxError,
    /// Out of fuel.
    OutOfFuel,
    /// Unsupported.
    Unsupported,
    /// No answer.
    Failed(Failure),
}

impl Class {
    /// The class in a word.
    pub fn name(self) -> &'static str {
        match self {
            Class::Value => "value",
            Class::Stuck => "stuck",
            Class::Unspecified => "unspecified",
            Class::IllTyped => "ill-typed",
            Class::SyntaxError => "syntax-error",
            Class::OutOfFuel => "out-of-fuel",
            Class::Unsupported => "unsupported",
            Class::Failed(Failure::Panic) => "panic",
            Class::Failed(Failure::Crash) => "crash",
            Class::Failed(Failure::Timeout) => "timeout",
            Class::Failed(Failure::Unreadable | Failure::UnreadableThenIdle) => "unreadable",
        }
    }

    /// Whether a subject that answers so has used all its time.
    pub fn is_timeout(self) -> bool {
        matches!(self, Class::Failed(Failure::Timeout | Failure::UnreadableThenIdle))
    }
}

impl Answer {
    /// The answer's class.
    pub fn class(&self) -> Class {
        match self {
            Answer::Value(_) => Class::Value,
            Answer::Stuck { .. } => Class::Stuck,
            Answer::Unspecified { .. } => Class::Unspecified,
            Answer::IllTyped => Class::IllTyped,
            Answer::SyntaxError => Class::SyntaxError,
            Answer::OutOfFuel => Class::OutOfFuel,
            Answer::Unsupported(_) => Class::Unsupported,
            Answer::Failed(failure, _) => Class::Failed(*failure),
        }
    }

    /// Where the run stopped, if that is known.
    pub fn site(&self) -> Option<&Site> {
        match self {
            Answer::Stuck { site, .. } | Answer::Unspecified { site, .. } => site.as_ref(),
            _ => None,
        }
    }

    /// Whether the two agree in all that both of them tell.
    pub fn agrees_with(&self, other: &Answer) -> bool {
        fn where_told<T: PartialEq>(a: Option<T>, b: Option<T>) -> bool {
            a.zip(b).is_none_or(|(a, b)| a == b)
        }
        let same_line = match (self, other) {
            (Answer::Stuck { kind: a, .. }, Answer::Stuck { kind: b, .. }) => {
                where_told(a.as_ref(), b.as_ref())
            }
            (Answer::Unspecified { kind: a, .. }, Answer::Unspecified { kind: b, .. }) => a == b,
            (Answer::Failed(..), _) => false,
            _ => self == other,
        };
        same_line && where_told(self.site(), other.site())
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let class = self.class().name();
        match self {
            Answer::Value(line) => f.write_str(line),
            Answer::Stuck { kind: Some(detail), .. }
            | Answer::Unspecified { kind: detail, .. }
            | Answer::Unsupported(detail) => write!(f, "{class} {detail}"),
            _ => f.write_str(class),
        }
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Site::Source(span) => write!(f, "bytes {} to {}", span.start, span.end),
            Site::Term(term) => write!(f, "`{}`", funcheck_syntax::abbreviate(term, 200)),
        }
    }
}
