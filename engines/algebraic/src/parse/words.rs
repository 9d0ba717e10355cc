//! What an atom means at each level.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use funcheck_syntax::{Span, SyntaxError, abbreviate, limits};

use crate::atom::{Atom, Literal, Procedure};
use crate::lexer::CURLY_QUOTES;
use crate::sexp::Level;
use crate::term::Sort;

/// Digits in one fraction. Reducing it takes quadratic time.
const FRACTION_DIGITS: usize = 20_000;

pub(crate) enum Word {
    Keyword,
    Wildcard,
    /// A name that starts in lower case. In a term, some of these mean a built-in.
    Variable,
    Atom(Atom),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keyword {
    /// `φ`, `μ`
    Clause(Sort),
    /// `fun`, `mac`
    Clauses(Sort),
    Sequence,
    Let,
    Letrec,
}

impl Keyword {
    pub(crate) fn spelt(text: &str, level: Level) -> Option<Keyword> {
        match text {
            "φ" | "phi" => Some(Keyword::Clause(Sort::Function)),
            "μ" | "mu" => Some(Keyword::Clause(Sort::Macro)),
            "$" => Some(Keyword::Sequence),
            _ if level == Level::Core => None,
            "fun" => Some(Keyword::Clauses(Sort::Function)),
            "mac" => Some(Keyword::Clauses(Sort::Macro)),
            "let" => Some(Keyword::Let),
            "letrec" => Some(Keyword::Letrec),
            _ => None,
        }
    }
}

pub(crate) fn classify(text: &str, span: Span, level: Level) -> Result<Word, SyntaxError> {
    if Keyword::spelt(text, level).is_some() {
        return Ok(Word::Keyword);
    }
    let atom = match text {
        "_" => return Ok(Word::Wildcard),
        _ if text.starts_with(char::is_lowercase) => return Ok(Word::Variable),
        _ if text.starts_with(char::is_uppercase) => Atom::Constructor(text.into()),
        "◊" | "<>" => Atom::Null,
        _ => host_only(host_atom(text, span)?, span, level)?,
    };
    Ok(Word::Atom(atom))
}

pub(super) fn host_only(atom: Atom, span: Span, level: Level) -> Result<Atom, SyntaxError> {
    if level == Level::Host {
        return Ok(atom);
    }
    let message = format!("the {} level has no literals or procedures", level.name());
    Err(SyntaxError {
        hint: Some("start the file with `#lang algebraic/model/host`"),
        ..SyntaxError::new(span, message)
    })
}

fn host_atom(text: &str, span: Span) -> Result<Atom, SyntaxError> {
    match (text, Procedure::named(text)) {
        (_, Some(procedure)) => Ok(Atom::Procedure(procedure)),
        ("#t" | "#true", _) => Ok(Atom::Literal(Literal::Bool(true))),
        ("#f" | "#false", _) => Ok(Atom::Literal(Literal::Bool(false))),
        _ => number(text, span).map(|n| Atom::Literal(Literal::Number(n))),
    }
}

fn number(text: &str, span: Span) -> Result<RBig, SyntaxError> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let ((above, below), limit) = match unsigned.split_once('/') {
        Some(parts) => (parts, FRACTION_DIGITS),
        None => ((unsigned, "1"), limits::INTEGER_DIGITS),
    };
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    if !is_digits(above) || !is_digits(below) {
        return Err(unknown(text, span));
    }
    if above.len().max(below.len()) > limit {
        return Err(SyntaxError::new(span, format!("this number has more than {limit} digits")));
    }
    let [above, below] = [above, below].map(|part| part.parse::<UBig>().expect("only digits"));
    if below.is_zero() {
        return Err(SyntaxError::new(span, "expected a denominator other than 0"));
    }
    let above = IBig::from(above);
    Ok(RBig::from_parts(if text.starts_with('-') { -above } else { above }, below))
}

fn unknown(text: &str, span: Span) -> SyntaxError {
    let is_numeric = text.trim_start_matches(['+', '-', '.']).starts_with(char::is_numeric);
    let hint = match text.chars().next().unwrap_or_default() {
        _ if text == "#lang" => Some("`#lang` and its language must be the file's first line"),
        _ if is_numeric => Some("a number is an integer or a fraction, such as `-7` or `3/2`"),
        _ if matches!(text, "<=" | ">=" | "!=") => Some("the comparisons are `=`, `<`, `>`, `==`"),
        '“' | '”' | '„' | '‘' | '’' => Some(CURLY_QUOTES),
        '\'' | '`' => Some("nothing is quoted; a constructor starts with a capital letter"),
        '−' | '–' | '—' => Some("this is a dash; type a plain `-`"),
        '◇' | '⋄' | '♦' | '♢' => Some("null is `◊` (U+25CA) or `<>`"),
        '⊤' | '⊥' | '#' => Some("the booleans are `#t` and `#f`"),
        '_' => Some("the wildcard `_` stands alone, and a variable starts in lower case"),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => {
            Some("this starts with an invisible, zero-width character; delete it")
        }
        _ => None,
    };
    let visible = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    let found: String = abbreviate(text, 40).chars().map(visible).collect();
    let message = format!("expected a name, a literal or a procedure, found `{found}`");
    SyntaxError { span, message, hint }
}
