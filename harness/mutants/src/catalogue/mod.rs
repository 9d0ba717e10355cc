//! The mistakes, as data: one file for each topic.
//!
//! An entry gives a mistake its words and its switch. The code that makes the mistake is wherever
//! that switch is asked for.

use std::fmt;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// Lists a topic's mistakes, and makes an enum of their switches under the topic's name.
macro_rules! mistakes {
    ($topic:ident: $($switch:ident $name:literal {
        as_if: $diagnosis:literal,
        advice: $advice:literal,
        example: $example:literal,
        right: $right:literal, wrong: $wrong:literal,
    })+) => {
        #[derive(Clone, Copy)]
        pub(crate) enum $topic {
            $($switch),+
        }

        impl From<$topic> for super::Switch {
            #[inline]
            fn from(switch: $topic) -> Self {
                Self { topic: super::Topic::$topic, bit: 1 << switch as u32 }
            }
        }

        pub(super) const MISTAKES: &[super::Mistake] = &[$(super::Mistake {
            name: $name,
            topic: super::Topic::$topic,
            role: super::Topic::$topic.role(),
            diagnosis: $diagnosis,
            advice: $advice,
            example: $example,
            right_answer: $right,
            wrong_answer: $wrong,
            bit: 1 << $topic::$switch as u32,
        }),+];
    };
}

mod continuations;
mod depth;
mod equality;
mod exceptions;
mod grammar;
mod leniency;
mod matching;
mod numbers;
mod order;
mod printing;
mod recursion;
mod relations;
mod scope;
mod store;
mod sugar;
mod tokens;
mod typing;

pub(crate) use self::{
    continuations::Continuations, depth::Depth, equality::Equality, exceptions::Exceptions,
    grammar::Grammar, leniency::Leniency, matching::Matching, numbers::Numbers, order::Order,
    printing::Printing, recursion::Recursion, scope::Scope, store::Store, sugar::Sugar,
    tokens::Tokens, typing::Typing,
};

const TOPICS: [&[Mistake]; 16] = [
    tokens::MISTAKES,
    grammar::MISTAKES,
    sugar::MISTAKES,
    scope::MISTAKES,
    order::MISTAKES,
    numbers::MISTAKES,
    equality::MISTAKES,
    matching::MISTAKES,
    store::MISTAKES,
    recursion::MISTAKES,
    continuations::MISTAKES,
    exceptions::MISTAKES,
    depth::MISTAKES,
    leniency::MISTAKES,
    printing::MISTAKES,
    typing::MISTAKES,
];

/// Every mistake, topic by topic.
pub fn catalogue() -> &'static [Mistake] {
    static ALL: LazyLock<Vec<Mistake>> = LazyLock::new(|| TOPICS.concat());
    &ALL
}

/// The mistake of this name.
pub fn find(name: &str) -> Option<&'static Mistake> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Mistake>> =
        LazyLock::new(|| catalogue().iter().map(|mistake| (mistake.name, mistake)).collect());
    BY_NAME.get(name).copied()
}

/// One way to get FUN wrong.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mistake {
    /// Unique, in kebab case.
    pub name: &'static str,
    /// The part of the language that it gets wrong.
    pub topic: Topic,
    /// The kind of program that can make it.
    pub role: Role,
    /// Completes "behaves as if …".
    pub diagnosis: &'static str,
    /// The rule, put so as to help one who made the mistake.
    pub advice: &'static str,
    /// A small closed program that shows it, spelled as funcheck prints programs.
    pub example: &'static str,
    /// The correct answer line for the example.
    pub right_answer: &'static str,
    /// The answer line for the example with this mistake alone.
    pub wrong_answer: &'static str,
    /// Its switch within the topic.
    bit: u64,
}

/// What an implementation does with a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    /// It parses and runs it.
    Evaluator,
    /// It infers its type.
    TypeChecker,
}

/// A part of the language. It displays as one word in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Topic {
    /// Names, literals and escapes.
    Tokens,
    /// Precedence, associativity and brackets.
    Grammar,
    /// Currying and the built-ins on lists.
    Sugar,
    /// Which binding a name means.
    Scope,
    /// What is evaluated, and when.
    Order,
    /// Integers and their operators.
    Numbers,
    /// `==` and `!=`.
    Equality,
    /// Patterns and cases.
    Matching,
    /// `ref`, `&`, `@` and `:=`.
    Store,
    /// `letrec` and `mu`.
    Recursion,
    /// `callcc`.
    Continuations,
    /// `try` and `throw`.
    Exceptions,
    /// Deep recursion and long loops.
    Depth,
    /// Going on where a program should be stuck.
    Leniency,
    /// How a value is shown.
    Printing,
    /// Type inference.
    Typing,
}

impl Topic {
    const fn role(self) -> Role {
        if matches!(self, Topic::Typing) { Role::TypeChecker } else { Role::Evaluator }
    }
}

impl fmt::Display for Topic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// A mistake, as the code that makes it asks for it.
#[derive(Clone, Copy)]
pub(crate) struct Switch {
    topic: Topic,
    bit: u64,
}

/// The mistakes that are on.
#[derive(Clone, Copy)]
pub(crate) struct Switches([u64; TOPICS.len()]);

impl Switches {
    pub(crate) fn new(role: Role, mistakes: &[&Mistake]) -> Switches {
        let mut bits = [0; TOPICS.len()];
        for mistake in mistakes.iter().filter(|mistake| mistake.role == role) {
            bits[mistake.topic as usize] |= mistake.bit;
        }
        Switches(bits)
    }

    #[inline]
    pub(crate) fn has(&self, switch: impl Into<Switch>) -> bool {
        let Switch { topic, bit } = switch.into();
        self.0[topic as usize] & bit != 0
    }

    /// Whether any mistake of `topic` is on.
    pub(crate) fn touch(&self, topic: Topic) -> bool {
        self.0[topic as usize] != 0
    }
}
