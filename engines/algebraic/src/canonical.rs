//! One spelling for each printed value, so that answers can be compared.
//!
//! This works on tokens, not trees: a printed value may be deeper and longer than any program.

use funcheck_syntax::{Span, SyntaxError, abbreviate, limits};

use crate::Level;
use crate::lexer::{Lexer, Token};
use crate::parse::words::{Keyword, Word, classify};
use crate::sexp::Quoted;

/// Reads one printed value and spells it as the host level would.
///
/// It may have any spacing and brackets, a leading quote, and any spelling of its literals. Its
/// right spines may be nested, as in core, or flat. One that [`contains_clause`] keeps its nesting.
pub fn canonical(text: &str) -> Result<String, SyntaxError> {
    if text.len() > 2 * limits::PRINTED_BYTES {
        return Err(SyntaxError::new(0..0, "the text is longer than any printed value"));
    }
    let start = text.len() - unquoted(text).len();
    let has_clause = contains_clause(text);
    let mut lists = survey(text, start)?.into_iter();
    let mut writer = Writer::default();
    let mut lexer = Lexer::new(text, start);
    while let Some((token, span)) = lexer.next()? {
        match token {
            Token::Open => writer.open(lists.next().unwrap_or_default(), has_clause),
            Token::Close => writer.close(),
            Token::Atom("$") if !has_clause => writer.dollar(),
            Token::Atom(atom) => writer.item(&spelling(atom, span, has_clause)?),
            Token::Str(string) => writer.item(&Quoted(&string).to_string()),
            Token::Skip => return Err(SyntaxError::new(span, "expected a value, found `#;`")),
        }
    }
    Ok(writer.text)
}

/// Whether a printed value has a function or a macro in it. Implementations may print those as
/// they like, so conformance does not compare such values.
pub fn contains_clause(text: &str) -> bool {
    let mut lexer = Lexer::new(unquoted(text), 0);
    std::iter::from_fn(|| lexer.next().ok().flatten()).any(|(token, _)| {
        let Token::Atom(atom) = token else { return false };
        matches!(Keyword::spelt(atom, Level::Host), Some(Keyword::Clause(_) | Keyword::Clauses(_)))
    })
}

fn unquoted(text: &str) -> &str {
    let text = text.trim_start();
    text.strip_prefix('\'').unwrap_or(text)
}

fn spelling(atom: &str, span: Span, has_clause: bool) -> Result<String, SyntaxError> {
    match (atom, classify(atom, span, Level::Host)?) {
        (_, Word::Atom(atom)) => Ok(atom.to_string()),
        ("phi", _) => Ok("φ".to_owned()),
        ("mu", _) => Ok("μ".to_owned()),
        _ if has_clause => Ok(atom.to_owned()),
        _ => {
            let message = format!("expected a value, found `{}`", abbreviate(atom, 40));
            Err(SyntaxError::new(span, message))
        }
    }
}

/// What must be known of a list before it is written.
#[derive(Clone, Copy, Default)]
struct List {
    is_sequence: bool,
    /// Whether it ends the list around it.
    is_last: bool,
    /// If not, it may be a string list, which is one literal and keeps its brackets.
    has_more_than_strings: bool,
}

/// The lists of a text in the order in which they open, provided that it is one s-expression.
fn survey(text: &str, start: usize) -> Result<Vec<List>, SyntaxError> {
    let (mut lists, mut open) = (Vec::<List>::new(), Vec::<usize>::new());
    let (mut previous, mut just_closed) = (None, None::<usize>);
    let mut lexer = Lexer::new(text, start);
    while let Some((token, span)) = lexer.next()? {
        match (open.last(), &token) {
            (None, _) if previous.is_some() => {
                return Err(SyntaxError::new(span, "expected the end of the value"));
            }
            (None, _) | (_, Token::Close | Token::Str(_)) => {}
            (Some(&list), _) => {
                lists[list].has_more_than_strings = true;
                lists[list].is_sequence |=
                    token == Token::Atom("$") && previous == Some(Token::Open);
            }
        }
        if let Some(list) = just_closed.take() {
            lists[list].is_last = token == Token::Close;
        }
        match token {
            Token::Open => {
                open.push(lists.len());
                lists.push(List::default());
            }
            Token::Close => just_closed = open.pop(),
            _ => {}
        }
        previous = Some(token);
    }
    previous.map(|_| lists).ok_or_else(|| SyntaxError::new(0..text.len(), "expected a value"))
}

#[derive(Default)]
struct Writer {
    text: String,
    open: Vec<OpenList>,
    /// Whether the next `$` is the one that starts its list, and so has been dealt with.
    at_sequence_start: bool,
}

struct OpenList {
    is_sequence: bool,
    /// How many closing brackets its end stands for.
    closers: u32,
}

impl Writer {
    fn open(&mut self, list: List, has_clause: bool) {
        let continues = |outer: &OpenList| outer.is_sequence == list.is_sequence;
        let is_spliced = !has_clause
            && list.is_last
            && list.has_more_than_strings
            && self.open.last().is_some_and(continues);
        if !is_spliced {
            self.item(if list.is_sequence && !has_clause { "($" } else { "(" });
        }
        self.at_sequence_start = list.is_sequence;
        self.open.push(OpenList { is_sequence: list.is_sequence, closers: (!is_spliced).into() });
    }

    /// In mid-list, `$` takes all that follows it.
    fn dollar(&mut self) {
        if std::mem::take(&mut self.at_sequence_start) {
            return;
        }
        match self.open.last_mut() {
            Some(list) if !list.is_sequence => {
                (list.is_sequence, list.closers) = (true, list.closers + 1);
                self.item("($");
            }
            _ => self.item("$"),
        }
    }

    fn close(&mut self) {
        let closers = self.open.pop().map_or(0, |list| list.closers);
        self.text.extend((0..closers).map(|_| ')'));
    }

    fn item(&mut self, item: &str) {
        if !self.text.is_empty() && !self.text.ends_with('(') {
            self.text.push(' ');
        }
        self.text.push_str(item);
    }
}
