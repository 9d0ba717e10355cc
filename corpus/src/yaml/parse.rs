//! Builds the tree from the parser's events, within the limits.

use std::collections::{HashMap, HashSet};

use funcheck_files::MAX_BYTES;
use saphyr_parser::{BufferedInput, Event, Marker, Parser, ScalarStyle, ScanError, Span, Tag};

use super::{Document, Entry, Kind, Node, Style};
use crate::error::Fault;

const MAX_DEPTH: usize = 64;
/// Counted, like bytes, as if every alias were written out.
const MAX_VALUES: usize = 2_000_000;

impl<'a> Document<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self, Fault> {
        // The parser may hold a whole `[…]` in memory before it yields the first item.
        let separators = text.bytes().filter(|byte| b",[{".contains(byte)).count();
        Size { values: separators, bytes: text.len() }.check(1)?;
        let mut builder = Builder::new(text);
        let mut root = None;
        loop {
            match builder.next()? {
                (Event::StreamEnd, _) => break,
                (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
                (event, span) => {
                    let node = builder.node(event, span, 0)?;
                    if !node.is_empty() && root.replace(node).is_some() {
                        let message = "a second YAML document starts here; remove the `---`";
                        return Err(Fault::new(span.start.line(), message));
                    }
                }
            }
        }
        let root = root.ok_or_else(|| Fault::new(1, "the file is empty"))?;
        Ok(Self { text, root, used_anchors: builder.used_anchors })
    }
}

#[derive(Clone, Copy, Default)]
struct Size {
    values: usize,
    bytes: usize,
}

impl Size {
    fn check(self, line: usize) -> Result<(), Fault> {
        if self.values <= MAX_VALUES && self.bytes <= MAX_BYTES {
            return Ok(());
        }
        let limit = format!("{MAX_VALUES} values or {} MiB", MAX_BYTES >> 20);
        Err(Fault::new(line, format!("with any aliases written out, the file exceeds {limit}")))
    }
}

struct Builder<'a> {
    text: &'a str,
    parser: Parser<'a, BufferedInput<std::str::Chars<'a>>>,
    /// The byte offset of each character, which is what the parser counts; empty for ASCII.
    offsets: Vec<usize>,
    anchors: HashMap<usize, (Node, Size)>,
    used_anchors: HashSet<usize>,
    size: Size,
}

impl<'a> Builder<'a> {
    fn new(text: &'a str) -> Self {
        let offsets = text.char_indices().map(|(offset, _)| offset);
        Self {
            text,
            parser: Parser::new_from_iter(text.chars()),
            offsets: if text.is_ascii() { Vec::new() } else { offsets.collect() },
            anchors: HashMap::new(),
            used_anchors: HashSet::new(),
            size: Size::default(),
        }
    }

    fn next(&mut self) -> Result<(Event<'a>, Span), Fault> {
        let event = self.parser.next_event().unwrap_or(Ok((Event::StreamEnd, Span::default())));
        event.map_err(|error| syntax_fault(&error))
    }

    fn node(&mut self, event: Event<'a>, span: Span, depth: usize) -> Result<Node, Fault> {
        let (line, before) = (span.start.line(), self.size);
        let start = skip_properties(self.text, self.offset(span.start), &event);
        if depth > MAX_DEPTH {
            return Err(too_deep(line));
        }
        let ((kind, end), anchor, tag) = match event {
            Event::Alias(anchor) => return self.alias(anchor, span),
            Event::Scalar(text, style, anchor, tag) => {
                (self.scalar(&text, style, start, self.offset(span.end)), anchor, tag)
            }
            Event::SequenceStart(anchor, tag) => (self.list(start, depth)?, anchor, tag),
            Event::MappingStart(anchor, tag) => (self.map(start, depth)?, anchor, tag),
            _ => return Err(Fault::new(line, "invalid YAML: expected a value")),
        };
        self.size.values += 1;
        self.size.check(line)?;
        let tagged = tag.is_some_and(|tag| !is_string_tag(&tag));
        let anchor = (anchor != 0).then_some(anchor);
        let node = Node { kind, range: start.min(end)..end, line, tagged, anchor, alias_of: None };
        if let Some(anchor) = anchor {
            let size = Size {
                values: self.size.values - before.values,
                bytes: (self.size.bytes - before.bytes).max(node.range.len()),
            };
            self.anchors.insert(anchor, (node.clone(), size));
        }
        Ok(node)
    }

    fn alias(&mut self, anchor: usize, span: Span) -> Result<Node, Fault> {
        let line = span.start.line();
        let Some((target, size)) = self.anchors.get(&anchor) else {
            return Err(Fault::new(line, "an alias may not refer to a value that contains it"));
        };
        self.size.values += size.values;
        self.size.bytes += size.bytes;
        self.size.check(line)?;
        self.used_anchors.insert(anchor);
        let range = self.offset(span.start)..self.offset(span.end);
        Ok(Node { range, line, alias_of: Some(target.range.clone()), ..target.clone() })
    }

    /// Also finds the scalar's end, since the parser's span may run on over blanks and a comment.
    fn scalar(
        &mut self,
        value: &str,
        style: ScalarStyle,
        start: usize,
        end: usize,
    ) -> (Kind, usize) {
        self.size.bytes += value.len();
        let (style, end) = match style {
            ScalarStyle::Plain if value.is_empty() => return (Kind::Empty, start.min(end)),
            ScalarStyle::Plain => (Style::Plain, end),
            ScalarStyle::SingleQuoted => (Style::SingleQuoted, quoted_end(self.text, start)),
            ScalarStyle::DoubleQuoted => (Style::DoubleQuoted, quoted_end(self.text, start)),
            _ => (Style::Block, self.text[..end].trim_ascii_end().len()),
        };
        (Kind::Scalar(value.into(), style), end)
    }

    fn list(&mut self, start: usize, depth: usize) -> Result<(Kind, usize), Fault> {
        let (items, flow_end) = self.children(start, depth)?;
        let end = flow_end.or(items.last().map(|item| item.range.end)).unwrap_or(start);
        Ok((Kind::List { items: items.into(), flow: flow_end.is_some() }, end))
    }

    fn map(&mut self, start: usize, depth: usize) -> Result<(Kind, usize), Fault> {
        let (children, flow_end) = self.children(start, depth)?;
        let mut children = children.into_iter();
        let mut entries = Vec::new();
        while let (Some(key), Some(mut value)) = (children.next(), children.next()) {
            if value.is_empty() && value.alias_of.is_none() {
                // The parser puts a missing value at the next token; it belongs after the colon.
                let rest = self.text[key.range.end..].trim_start_matches([' ', '\t']);
                let place = self.text.len() - rest.strip_prefix(':').unwrap_or(rest).len();
                (value.range, value.line) = (place..place, key.line);
            }
            entries.push(Entry { key, value, is_merged: false });
        }
        let end = flow_end.or(entries.last().map(|entry| entry.value.range.end)).unwrap_or(start);
        Ok((Kind::Map { entries: merged(entries)?.into(), flow: flow_end.is_some() }, end))
    }

    /// The nodes of the collection at `start`, and its end if it is written in brackets.
    fn children(
        &mut self,
        start: usize,
        depth: usize,
    ) -> Result<(Vec<Node>, Option<usize>), Fault> {
        let mut nodes = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd | Event::MappingEnd, span) => {
                    // After a trailing comma, the parser's span is that of the comma.
                    let rest = &self.text[self.offset(span.start)..];
                    let rest = rest.strip_prefix(',').map_or(rest, skip_blanks);
                    let flow =
                        self.text[start..].starts_with(['[', '{']) && rest.starts_with([']', '}']);
                    return Ok((nodes, flow.then_some(self.text.len() - rest.len() + 1)));
                }
                (event, span) => nodes.push(self.node(event, span, depth + 1)?),
            }
        }
    }

    fn offset(&self, marker: Marker) -> usize {
        if self.offsets.is_empty() {
            marker.index().min(self.text.len())
        } else {
            self.offsets.get(marker.index()).copied().unwrap_or(self.text.len())
        }
    }
}

/// Puts in place of `<<` the entries that it brings. A map's own win, and then the earlier source's.
fn merged(entries: Vec<Entry>) -> Result<Vec<Entry>, Fault> {
    let is_merge = |entry: &Entry| entry.name() == "<<" && entry.key.style() == Some(Style::Plain);
    if !entries.iter().any(is_merge) {
        return Ok(entries);
    }
    let (merges, own): (Vec<_>, Vec<_>) = entries.into_iter().partition(is_merge);
    let mut names: HashSet<_> = own.iter().map(Entry::name).collect();
    let mut all = Vec::new();
    for Entry { key, value, .. } in &merges {
        let sources =
            if value.items().is_empty() { std::slice::from_ref(value) } else { value.items() };
        if !sources.iter().all(|source| matches!(source.kind, Kind::Map { .. })) {
            return Err(Fault::new(key.line, "the merge key `<<` takes a map, or a list of maps"));
        }
        let brought = sources.iter().flat_map(Node::entries).filter(|it| names.insert(it.name()));
        all.extend(brought.map(|entry| Entry { is_merged: true, ..entry.clone() }));
    }
    Ok([all, own].concat())
}

/// Where a node's content starts: the parser's span includes its anchor and its tag.
fn skip_properties(text: &str, start: usize, event: &Event) -> usize {
    let (Event::Scalar(_, _, anchor, tag)
    | Event::SequenceStart(anchor, tag)
    | Event::MappingStart(anchor, tag)) = event
    else {
        return start;
    };
    let mut rest = &text[start..];
    for _ in 0..usize::from(*anchor != 0) + usize::from(tag.is_some()) {
        rest = skip_blanks(rest.trim_start_matches(|c: char| !c.is_ascii_whitespace()));
    }
    text.len() - rest.len()
}

/// `text` from its first token on.
fn skip_blanks(text: &str) -> &str {
    let mut rest = text.trim_ascii_start();
    while rest.starts_with('#') {
        rest = rest.trim_start_matches(|c| c != '\n').trim_ascii_start();
    }
    rest
}

/// The offset just past the quoted scalar that opens at `start`.
fn quoted_end(text: &str, start: usize) -> usize {
    let bytes = text.as_bytes();
    let mut at = start + 1;
    while at < bytes.len() {
        match (bytes[start], &bytes[at..]) {
            (b'"', [b'\\', ..]) | (b'\'', [b'\'', b'\'', ..]) => at += 2,
            (quote, [byte, ..]) if *byte == quote => return at + 1,
            _ => at += 1,
        }
    }
    text.len()
}

fn is_string_tag(tag: &Tag) -> bool {
    tag.is_yaml_core_schema() && tag.suffix == "str"
}

fn syntax_fault(error: &ScanError) -> Fault {
    let line = error.marker().line();
    // The parser has a looser limit of its own, which its look-ahead can reach first.
    if error.info().contains("recursion limit") {
        return too_deep(line);
    }
    Fault::new(line, format!("invalid YAML: {}", error.info()))
}

fn too_deep(line: usize) -> Fault {
    Fault::new(line, format!("the YAML is nested deeper than the limit of {MAX_DEPTH}"))
}
