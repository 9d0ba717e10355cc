//! Finds, reads and writes `record.json`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::Deserialize;

use crate::record::Record;
use crate::{Error, Shard, text};

const FILE_NAME: &str = "record.json";

impl Record {
    /// Reads a record, given its file or the folder that holds its `record.json`.
    pub fn load(path: &Path) -> Result<Record, Error> {
        let file = if path.is_dir() { path.join(FILE_NAME) } else { path.to_owned() };
        match fs::read(&file) {
            Ok(bytes) => parse(&bytes, &file),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound && path.is_dir() => {
                Err(Error::NoRecord(path.to_owned()))
            }
            Err(cause) => Err(Error::Read { path: file, cause }),
        }
    }

    /// Writes `dir/record.json` atomically, making the folder if need be.
    pub fn save(&self, dir: &Path) -> Result<(), Error> {
        let json = serde_json::to_string_pretty(self).expect("a record is plain data") + "\n";
        Ok(funcheck_files::write_atomically(&dir.join(FILE_NAME), json.as_bytes())?)
    }
}

/// Reads `dir/record.json`, or else every record below `dir`, in the order of their paths.
pub fn load_all(dir: &Path) -> Result<Vec<Record>, Error> {
    let found = if dir.is_dir() { find(dir)? } else { vec![dir.to_owned()] };
    if found.is_empty() {
        return Err(Error::NoRecord(dir.to_owned()));
    }
    found.iter().map(|path| Record::load(path)).collect()
}

fn find(dir: &Path) -> Result<Vec<PathBuf>, Error> {
    if holds_record(dir) {
        return Ok(vec![dir.to_owned()]);
    }
    let mut paths: Vec<PathBuf> = fs::read_dir(dir)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .map_err(|cause| Error::Read { path: dir.to_owned(), cause })?;
    paths.sort();
    let mut found = Vec::new();
    for path in paths {
        // A link is followed only if it leads straight to a record, as it might lead in a circle.
        if path.is_dir() && (!path.is_symlink() || holds_record(&path)) {
            found.extend(find(&path)?);
        }
    }
    Ok(found)
}

fn holds_record(dir: &Path) -> bool {
    dir.join(FILE_NAME).is_file()
}

fn parse(bytes: &[u8], path: &Path) -> Result<Record, Error> {
    /// All that a later version is sure to have.
    #[derive(Deserialize)]
    #[serde(expecting = "an object with a version, a summary and findings")]
    struct Head {
        version: u64,
    }

    let malformed = |reason: String| Error::Malformed {
        path: path.to_owned(),
        reason: text::one_line(&reason, 300),
    };
    let json = String::from_utf8_lossy(bytes);
    let json = json.trim_start_matches('\u{feff}');
    let Head { version } = serde_json::from_str(json).map_err(|why| malformed(why.to_string()))?;
    if version > Record::VERSION.into() {
        return Err(Error::LaterVersion { path: path.to_owned(), version });
    }
    if version == 0 {
        return Err(malformed("versions begin at 1".to_owned()));
    }
    let record: Record = serde_json::from_str(json).map_err(|why| malformed(why.to_string()))?;
    let is_impossible = |shard: &&Shard| shard.of == 0 || shard.index > shard.of;
    if let Some(shard) = record.campaigns.iter().flat_map(|c| &c.shards).find(is_impossible) {
        return Err(malformed(format!("there can be no shard {shard}")));
    }
    Ok(record)
}
