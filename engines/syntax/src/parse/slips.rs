//! Hints for what people bring along from ML, and from word processors.

use super::lexer::{Bracket, Token, binary};
use super::{Dialect, SyntaxError};
use crate::ast::{Expr, ExprKind};
use crate::{BinaryOp, Infix};

pub(super) const CURLY_QUOTE: &str =
    "a curly quote does not start or end a string: type a straight `\"`";
const LETREC: &str = "recursion is written `letrec`, as one word";

/// A slip that happens to parse: `let rec f x = …` defines a function named `rec`.
pub fn ml_slip(program: &Expr) -> Option<SyntaxError> {
    program.descendants().find_map(|expr| {
        let ExprKind::Let(bindings, _) = expr.kind() else { return None };
        let (head, parameters) = bindings.first()?.left.spine();
        let is_slip =
            matches!(head.kind(), ExprKind::Var(name) if name == "rec") && !parameters.is_empty();
        is_slip.then(|| {
            SyntaxError::new(head.span, "this defines a function named `rec`")
                .with_hint(Some(LETREC))
        })
    })
}

/// The error for a character at `position` that starts no token.
pub(super) fn stray_character(source: &str, position: usize) -> SyntaxError {
    let rest = &source[position..];
    let c = rest.chars().next().unwrap_or_default();
    let hint = match c {
        '_' => Some(
            "there is no wildcard `_`, and a name starts with a letter: use a name that nothing needs",
        ),
        ':' if rest.starts_with("::") => {
            Some("`h :: t` is written `cons h t`, and `[h | t]` in a pattern")
        }
        ':' => Some("there are no type annotations; assignment is `:=`"),
        '\'' => Some("strings take double quotes, and names have no primes"),
        '#' => Some("comments are `// …` and `/* … */`"),
        '\\' | 'λ' => Some("a function is `fun x -> e`, and `lambda x . e` in LAMBDA"),
        '“' | '”' | '„' | '‘' | '’' => Some(CURLY_QUOTE),
        '\u{a0}' | '\u{202f}' => Some("this is a non-breaking space: type an ordinary space"),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => {
            Some("this is a zero-width character: delete it")
        }
        '–' | '—' | '−' | '‐' | '‑' => {
            Some("this is a typographic dash: type a plain `-`")
        }
        '→' => Some("type the arrow as `->`"),
        _ if c.is_whitespace() => Some("this is an unusual space: type an ordinary one"),
        _ => None,
    };
    let found = match c {
        _ if c.is_ascii_graphic() => format!("`{c}`"),
        _ if c.is_alphanumeric() => format!("`{c}` (U+{:04X})", c as u32),
        _ => format!("U+{:04X}", c as u32),
    };
    SyntaxError::new(
        position..position + c.len_utf8(),
        format!("expected a token, found the character {found}"),
    )
    .with_hint(hint)
}

/// A hint for meeting `found` just after `previous`, where the grammar wants `expected`.
pub(super) fn unexpected_token(
    previous: Token,
    found: Token,
    expected: &str,
    dialect: Dialect,
) -> Option<&'static str> {
    const OPEN: Token = Token::Open(Bracket::Round);
    const SEMICOLON: Token = Token::Infix(Infix::Seq);
    Some(match (previous, found) {
        (OPEN, _) if found == binary(BinaryOp::Mul) => {
            "comments are `// …` and `/* … */`, not `(* … *)`"
        }
        (_, Token::Infix(_)) if dialect == Dialect::Lambda => {
            "the operators of LAMBDA are `*`, `/`, `+` and `<=`"
        }
        _ if dialect == Dialect::Lambda => return None,
        (OPEN, Token::Close(Bracket::Round)) => "there is no `()`: the empty tuple is `{}`",
        (_, Token::Comma) if expected == "`)`" => "a tuple `(a, b)` is written `{a, b}`",
        _ if (previous, found) == (binary(BinaryOp::Lt), binary(BinaryOp::Gt)) => {
            "inequality is `!=`"
        }
        (Token::Equals, _) if found == binary(BinaryOp::Gt) => "the arrow is `->`",
        (SEMICOLON, SEMICOLON | Token::End) => {
            "`;` stands between expressions, and does not end one"
        }
        (_, Token::Equals) if expected == "`->`" => "the arrow is `->`",
        (_, Token::Equals) => "equality is `==`, and assignment is `:=`",
        (_, Token::Arrow) if expected == "`=`" => "a binding is `name = e`",
        (_, Token::Arrow | Token::Bar) => {
            "there is no `match`: apply `fun p -> e | q -> e` to the value"
        }
        (_, Token::Dot) => "there are no fractions, and `lambda x . e` belongs in a `.lambda` file",
        _ if expected == "`else`" => "every `if` has an `else`",
        _ => return None,
    })
}
