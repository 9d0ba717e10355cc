//! Simpler numbers and strings, for any language.

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};

use crate::descent::with_fewer;

/// Integers nearer to zero, the boldest first. A power of two is where a host's integers overflow.
pub(crate) fn smaller_integers(n: &IBig) -> Vec<IBig> {
    let (sign, size) = (n.signum(), n.abs());
    let power = IBig::ONE << size.bit_len().saturating_sub(1);
    let word_sized = [31, 32, 53, 63, 64].map(|bits| IBig::ONE << bits);
    let sizes = [1, 2, 3].map(IBig::from).into_iter().chain(word_sized);
    let sizes = sizes.chain([size.clone() >> (size.bit_len() / 2), &size / 2, power]);
    let nearer =
        sizes.chain((size < IBig::from(16)).then(|| &size - 1)).filter(|nearer| *nearer < size);
    [IBig::ZERO, IBig::ONE, size.clone()]
        .into_iter()
        .chain(nearer.map(|nearer| nearer * &sign))
        .collect()
}

/// Shorter and plainer strings.
pub(crate) fn simpler_strings(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.chars().collect();
    let shorter = with_fewer(&characters).take(32).map(String::from_iter);
    let letters = ('a'..='z').cycle().take(characters.len()).collect();
    [String::new(), "a".to_owned(), letters].into_iter().chain(shorter).collect()
}
