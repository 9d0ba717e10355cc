//! Finds the final terms in what `krun` printed, whichever of K's versions and backends it was.
//!
//! An output is a disjunction of solutions. A solution is a conjunction, of which one part holds
//! the program's term: a binding of the pattern's variable, a `<k>` cell, or the bare term.

use super::tokens::{
    self, Term, Token, inside, mentions, operands, position, split_once, unwrapped, word,
};

/// One final state.
pub(super) struct Solution<'a> {
    /// All that was printed of it.
    pub(super) whole: Term<'a>,
    /// The items that `~>` joins in the `<k>` cell, or in all of them if there are several.
    pub(super) computation: Vec<Term<'a>>,
    /// Whether nothing but the term itself shows that this is K's output.
    pub(super) is_bare: bool,
}

/// Takes out the escape sequences of `--color on`.
pub(super) fn without_colours(output: &str) -> String {
    let mut parts = output.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    let rests = parts.map(|part| part.split_once('m').map_or(part, |(_, rest)| rest));
    [first].into_iter().chain(rests).collect()
}

/// The output as one formula. Older versions say by their lines what newer ones say by connectives.
pub(super) fn formula(output: &str) -> Result<Vec<Token<'_>>, &'static str> {
    let (mut words, mut line_words) = (Vec::new(), Vec::new());
    let (mut in_warning, mut has_headings) = (false, false);
    for line in output.trim_start_matches('\u{feff}').split(['\n', '\r']) {
        let text = line.trim();
        // K indents the rest of a warning by a tab.
        in_warning = text.starts_with("[Warning]")
            || in_warning && (line.starts_with('\t') || line.is_empty());
        if in_warning {
            continue;
        }
        if text.starts_with("[Error]") {
            return Err("it is an error message");
        }
        line_words.clear();
        tokens::split(text, &mut line_words)?;
        match line_words[..] {
            ["Search", "results:"] => {}
            ["No", "search", "results" | "results."] => words.push("#Bottom"),
            ["Solution", number, ..] if number.starts_with(|c: char| c.is_ascii_digit()) => {
                has_headings = true;
                words.push("#Or");
            }
            [name, "-->"] if has_headings => words.extend(["#And", name, "==K"]),
            [_, "==K", ..] if words.last() != Some(&"(") => {
                words.push("#And");
                tokens::split(text, &mut words)?;
            }
            _ => tokens::split(text, &mut words)?,
        }
    }
    tokens::group(&words)
}

/// The solutions, in the order printed. `#Bottom` has none.
pub(super) fn solutions(formula: Term) -> Result<Vec<Solution>, &'static str> {
    let mut disjuncts = operands(formula, &["#Or", "\\/"]);
    disjuncts.retain(|disjunct| !disjunct.is_empty());
    if disjuncts.is_empty() {
        return Err("it is empty");
    }
    let mut found = Vec::new();
    for whole in disjuncts {
        let mut conjuncts = operands(whole, &["#And", "/\\", "AND"]);
        conjuncts.retain(|it| !it.is_empty() && word(it) != Some("#Top"));
        if !conjuncts.iter().any(|it| matches!(it[0].text, "#Bottom" | "#False")) {
            found.push(solution(whole, &conjuncts)?);
        }
    }
    Ok(found)
}

fn solution<'a>(whole: Term<'a>, conjuncts: &[Term<'a>]) -> Result<Solution<'a>, &'static str> {
    const NO_RESULT: &str = "it holds no result";
    let bindings: Vec<_> = conjuncts.iter().filter_map(|it| binding(it)).collect();
    let bound_to = |is_wanted: fn(&str) -> bool| {
        let mut wanted = bindings.iter().filter(|(name, _)| is_wanted(name));
        match (wanted.next(), wanted.next()) {
            (Some(_), Some(_)) => Err("it binds several variables; name the result `V`"),
            (only, _) => Ok(only.map(|&(_, term)| term)),
        }
    };
    let (terms, is_bare) = if let Some(term) = bound_to(|name| matches!(name, "V" | "T"))? {
        (vec![term], false)
    } else if mentions(whole, &["<k>"]) {
        (k_cells(whole)?, false)
    } else if let Some(term) = bound_to(|name| !name.starts_with(['_', '?']))? {
        (vec![term], false)
    } else {
        let first = *conjuncts.first().ok_or(NO_RESULT)?;
        (vec![first], position(first, &["~>"]).is_none())
    };
    let items = terms.into_iter().flat_map(|term| operands(term, &["~>"]));
    let is_nothing = |item: &Term| matches!(word(item), Some("." | ".K" | ".::K"));
    let computation: Vec<_> = items.filter(|item| !is_nothing(item)).collect();
    if computation.is_empty() || computation.iter().any(|item| item.is_empty()) {
        return Err(NO_RESULT);
    }
    Ok(Solution { whole, computation, is_bare })
}

/// The name and term of `V ==K …` or `{ V:K #Equals … }`, unless the term is a cell.
fn binding(conjunct: Term<'_>) -> Option<(&str, Term<'_>)> {
    let equation = inside(conjunct, "{").unwrap_or(conjunct);
    let (left, right) = split_once(equation, &["==K", "#Equals"])?;
    let is_sorted = |side: Term| word(side).is_some_and(|it| it.ends_with(":K"));
    let (variable, term) =
        if is_sorted(right) && !is_sorted(left) { (right, left) } else { (left, right) };
    let is_cell = unwrapped(term).first().is_some_and(|it| it.text.starts_with('<'));
    let name = word(unwrapped(variable))?.split(':').next()?;
    (!is_cell && name.starts_with(|c: char| c.is_uppercase() || "_?".contains(c)))
        .then_some((name, term))
}

fn k_cells(whole: Term) -> Result<Vec<Term>, &'static str> {
    let (mut cells, mut rest) = (Vec::new(), whole);
    while let Some(start) = rest.iter().position(|token| token.text == "<k>") {
        let (cell, after) = split_once(&rest[start + 1..], &["</k>", ")", "]", "}"])
            .filter(|(cell, _)| rest[start + 1 + cell.len()].text == "</k>")
            .ok_or("its `<k>` cell is not closed")?;
        cells.push(cell);
        rest = after;
    }
    Ok(cells)
}
