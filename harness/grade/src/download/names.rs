//! How learning systems name the files of a bulk download.

use std::sync::LazyLock;

use regex_lite::Regex;

/// A learning system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum System {
    Canvas,
    Moodle,
    Blackboard,
}

/// What the name of one of a download's entries says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Label {
    pub(super) system: System,
    /// Blackboard's has the assignment's title before it.
    pub(super) name: String,
    /// Empty if there is none.
    pub(super) id: String,
    pub(super) is_late: bool,
    /// Greater for what was sent later: Canvas's number for the file, or Blackboard's time.
    pub(super) sent: String,
    /// The student's own name for the file, empty for a folder of them. `None` for a receipt, a link or typed text.
    pub(super) file: Option<String>,
}

pub(super) fn label(entry: &str, is_folder: bool) -> Option<Label> {
    static PATTERNS: LazyLock<[(System, Regex); 4]> = LazyLock::new(|| {
        let canvas = r"(?:(?<sent>\d+)_(?<file>.+)|(?:text|link)\.html)$";
        [
            (
                System::Moodle,
                r"^(?<name>.*?)(?:_(?<id>\d+))?_+assignsubmission_(?:file(?:_|$)(?<file>.*)|.*)$"
                    .into(),
            ),
            (
                System::Blackboard,
                r"^(?<name>.+?)_attempt_(?<sent>\d{4}(?:-\d\d){5})(?:_(?<file>.+)|\.txt)$".into(),
            ),
            (
                System::Canvas,
                format!(r"^(?<name>anon)(?<late>_LATE)?_(?<id>[[:alnum:]]+)_{canvas}"),
            ),
            (System::Canvas, format!(r"^(?<name>.*?)(?<late>_LATE|_late)?_(?<id>\d+)_{canvas}")),
        ]
        .map(|(system, pattern): (_, String)| (system, Regex::new(&pattern).expect("valid")))
    });
    let mut patterns =
        PATTERNS.iter().filter(|(system, _)| !is_folder || *system == System::Moodle);
    let (system, parts) = patterns.find_map(|(system, it)| Some((*system, it.captures(entry)?)))?;
    let part = |name| parts.name(name).map(|it| it.as_str().to_owned());
    Some(Label {
        system,
        name: part("name")?,
        id: part("id").unwrap_or_default(),
        is_late: part("late").is_some(),
        sent: format!("{:0>19}", part("sent").unwrap_or_default()),
        file: part("file"),
    })
}

#[cfg(test)]
mod tests {
    fn read(entry: &str) -> Option<String> {
        let it = super::label(entry, entry.ends_with("_file") || entry.ends_with('_'))?;
        let (late, file) = (if it.is_late { " late" } else { "" }, it.file.unwrap_or("-".into()));
        Some(format!("{:?} {}/{}/{file}{late}", it.system, it.name, it.id))
    }

    #[test]
    fn each_systems_names_are_taken_apart() {
        for (entry, parts) in [
            ("quillada_101_9001_my_2_3_fun.py", "Canvas quillada/101/my_2_3_fun.py"),
            ("o_neil_LATE_007_9001_fun-1.py", "Canvas o_neil/007/fun-1.py late"),
            ("_101_link.html", "Canvas /101/-"),
            ("anon_x3Kp9_9001_fun.py", "Canvas anon/x3Kp9/fun.py"),
            ("Zoë Ek_12_assignsubmission_file", "Moodle Zoë Ek/12/"),
            ("Zoë Ek_12_assignsubmission_file_1_2_a.py", "Moodle Zoë Ek/12/1_2_a.py"),
            ("Team 4_assignsubmission_file_", "Moodle Team 4//"),
            ("Zoë Ek_12_assignsubmission_onlinetext_", "Moodle Zoë Ek/12/-"),
            ("HW_3_4_a_b_attempt_2026-03-01-09-00-00_f_1.py", "Blackboard HW_3_4_a_b//f_1.py"),
            ("HW 3_ab_attempt_2026-03-01-09-00-00.txt", "Blackboard HW 3_ab//-"),
        ] {
            assert_eq!(read(entry).as_deref(), Some(parts));
        }
        assert_eq!(read("ada_2.zip"), None);
    }
}
