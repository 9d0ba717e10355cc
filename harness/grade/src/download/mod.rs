//! Sorts a learning system's bulk download into one submission for each student.

mod names;

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

pub(crate) use self::names::System;
use self::names::{Label, label};
use crate::Error;
use crate::submission::{Needs, Submission, archive_ending, quoted, unmarked};

/// Whose a submission is, in a learning system's words.
#[derive(Clone, Debug)]
pub(crate) struct Author {
    pub(crate) system: System,
    pub(crate) name: String,
    /// Canvas's or Moodle's number, or Blackboard's username. Empty for a team without one.
    pub(crate) id: String,
    pub(crate) is_late: bool,
}

/// What is known besides the names of the files.
pub(crate) struct Download<'a> {
    pub(crate) needs: &'a Needs,
    pub(crate) title: &'a str,
    /// In lower case, from Blackboard's gradebook.
    pub(crate) usernames: Vec<String>,
    /// Whether the instructor has given a sign that this is a download.
    pub(crate) is_expected: bool,
    /// A folder in which to put each student's files together.
    pub(crate) staging: &'a Path,
}

type Entry = (Label, PathBuf);

fn entry(path: &Path) -> Option<Entry> {
    Some((label(&path.file_name()?.to_string_lossy(), path.is_dir())?, path.to_owned()))
}

impl Download<'_> {
    /// Whether a learning system could have named this.
    pub(crate) fn names(path: &Path) -> bool {
        entry(path).is_some()
    }

    /// Takes from `paths` those that a learning system has named.
    pub(crate) fn sort(
        &self,
        paths: &mut Vec<PathBuf>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Submission>, Error> {
        let mut entries = paths.iter().filter_map(|path| entry(path)).collect_vec();
        // `hw_2026_1_ada.zip` and `hw_2026_2_bob.zip` look like one student's files from Canvas.
        let is_sure = |(it, path): &Entry| it.is_late || archive_ending(path).is_none();
        if !self.is_expected && !entries.iter().any(is_sure) {
            entries.retain(|(label, _)| label.system != System::Canvas);
        }
        let taken: HashSet<_> = entries.iter().map(|(_, path)| path).collect();
        paths.retain(|path| !taken.contains(path));
        self.find_usernames(&mut entries);
        let students = entries.into_iter().into_group_map_by(|(it, _)| {
            let is_unique = it.system != System::Moodle;
            (it.system, it.id.clone(), if is_unique { String::new() } else { it.name.clone() })
        });
        let mut submissions = Vec::new();
        for entries in BTreeMap::from_iter(students).into_values() {
            let Label { system, name, id, .. } = entries[0].0.clone();
            let is_late = entries.iter().any(|(it, _)| it.is_late);
            let author = Author { system, name, id, is_late };
            let name = [&author.name, &author.id].into_iter().filter(|it| !it.is_empty()).dedup();
            let name = name.into_iter().join("_");
            let files = entries.into_iter().filter(|(it, _)| it.file.is_some()).collect_vec();
            match &files[..] {
                [] => notes
                    .push(format!("`{name}` is not graded: it has text or a link, but no file")),
                _ => submissions.push(self.gather(name, author, files)?),
            }
        }
        Ok(submissions)
    }

    /// Takes the assignment's title off Blackboard's names. Either part may hold underscores.
    fn find_usernames(&self, entries: &mut [Entry]) {
        let mut own =
            entries.iter_mut().filter(|it| it.0.system == System::Blackboard).collect_vec();
        let Some(first) = own.first().map(|(it, _)| it.name.clone()) else { return };
        let receipts = own.iter().filter(|(it, _)| it.file.is_none());
        let receipts = receipts.filter_map(|(it, path)| Some((it, fs::read(path).ok()?)));
        let receipts = receipts.map(|(it, text)| (it, String::from_utf8_lossy(&text).into_owned()));
        let receipts = receipts.collect_vec();
        let cuts = first.match_indices('_').map(|(at, _)| at + 1);
        let cuts = cuts.filter(|&cut| own.iter().all(|(it, _)| it.name.starts_with(&first[..cut])));
        let evidence = |&cut: &usize| {
            let signed = receipts
                .iter()
                .filter(|(it, text)| text.contains(&format!("({})", &it.name[cut..])));
            let is_title = first[..cut - 1].replace('_', " ") == self.title.replace('_', " ");
            let known =
                own.iter().filter(|it| self.usernames.contains(&it.0.name[cut..].to_lowercase()));
            (signed.count(), is_title, known.count())
        };
        // Where a title could end at several places, a roster decides for the longest usernames.
        let best = cuts.max_set_by_key(evidence);
        let cut = if self.usernames.is_empty() { best.last() } else { best.first() };
        let cut = cut.copied().unwrap_or(0);
        for (label, _) in &mut own {
            label.id = label.name.split_off(cut);
            label.name.clone_from(&label.id);
        }
    }

    /// The latest of what a student sent, under their own names for it.
    fn gather(
        &self,
        name: String,
        author: Author,
        mut files: Vec<Entry>,
    ) -> Result<Submission, Error> {
        let mut notes = Vec::new();
        files.sort_by(|(a, _), (b, _)| b.sent.cmp(&a.sent));
        let attempts = files.iter().map(|(it, _)| it.sent.clone()).dedup().collect_vec();
        if author.system == System::Blackboard && attempts.len() > 1 {
            files.retain(|(it, _)| it.sent == attempts[0]);
            let (count, last) = (attempts.len(), &attempts[0]);
            notes.push(format!("the last of {count} attempts was graded, from {last}"));
        }
        if let [(Label { file: Some(file), .. }, folder)] = &files[..]
            && file.is_empty()
        {
            let name = folder.file_name().map_or(name, |it| it.to_string_lossy().into_owned());
            return Ok(Submission { name, path: folder.clone(), author: Some(author), notes });
        }
        let sent =
            files.iter().filter_map(|(it, path)| Some((it.file.as_deref()?, path))).collect_vec();
        let plain = |file: &str| {
            let (plain, _) = unmarked(file);
            let has_first = author.system == System::Canvas && sent.iter().any(|it| it.0 == plain);
            if has_first && !self.needs.name(file) { plain } else { file.to_owned() }
        };
        let mut staged = Vec::new();
        for (file, copies) in sent.iter().into_group_map_by(|it| plain(it.0)).into_iter().sorted() {
            if let [(latest, _), _, ..] = copies[..] {
                let earlier = quoted(copies[1..].iter().map(|it| it.0));
                notes.push(format!("`{latest}` was graded, as it was sent after {earlier}"));
            }
            staged.push((copies[0].1.as_path(), PathBuf::from(file)));
        }
        let path = self.stage(staged)?;
        Ok(Submission { name, path, author: Some(author), notes })
    }

    /// A new folder with copies of these files, under these names.
    pub(crate) fn stage(&self, files: Vec<(&Path, PathBuf)>) -> Result<PathBuf, Error> {
        let folder = tempfile::tempdir_in(self.staging).map_err(Error::io(self.staging))?.keep();
        for (file, name) in
            files.into_iter().filter(|it| it.0.is_file() && it.1.file_name().is_some())
        {
            let copy = folder.join(name);
            let copied = fs::create_dir_all(copy.parent().unwrap_or(&folder))
                .and_then(|()| fs::hard_link(file.canonicalize()?, &copy))
                .or_else(|_| fs::copy(file, &copy).map(drop));
            copied.map_err(Error::io(file))?;
        }
        Ok(folder)
    }
}
