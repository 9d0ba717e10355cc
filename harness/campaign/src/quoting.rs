//! Command lines that can be pasted into this system's shells.

/// Says that the arguments after it are written with escapes. It comes right after the subcommand.
const ESCAPED: &str = "--escaped";

/// `funcheck` and these arguments, each quoted so that a shell takes it as one word of text.
#[doc(hidden)]
pub fn command_line(arguments: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let words: Vec<String> = arguments.into_iter().map(|it| it.as_ref().to_owned()).collect();
    let quoted = if cfg!(windows) { for_windows(&words) } else { for_sh(&words) };
    quoted.iter().fold("funcheck".to_owned(), |line, word| line + " " + word)
}

/// A process's arguments, with the escapes of [`command_line`] undone if it says that it has any.
#[doc(hidden)]
pub fn unescaped<T: AsRef<std::ffi::OsStr> + From<String>>(
    mut arguments: Vec<T>,
) -> Result<Vec<T>, String> {
    if arguments.get(2).is_some_and(|word| word.as_ref() == ESCAPED) {
        arguments.remove(2);
        for word in &mut arguments[2..] {
            let text = word.as_ref().to_string_lossy();
            let problem =
                || format!("in `{text}`, each `~` must start a byte of UTF-8, as `~22` does");
            *word = unescape(&text).ok_or_else(problem)?.into();
        }
    }
    Ok(arguments)
}

fn for_sh(words: &[String]) -> Vec<String> {
    let quoter = shlex::Quoter::new().allow_nul(true);
    words.iter().map(|word| quoter.quote(word).unwrap_or(word.into()).into_owned()).collect()
}

/// `cmd` and PowerShell agree only on double quotes around plain text, and `cmd` has no way to
/// write a line break. So funcheck has escapes of its own for the rest.
fn for_windows(words: &[String]) -> Vec<String> {
    let needs_escapes =
        |word: &String| word.is_empty() || word.ends_with('\\') || !word.bytes().all(is_plain);
    let mut words = words.to_vec();
    if words.iter().skip(1).any(needs_escapes) {
        words[1..].iter_mut().for_each(|word| *word = escape(word));
        words.insert(1, ESCAPED.to_owned());
    }
    let is_bare = |word: &str| {
        word != "--" && word.bytes().all(|it| it.is_ascii_alphanumeric() || b"-_".contains(&it))
    };
    words
        .into_iter()
        .map(|word| if is_bare(&word) { word } else { format!("\"{word}\"") })
        .collect()
}

/// Whether both shells leave it alone between double quotes.
fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !b"\"%!$`".contains(&byte)
}

fn escape(word: &str) -> String {
    // Windows PowerShell drops an empty argument.
    if word.is_empty() {
        return "~".to_owned();
    }
    let escaped = |(at, byte): (usize, u8)| {
        // A backslash at the end would escape the closing quote.
        let is_kept = is_plain(byte) && byte != b'~' && (byte != b'\\' || at + 1 < word.len());
        if is_kept { char::from(byte).to_string() } else { format!("~{byte:02X}") }
    };
    word.bytes().enumerate().map(escaped).collect()
}

fn unescape(word: &str) -> Option<String> {
    if word == "~" {
        return Some(String::new());
    }
    let mut parts = word.split('~');
    let mut bytes = parts.next()?.as_bytes().to_vec();
    for part in parts {
        let (digits, rest) = part.split_at_checked(2).filter(|_| !part.starts_with('+'))?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(words: &[&str]) -> String {
        for_windows(&words.iter().map(|&word| word.to_owned()).collect::<Vec<_>>()).join(" ")
    }

    #[test]
    fn plain_text_is_only_quoted_for_windows() {
        assert_eq!(
            line(&[
                "replay",
                "-e",
                "1 < 2 && x ^ y",
                "--impl",
                r"C:\PROGRA~1\f.exe",
                "--only",
                "a,b"
            ]),
            r#"replay -e "1 < 2 && x ^ y" --impl "C:\PROGRA~1\f.exe" --only "a,b""#
        );
    }

    #[test]
    fn what_a_windows_shell_would_change_is_escaped_and_comes_back() {
        let words = ["replay", "-e", "\"é\" %PATH% !x! $y `z`\n~", "", r"a\b\", "~"];
        let expected = r#"replay --escaped -e "~22~C3~A9~22 ~25PATH~25 ~21x~21 ~24y ~60z~60~0A~7E" "~" "a\b~5C" "~7E""#;
        assert_eq!(line(&words), expected);
        let given =
            ["funcheck".to_owned()].into_iter().chain(for_windows(&words.map(str::to_owned)));
        let given = given.map(|word| word.trim_matches('"').to_owned()).collect();
        assert_eq!(unescaped::<String>(given).unwrap()[1..], words);
    }

    #[test]
    fn a_broken_escape_is_refused() {
        for word in ["a~", "~2", "~zz", "~+1", "~FF", "~é"] {
            assert_eq!(unescape(word), None, "{word}");
        }
    }
}
