//! Integers and strings where host languages go wrong, and values that are nearly the same.

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::{BinaryOp, IBig};

use super::build::{boolean, constructor, infix, int, list, string, take, tuple};
use super::generator::Generator;
use super::ty::Ty;
use super::{Aim, Part};

/// Powers of two at which some representation of integers ends, or whose squares lie there.
const BOUNDARY_BITS: [usize; 24] = [
    31, 31, 31, 32, 32, 53, 53, 62, 62, 63, 63, 63, 63, 64, 64, 30, 60, 61, 47, 16, 15, 127, 128,
    256,
];

/// Powers of two at which an instruction's immediate operand, a tag or a cache ends.
const IMMEDIATE_BITS: [usize; 12] = [3, 4, 5, 7, 7, 8, 8, 11, 12, 15, 15, 16];

/// Pieces of strings that look like something else to a careless reader or printer.
#[rustfmt::skip]
const ODD_TEXT: [&str; 37] = [
    "\n", "\t", "\r", "\x0c", "\"", "\\", "\n", "\"", "\\", "\\n", "\\\"", "\\x41", "'", " ",
    "\0", "\x01", "\x1b", "\x7f", "\u{80}", "é", "Ã©", "ÿ", "λ", "€", "\u{2028}", "\u{ffff}", "😀",
    "\u{10ffff}", "e\u{301}", "//", "/*", "*/", "%s", "{", ", ", "0", "A",
];

/// Whole strings that pass for tokens, for other values, or for a host's templates and separators.
#[rustfmt::skip]
const LOOKALIKES: [&str; 24] = [
    ",", ")", "(", "]", "|", ";", "-", "->", "in", "then", "x", "true", "[]", "<fun>", "stuck",
    "None", "a,b", "a, ]", "  ", "$$", "$&", "{0}", "%%", "__proto__",
];

impl Generator<'_, '_> {
    pub(super) fn integer(&mut self) -> Expr {
        const KEPT: usize = 4;
        if !self.integers.is_empty() && self.choices.chance(self.profile.policy.old_integers) {
            let old = self.choices.pick(&self.integers);
            return int(match self.choices.below(6) {
                0 => old + 1,
                1 => old - 1,
                2 => -old,
                _ => old,
            });
        }
        let new = self.new_integer();
        if let ExprKind::Int(n) = new.kind() {
            self.integers.truncate(KEPT - 1);
            self.integers.insert(0, n.clone());
        }
        new
    }

    /// The constant operand of an operator: an identity, a power of two, or the end of an immediate.
    pub(super) fn constant(&mut self) -> Expr {
        match self.choices.below(8) {
            0..=2 if !self.profile.is_early => int(self.choices.pick(&[0, 0, 1, 1, -1, 2, 2, 4])),
            3 | 4 if self.has(Part::BigIntegers) => {
                let power = 1 << self.choices.pick(&IMMEDIATE_BITS);
                int(self.choices.pick(&[power, power, power - 1, power + 1, -power, -power - 1]))
            }
            5 if self.has(Part::BigIntegers) && self.choices.chance(40) => self.boundary(),
            _ => self.integer(),
        }
    }

    /// One of many integers, which should neither be alike nor be known to a compiler.
    pub(super) fn distinct_integer(&mut self) -> Expr {
        let own = int(self.choices.below(100));
        match self.has(Part::Arithmetic) && self.choices.chance(70) {
            true => infix(self.expr(&Ty::Int, 0), BinaryOp::Add, own),
            false => self.often_hidden(own),
        }
    }

    fn new_integer(&mut self) -> Expr {
        if self.choices.chance(self.profile.policy.boundaries) {
            return self.boundary();
        }
        let magnitude = match self.choices.below(8) {
            // Where little else varies, the numbers must; and a 0 hides the other factor.
            _ if !self.has(Part::Arithmetic) && self.choices.chance(50) => self.choices.below(100),
            1..=3 if self.profile.is_early => self.choices.between(1, 24),
            0..=3 => self.choices.below(4),
            4..=6 => self.choices.between(2, 9),
            _ => self.choices.pick(&[10, 11, 13, 17, 42, 100, 127, 128, 255, 257, 1000]),
        };
        if self.choices.chance(25) { int(-IBig::from(magnitude)) } else { int(magnitude) }
    }

    pub(super) fn boundary(&mut self) -> Expr {
        let edge = match self.choices.chance(12) {
            true => IBig::from(10).pow(self.choices.pick(&[9, 10, 16, 18, 19, 21, 22, 40])),
            false => IBig::ONE << self.choices.pick(&BOUNDARY_BITS),
        };
        let near: IBig = edge + self.choices.pick(&[0, 0, -1, -1, 1, 1, -2, 3]);
        int(if self.choices.chance(30) { -near } else { near })
    }

    pub(super) fn edge(&mut self) -> Expr {
        let power = IBig::ONE
            << self.choices.pick(&[30, 31, 31, 32, 53, 60, 61, 62, 62, 63, 63, 63, 63, 64, 64, 70]);
        int(self.choices.pick(&[-&power, -&power, &power - 1, &power - 1, power]))
    }

    pub(super) fn divisor(&mut self) -> Expr {
        if self.choices.chance(self.profile.policy.boundaries / 2) {
            return self.boundary();
        }
        // A remainder by 1 shows nothing of its dividend.
        if self.profile.is_early && self.choices.chance(60) {
            return self.factor();
        }
        int(self.choices.pick(&[2, 2, 3, -2, -3, 4, 4, 8, 16, -4, 5, 7, -7, 10, 1, -1]))
    }

    pub(super) fn factor(&mut self) -> Expr {
        int(self.choices.pick(&[2, 3, 4, 5, 6, 7, 9, 11, -2, -3, -5, -8]))
    }

    /// An argument for a recursion on integers.
    pub(super) fn count(&mut self) -> Expr {
        let count = int(self.choices.pick(&[2, 3, 1, 2, 3, 2, 1, 0]));
        self.perhaps_hidden(count)
    }

    pub(super) fn text(&mut self) -> Expr {
        if self.choices.chance(55) {
            return string(self.choices.pick(&["a", "b", "", "ab", "1", "A", "c"]));
        }
        if self.choices.chance(20) {
            return string(self.choices.pick(&LOOKALIKES));
        }
        let mut text = String::new();
        for _ in 0..self.choices.between(1, 3) {
            match self.choices.weighted(&[13, 4, 3]) {
                Some(0) => text += self.choices.pick(&ODD_TEXT),
                Some(1) => text += self.choices.pick(&["a", "n", "1"]),
                _ => text.push(char::from(self.choices.below(128) as u8)),
            }
        }
        string(text)
    }

    /// A length just past one at which a buffer, a cache or a printer's patience may end.
    fn length(&mut self) -> usize {
        self.choices.pick(&[9, 11, 17, 33, 65, 101, 129, 257]) + self.choices.below(3)
    }

    pub(super) fn long_list(&mut self) -> Expr {
        list((0..self.length()).map(int).collect())
    }

    pub(super) fn long_text(&mut self) -> Expr {
        let length = self.length() * self.choices.pick(&[1, 1, 4]);
        string(('a'..='z').cycle().take(length).collect::<String>())
    }

    /// Changes a late part of a value or a pattern a little, keeping its type and its names.
    pub(super) fn nudge(&mut self, expr: &mut Expr) {
        match expr.kind_mut() {
            ExprKind::Int(n) if self.has(Part::BigIntegers) && self.choices.chance(12) => {
                *n += IBig::ONE << self.choices.pick(&[32, 64])
            }
            ExprKind::Int(n) if self.choices.chance(15) => *n = -&*n,
            ExprKind::Int(n) => *n += 1,
            ExprKind::Bool(truth) => *truth = !*truth,
            ExprKind::Str(text) if self.choices.chance(30) => *text = text.to_uppercase(),
            ExprKind::Str(text) => text.push(self.choices.pick(&['a', ' ', '\0'])),
            ExprKind::List(items)
            | ExprKind::Tuple(items)
            | ExprKind::Constructor(_, Some(items)) => {
                if let Some(item) = self.late_item(items) {
                    self.nudge(item);
                }
            }
            _ => {}
        }
    }

    /// Changes a part of a value or a pattern to one of another kind, that a host language or a
    /// shared representation may take for the same. It keeps its names.
    pub(super) fn disguise(&mut self, expr: &mut Expr) {
        if let ExprKind::List(items)
        | ExprKind::Tuple(items)
        | ExprKind::Constructor(_, Some(items)) = expr.kind_mut()
            && self.choices.chance(25)
            && let Some(item) = self.late_item(items)
        {
            return self.disguise(item);
        }
        let (has_strings, has_constructors) =
            (self.has(Part::Strings), self.has(Part::Constructors));
        let is_usual = self.choices.chance(60);
        *expr = match take(expr).into_kind() {
            ExprKind::Int(n) if has_strings && !is_usual => string(n.to_string()),
            ExprKind::Int(n) if self.has(Part::Booleans) && self.choices.chance(85) => {
                boolean(n != IBig::ZERO)
            }
            ExprKind::Bool(truth) if has_strings && self.choices.chance(15) => {
                string(truth.to_string())
            }
            ExprKind::Bool(truth) if self.choices.chance(85) => int(u8::from(truth)),
            ExprKind::Str(text) if text == "A" && has_constructors => constructor("A", None),
            ExprKind::Str(text) if !text.is_empty() => int(text.parse().unwrap_or(0)),
            ExprKind::Str(_) => self.row(Vec::new()),
            ExprKind::Constructor(name, None) if has_strings && self.choices.chance(20) => {
                string(name)
            }
            ExprKind::Constructor(name, None) => constructor(&name, Some(Vec::new())),
            ExprKind::Constructor(name, Some(items)) if items.is_empty() => {
                constructor(&name, None)
            }
            ExprKind::Constructor(_, Some(items)) if self.choices.chance(35) => {
                constructor("Z", Some(items))
            }
            ExprKind::Constructor(name, Some(items)) if is_usual => {
                constructor(&name, Some(self.longer(items)))
            }
            ExprKind::Tuple(mut items) if items.len() == 1 && is_usual => items.remove(0),
            ExprKind::Tuple(items) if has_constructors && self.choices.chance(12) => {
                constructor("Tuple", Some(items))
            }
            ExprKind::List(items) if has_constructors && self.choices.chance(12) => {
                match items.is_empty() {
                    true => constructor("Nil", None),
                    false => constructor("List", Some(items)),
                }
            }
            ExprKind::Tuple(items) if self.choices.chance(45) => tuple(self.longer(items)),
            ExprKind::Tuple(items) if self.has(Part::Lists) => list(items),
            ExprKind::List(items) if items.is_empty() && !is_usual => {
                if self.choices.below(2) == 1 && self.has(Part::Booleans) {
                    boolean(false)
                } else {
                    int(0)
                }
            }
            ExprKind::List(items) if self.has(Part::Tuples) => tuple(items),
            ExprKind::List(items) | ExprKind::Constructor(_, Some(items)) => self.row(items),
            other => self.row(vec![other.into()]),
        };
    }

    /// A tuple, list or constructor of `items`. A program that has none of those takes the last item.
    pub(super) fn row(&mut self, mut items: Vec<Expr>) -> Expr {
        let weights =
            [Part::Tuples, Part::Lists, Part::Constructors].map(|kind| self.weight(kind, 1));
        match self.choices.weighted(&weights) {
            _ if self.profile.miss.is_some()
                && self.profile.aim == Aim::Typing
                && weights[0] > 0 =>
            {
                tuple(items)
            }
            Some(0) => tuple(items),
            Some(1) => list(items),
            Some(_) => constructor(self.constructor_name(), Some(items)),
            None => items.pop().unwrap_or_else(|| int(0)),
        }
    }

    /// Some are what an interpreter may call its own values.
    pub(super) fn constructor_name(&mut self) -> &'static str {
        const INTERNAL: [&str; 12] = [
            "Nil", "None", "Null", "Unit", "True", "Cons", "List", "Tuple", "Ref", "Closure",
            "Int", "Error",
        ];
        if self.choices.chance(30) {
            self.choices.pick(&INTERNAL)
        } else {
            self.choices.pick(&["A", "B"])
        }
    }

    fn longer(&mut self, mut items: Vec<Expr>) -> Vec<Expr> {
        items.push(self.integer());
        items
    }

    fn late_item<'e>(&mut self, items: &'e mut [Expr]) -> Option<&'e mut Expr> {
        let at = self.choices.below(items.len()).max(self.choices.below(items.len()));
        items.get_mut(at)
    }
}
