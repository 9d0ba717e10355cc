//! Reads a line of `sh` far enough to tell which programs and files it names.

/// After one of these, there is no telling what runs, or where it is looked for.
const OPAQUE: [&str; 13] = [
    "if", "case", "for", "while", "until", "function", "{", "!", "eval", ".", "source", "alias",
    "exit",
];
/// Programs that only start the one named after them.
const WRAPPERS: [&str; 5] = ["exec", "env", "time", "nice", "nohup"];

/// A simple command, with its quotes removed and nothing expanded.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Command {
    pub(crate) words: Vec<String>,
    /// Whether the line fails if this does not work, with the `PATH` that it was given.
    pub(crate) is_needed: bool,
}

impl Command {
    /// The word that names its program.
    pub(crate) fn program(&self) -> Option<&str> {
        let is_prefix = |word: &&str| word.contains('=') || WRAPPERS.contains(word);
        self.words.iter().map(String::as_str).find(|word| !is_prefix(word))
    }
}

pub(crate) fn commands(script: &str) -> Vec<Command> {
    let (mut commands, mut is_plain, mut follows_or) = (Vec::new(), true, false);
    for (text, ending) in pieces(script) {
        let words = shlex::split(text).unwrap_or_default();
        let Some(first) = words.first() else { continue };
        is_plain &= !OPAQUE.contains(&first.as_str())
            && !ending.starts_with('(')
            && !text.contains("<<")
            && !text.contains('`')
            && !words.iter().any(|word| word.starts_with("PATH="));
        let precedes_or = ending.starts_with("||");
        commands.push(Command { words, is_needed: is_plain && !follows_or && !precedes_or });
        follows_or = precedes_or;
    }
    commands
}

/// The text between operators, each with all that follows it.
fn pieces(script: &str) -> Vec<(&str, &str)> {
    let (mut pieces, mut start, mut quote, mut previous) = (Vec::new(), 0, None, ' ');
    let mut characters = script.char_indices();
    while let Some((at, character)) = characters.next() {
        match (quote, character) {
            (Some('#'), '\n') | (None, ';' | '|' | '(' | ')' | '\n' | '&')
                if !matches!(previous, '<' | '>') || quote.is_some() =>
            {
                pieces.push((&script[start..at], &script[at..]));
                (start, quote) = (at + 1, None);
            }
            (None | Some('"'), '\\') => drop(characters.next()),
            (None, '"' | '\'') => quote = Some(character),
            (None, '#') if previous.is_whitespace() => quote = Some('#'),
            (Some(open @ ('"' | '\'')), _) if open == character => quote = None,
            _ => {}
        }
        previous = character;
    }
    pieces.push((&script[start..], ""));
    pieces
}

#[cfg(test)]
mod tests {
    fn needed(script: &str) -> String {
        let commands = super::commands(script);
        let programs = commands.iter().filter(|it| it.is_needed).filter_map(|it| it.program());
        programs.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_program_that_must_run_is_found() {
        assert_eq!(
            needed("# Don't; ask.\n  g++ *.cc 2>&1 | tee log\nstrip a.out"),
            "g++ tee strip"
        );
        assert_eq!(needed("cd src&&CC=cc exec env A=1 make 'a;b' \\\n all"), "cd make");
        assert_eq!(needed("python3 fun.py || python fun.py; ls"), "ls");
    }

    #[test]
    fn nothing_is_needed_after_what_could_provide_it_or_pass_it_by() {
        for opening in ["if x; then", "PATH=bin", ". ./env", "go () {", "cat <<E", "a=$(which b)"] {
            assert_eq!(needed(&format!("make\n{opening}\ntool")), "make", "{opening}");
        }
    }
}
