//! What can go wrong in reading, merging and writing records.

use std::io;
use std::path::PathBuf;

use crate::Shard;
use crate::record::Record;

/// Why records could not be read, merged or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder could not be read.
    #[error("cannot read {}: {cause}", path.display())]
    Read {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A folder holds no record.
    #[error("there is no record.json in {}; `--out DIR` writes one", .0.display())]
    NoRecord(PathBuf),
    /// A file is not a record.
    #[error("{} is not a funcheck record: {reason}", path.display())]
    Malformed {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// A later release wrote the record.
    #[error(
        "{} is a record of version {version}, and this funcheck reads up to version {}; upgrade funcheck",
        path.display(),
        Record::VERSION
    )]
    LaterVersion {
        /// The file.
        path: PathBuf,
        /// Its version.
        version: u64,
    },
    /// No records were given.
    #[error("there are no records to merge")]
    NothingToMerge,
    /// Merging would count this record, campaign or shard twice.
    #[error("{0} is given twice, and would be counted double")]
    Duplicate(String),
    /// Two shards of one campaign come from different divisions, and so may overlap.
    #[error("shards {first} and {second} of seed {seed} divide the campaign in different ways")]
    MixedShards {
        /// The campaign's seed.
        seed: u64,
        /// One shard.
        first: Shard,
        /// The other.
        second: Shard,
    },
    /// Scores do not add up as counts do.
    #[error("the record of submission `{0}` holds a grade, and cannot be merged with others")]
    Graded(String),
    /// The grades do not fit a spreadsheet.
    #[error("cannot make grades.xlsx: {0}")]
    Spreadsheet(String),
    /// A file could not be written.
    #[error(transparent)]
    Write(#[from] funcheck_files::WriteError),
}
