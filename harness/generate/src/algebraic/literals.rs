//! Literals, in each of their spellings.

use super::generator::Generator;
use super::term::{Term, word};
use super::ty::Ty;

const SIGNED: [&str; 7] = ["-1", "-2", "-7", "+3", "-0", "12", "100"];
/// Some are integers in disguise.
const FRACTIONS: [&str; 8] = ["1/2", "2/4", "-6/4", "4/2", "1/3", "+3/3", "0/5", "-22/7"];
/// Around where a host's integers overflow, or its floats lose digits.
const LARGE: [&str; 6] = [
    "2147483648",
    "9007199254740993",
    "9223372036854775807",
    "-9223372036854775808",
    "18446744073709551616",
    "123456789012345678901234567890",
];
/// Most have a separator at an end, doubled, or overlapping itself.
const STRINGS: [&str; 14] =
    ["a", "", "b", "a b", "a,b", ",a,,b,", ",", "aaa", "baab", " a  b ", "1", "A", "aa", "a"];
const ESCAPED: [&str; 6] = [r#"\""#, r"\\", r"a\nb", r"\ta\r", "é→", "(; #|"];

impl Generator<'_, '_> {
    pub(super) fn literal(&mut self, ty: &Ty) -> Term {
        word(match (ty, self.below(20)) {
            (Ty::Bool, 0..17) => self.pick(&["#t", "#f"]),
            (Ty::Bool, _) => self.pick(&["#true", "#false"]),
            (Ty::Str, 0..17) => return quoted(self.pick(&STRINGS)),
            (Ty::Str, _) => return quoted(self.pick(&ESCAPED)),
            (_, 14..17) => self.pick(&SIGNED),
            (_, 17..19) if self.options.fractions => self.pick(&FRACTIONS),
            (_, 19) => self.pick(&LARGE),
            _ => self.pick(&["0", "1", "2", "3", "1", "2", "5"]),
        })
    }
}

fn quoted(text: &str) -> Term {
    word(format!("\"{text}\""))
}
