//! How an engine shows its work: to traces, to rule coverage, and to `diff`.

use crate::Span;

/// One of an engine's rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleInfo {
    /// The name or number under which traces show it.
    pub name: &'static str,
    /// What it does, in a line.
    pub summary: &'static str,
}

/// Declares an engine's `enum Rule` and its table `RULES`, in which `rule as usize` is an index.
#[macro_export]
macro_rules! rules {
    ($($variant:ident $name:literal $summary:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Rule {
            $(#[doc = $summary] $variant,)*
        }

        /// The engine's rules. An observer is told their positions in this table.
        pub const RULES: &[$crate::observe::RuleInfo] =
            &[$($crate::observe::RuleInfo { name: $name, summary: $summary },)*];
    };
}

/// Text that is worked out only if the observer asks for it. It is one line of bounded length.
pub type Lazy<'a> = &'a dyn Fn() -> String;

/// Something that a program does in the same way on every engine, whatever its steps are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// A `fun` is applied to the operand, whether or not a case then matches.
    Call,
    /// A continuation is applied to the operand.
    Jump,
    /// `ref` makes a location that holds the operand.
    Allocate,
    /// `@` gives the operand.
    Read,
    /// `:=` stores the operand.
    Write,
}

/// Watches a run. Watching changes neither the outcome nor the fuel that it takes.
pub trait Observer {
    /// The run begins in `state`.
    #[inline]
    fn start(&mut self, _state: Lazy<'_>) {}

    /// The engine's rule number `rule` led to `state`, which has `depth` frames of control waiting.
    #[inline]
    fn step(&mut self, _rule: usize, _depth: usize, _state: Lazy<'_>) {}

    /// The run used `rule` on the way to steps that were reported under other rules. Told once a run.
    #[inline]
    fn congruence(&mut self, _rule: usize) {}

    /// A value is handed to the innermost of `depth` frames, so the calls made on top of it are over.
    ///
    /// Only `cek` tells this.
    #[inline]
    fn returned(&mut self, _depth: usize) {}

    /// The step about to be reported performs `action`, for the term at `site`.
    #[inline]
    fn action(&mut self, _action: Action, _site: Span, _operand: Lazy<'_>) {}
}

/// Watches nothing, and compiles to nothing.
#[derive(Clone, Copy, Debug)]
pub struct Unobserved;

impl Observer for Unobserved {}
