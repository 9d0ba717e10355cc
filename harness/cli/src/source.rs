//! The one program that a command is about.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use funcheck_compare::{Language, Program};
use funcheck_reports::{Explanation, terminal};

use crate::console;

/// Where the program is.
#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(crate) struct SourceArgs {
    /// The program's file, or `-` for standard input. Its ending (.fun, .lambda, .alg) chooses the language
    file: Option<PathBuf>,
    /// The program itself
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
}

/// Which language.
#[derive(clap::Args, Clone, Default)]
pub(crate) struct LanguageArgs {
    /// The language, where no file's ending tells [default: fun]
    #[arg(long, value_parser = language_parser())]
    language: Option<usize>,
}

fn language_parser() -> impl TypedValueParser<Value = usize> {
    let names = || funcheck_languages::ALL.iter().map(|language| language.name());
    PossibleValuesParser::new(names())
        .map(move |name| names().position(|own| own == name).unwrap_or_default())
}

impl LanguageArgs {
    pub(crate) fn named(&self) -> Option<&'static dyn Language> {
        self.language.map(|index| funcheck_languages::ALL[index])
    }

    /// Names this language, unless it is FUN or a flag has named one.
    pub(crate) fn default_to(&mut self, language: &dyn Language) {
        let index = funcheck_languages::ALL.iter().position(|it| it.name() == language.name());
        self.language = self.language.or(index.filter(|&index| index > 0));
    }

    pub(crate) fn or_fun(&self) -> &'static dyn Language {
        self.named().unwrap_or(funcheck_languages::FUN)
    }
}

/// A program, and the name by which messages call it.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) program: Program,
}

impl SourceArgs {
    pub(crate) fn load(&self, language: &LanguageArgs) -> Result<Source> {
        let (name, text) = match self.file.as_deref() {
            None => ("<text>".to_owned(), self.text.clone().unwrap_or_default()),
            Some(path) if path == Path::new("-") => (
                "<stdin>".to_owned(),
                funcheck_files::read_text_from(std::io::stdin(), Path::new("standard input"))?,
            ),
            Some(path) => (path.display().to_string(), funcheck_files::read_text(path)?),
        };
        let ending = self.file.as_deref().and_then(Path::extension).unwrap_or_default();
        let all = || funcheck_languages::ALL.iter().copied();
        let language = (language.named())
            .or_else(|| all().find(|language| ending.eq_ignore_ascii_case(language.extension())))
            .or_else(|| all().find(|language| language.announces_itself(&text)))
            .unwrap_or(funcheck_languages::FUN);
        Ok(Source { name, program: Program::new(language, text) })
    }
}

impl Source {
    pub(crate) fn explain(&self, explanation: &Explanation) {
        console::explain(&terminal::explanation(
            &self.name,
            self.program.text(),
            explanation,
            console::err_style(),
        ));
    }

    /// Prints the outcome line and the reason, if the program does not parse.
    pub(crate) fn refuses(&self) -> Result<bool> {
        let Some(error) = self.program.syntax_error() else { return Ok(false) };
        self.explain(&error);
        console::print("syntax-error")?;
        Ok(true)
    }
}
