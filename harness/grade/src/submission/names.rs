//! What uploading, downloading and copying do to a file's name.

use std::sync::LazyLock;

use regex_lite::Regex;

/// A name without the mark of a later copy, and that copy's number: `fun-2.py`, `fun (1).py` and
/// `fun copy.py` are `fun.py`. An unmarked name has the number 0.
pub(crate) fn unmarked(name: &str) -> (String, u32) {
    static MARKED: LazyLock<Regex> = LazyLock::new(|| {
        let mark = r"[-_ ](\d{1,2})| ?\((\d+)\)|(?: -)? \(?copy\)?(?: \(?(\d+)\)?)?";
        Regex::new(&format!(r"(?i)^(.+?)(?:{mark})((?:\.[a-z]\w*)*)$")).expect("valid")
    });
    let Some(parts) = MARKED.captures(name) else { return (name.to_owned(), 0) };
    let number = (2..=4).find_map(|group| parts.get(group)?.as_str().parse().ok()).unwrap_or(1);
    let (plain, earlier) = unmarked(&format!("{}{}", &parts[1], &parts[5]));
    (plain, earlier.saturating_add(number))
}

/// If a file called `name` was meant to be called `wanted`, which copy of it that is.
pub(super) fn copy_number(name: &str, wanted: &str) -> Option<u32> {
    let (name, wanted) = (name.to_lowercase(), wanted.to_lowercase());
    // An editor that hides endings adds its own.
    let ending = wanted.rfind('.').map(|dot| &wanted[dot..]);
    let added = [ending, (ending.is_some() || wanted == "makefile").then_some(".txt")];
    let stripped = added.into_iter().flatten().filter_map(|ending| name.strip_suffix(ending));
    [name.as_str()].into_iter().chain(stripped).find_map(|name| {
        let (plain, number) = unmarked(name);
        if name == wanted { Some(0) } else { (plain == wanted).then_some(number) }
    })
}

/// Whether a folder's name says that it holds something other than the work to be graded.
pub(super) fn is_set_aside(name: &str) -> bool {
    const WORDS: &str = "archive backup backups bak build copy dist draft example examples feedback \
        handout modules old orig original previous provided sample scaffold skeleton starter stub \
        target template test tests tmp venv";
    let name = name.to_lowercase();
    name.starts_with('.')
        || name
            .split(|it: char| !it.is_alphabetic())
            .any(|it| WORDS.split(' ').any(|own| own == it))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_is_known_by_its_mark() {
        for (name, number) in [
            ("FUN.PY", 0),
            ("fun.py.txt", 0),
            ("fun.py.py", 0),
            ("fun-2.py", 2),
            ("fun_1.py", 1),
            ("Fun (3).py", 3),
            ("fun(1)-1.py", 2),
            ("fun - Copy.py", 1),
            ("fun copy 2.py", 2),
            ("fun.py-1.txt", 1),
        ] {
            assert_eq!(copy_number(name, "fun.py"), Some(number), "{name}");
        }
        for name in ["fun2.py", "fun.pyc", "fun-old.py", "fun.txt", "fun-2026.py"] {
            assert_eq!(copy_number(name, "fun.py"), None, "{name}");
        }
        assert_eq!(copy_number("hw-3.py", "hw-3.py"), Some(0));
        assert_eq!(unmarked("hw-1.tar.gz"), ("hw.tar.gz".to_owned(), 1));
    }
}
