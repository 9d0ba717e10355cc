//! K's layout: programs, and what `krun` printed for them.

mod output;
mod pairing;
mod solutions;
mod tokens;
mod types;
mod values;

use std::collections::HashMap;
use std::path::Path;

use funcheck_files::read_text;

use self::output::Definition;
pub use self::output::KrunOutput;
pub(crate) use self::pairing::Programs;
use crate::load::{ending, program_of};
use crate::{Case, Format, Origin};

/// A case of K's layout, whose expectation waits until all the outputs of its folder are read.
pub(crate) struct Recorded<'a> {
    /// The output's file, or the program's if it has none.
    pub(crate) file: &'a Path,
    pub(crate) case: Case,
    output: Result<KrunOutput, String>,
}

impl<'a> Recorded<'a> {
    pub(crate) fn read(program: &Path, file: &'a Path) -> Recorded<'a> {
        let mut case = empty_case(program, file);
        let output = (|| {
            case.program = read_text(program).map_err(|error| error.to_string())?;
            let output = read_text(file).map_err(|error| error.to_string())?;
            KrunOutput::read(&output, &case.program).map_err(unreadable)
        })();
        Recorded { file, case, output }
    }

    /// A program without its output, or an output without its program.
    pub(crate) fn incomplete(file: &'a Path, why: String) -> Recorded<'a> {
        Recorded { file, case: empty_case(file, file), output: Err(why) }
    }

    /// Writes the expectation into the case, or says why there is none.
    pub(crate) fn expect(&mut self, folders: &Folders) -> Result<(), String> {
        let output = self.output.as_ref().map_err(Clone::clone)?;
        let around = folders.0.get(&self.file.parent()).copied().flatten();
        // Where nothing tells which it is, the case gets both readings, and one of them must hold.
        let (evaluates, types) = match (output.definition(), around) {
            (None, Some(Definition::TypeChecker)) => (output.has_value(), true),
            (None, None) => (true, output.is_bottom() || matches!(output.typing(), Ok(Some(_)))),
            (Some(Definition::TypeChecker), _) => (false, true),
            (Some(Definition::Evaluator), _) | (None, Some(Definition::Evaluator)) => (true, false),
        };
        if evaluates && output.is_unreduced() {
            return Err("K's definition has no rule to apply a function".to_owned());
        }
        if evaluates {
            match <[String; 1]>::try_from(output.outcomes().map_err(unreadable)?) {
                Ok([only]) => self.case.expect = Some(only),
                Err(several) => self.case.outcomes = several,
            }
        }
        if types {
            match output.typing().map_err(unreadable)? {
                Some(found) => self.case.poly_type = Some(found.to_owned()),
                // What any of K's inferencers rejects has no monomorphic type.
                None => self.case.mono_type = Some("ill-typed".into()),
            }
        }
        Ok(())
    }
}

/// For each folder, the one kind of definition that its outputs show, if they show only one.
pub(crate) struct Folders<'a>(HashMap<Option<&'a Path>, Option<Definition>>);

impl<'a> Folders<'a> {
    pub(crate) fn of<'r>(all: impl Iterator<Item = &'r Recorded<'a>>) -> Folders<'a>
    where
        'a: 'r,
    {
        let mut folders = HashMap::new();
        for Recorded { file, output, .. } in all {
            if let Some(shown) = output.as_ref().ok().and_then(KrunOutput::definition) {
                let common = folders.entry(file.parent()).or_insert(Some(shown));
                *common = common.filter(|&earlier| earlier == shown);
            }
        }
        Folders(folders)
    }
}

fn unreadable(why: &str) -> String {
    format!("cannot read krun's output: {why}")
}

fn empty_case(source: &Path, file: &Path) -> Case {
    let program = program_of(source).unwrap_or_else(|| source.into());
    let mut case = Case::new(program.file_stem().unwrap_or_default().to_string_lossy(), "");
    case.language = ending(&program);
    let suite = folder_name(file).unwrap_or_default();
    case.origin = Origin { file: source.into(), suite, line: None, format: Format::Krun };
    case
}

fn folder_name(file: &Path) -> Option<String> {
    let file = std::path::absolute(file).ok()?;
    Some(file.parent()?.file_name()?.to_string_lossy().into())
}
