//! Places in a source text.

use std::ops::Range;

use itertools::Itertools;

use crate::text::{clip, one_line};

/// A text, and the name by which the user knows it.
#[derive(Clone, Copy)]
pub(super) struct Source<'s> {
    pub(super) name: &'s str,
    pub(super) text: &'s str,
}

impl Source<'_> {
    /// The range, moved if need be so that the text can be sliced by it.
    pub(super) fn clamp(&self, range: &Range<usize>) -> Range<usize> {
        let boundary = |offset: usize| {
            (0..=offset.min(self.text.len())).rfind(|&i| self.text.is_char_boundary(i)).unwrap_or(0)
        };
        let start = boundary(range.start);
        if start == self.text.len() {
            // The end of the file is best shown just after the last thing in it.
            let end = self.text.trim_end().len();
            return end..end;
        }
        start..boundary(range.end).max(start)
    }

    /// The line and column of an offset, from 1. Columns count characters.
    pub(super) fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.text[..offset].bytes().filter(|&byte| byte == b'\n').count();
        (line + 1, self.text[self.line_start(offset)..offset].chars().count() + 1)
    }

    pub(super) fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |newline| newline + 1)
    }

    pub(super) fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |length| offset + length)
    }

    /// `name:line:column`, as editors understand it.
    pub(super) fn place(&self, range: &Range<usize>) -> String {
        let (line, column) = self.position(self.clamp(range).start);
        format!("{}:{line}:{column}", one_line(self.name, 4_096))
    }

    /// The start of the range's text, on one line.
    pub(super) fn quote(&self, range: &Range<usize>) -> String {
        let start = clip(&self.text[self.clamp(range)], 400);
        one_line(&start.lines().map(str::trim).join(" "), 60)
    }
}
