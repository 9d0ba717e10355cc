//! `report`: merges records and renders them.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use funcheck_reports::record::{Record, load_all, merge};
use funcheck_reports::render::{self, write_class_reports, write_reports};
use itertools::Itertools;

use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck report shards/* --out tonight
  funcheck report nights --out all-nights
  funcheck report results --out results")]
pub(crate) struct Args {
    /// Folders that hold a record.json, or folders of such folders
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// Write the merged record and its reports here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    // A history that is merged into itself does not exist on its first night.
    let is_unborn = |folder: &PathBuf| {
        args.folders.len() > 1 && args.out.as_ref() == Some(folder) && !folder.exists()
    };
    let folders = args.folders.iter().filter(|folder| !is_unborn(folder));
    let records: Vec<Record> = folders.map(|folder| load_all(folder)).flatten_ok().try_collect()?;
    if records.iter().any(|record| record.grade.is_some()) {
        ensure!(
            records.iter().all(|record| record.grade.is_some()),
            "grades cannot be merged with other records"
        );
        args.out.iter().try_for_each(|out| write_class_reports(&records, out))?;
        return console::print(&render::class_text(&records, console::out_style()))
            .map(|_| Exit::Well);
    }
    let merged = merge(records)?;
    args.out.iter().try_for_each(|out| write_reports(&merged.record, out))?;
    merged.missing.iter().for_each(|missing| console::error(missing));
    console::print(&render::text(&merged.record, console::out_style()))?;
    Ok(Exit::well_if(merged.missing.is_empty() && merged.record.summary.failed == 0))
}
