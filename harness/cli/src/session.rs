//! What the long-running commands share: jobs, Ctrl-C, and the record that they leave.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Instant, SystemTime};

use anyhow::{Context, Result};
use funcheck_campaign::command_line;
use funcheck_reports::record::Record;
use funcheck_reports::{RunInfo, render};

use crate::{Exit, console};

/// How many threads.
#[derive(clap::Args, Clone, Default)]
pub(crate) struct JobsArgs {
    /// How many things to do at once; results do not depend on it [default: one for each core]
    #[arg(short, long, value_name = "J")]
    jobs: Option<NonZeroUsize>,
}

impl JobsArgs {
    /// Sizes the thread pool; to be called once, before any work.
    pub(crate) fn apply(&self) -> Result<()> {
        let threads = self.jobs.map_or(0, |jobs| jobs.get().min(1024));
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .start_handler(|_| crate::allocator::keep_freed_blocks())
            .build_global()
            .context("cannot start the jobs")
    }
}

/// How many threads, and where the record goes.
#[derive(clap::Args, Clone, Default)]
pub(crate) struct SessionArgs {
    #[command(flatten)]
    pub(crate) jobs: JobsArgs,
    /// Write record.json, report.html, junit.xml and summary.md here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

/// A run that is under way.
pub(crate) struct Session {
    pub(crate) out: Option<PathBuf>,
    stop: Arc<AtomicBool>,
    began: (Instant, SystemTime),
}

impl SessionArgs {
    pub(crate) fn begin(&self) -> Result<Session> {
        // A folder that cannot be made is better known now than after a night's work.
        if let Some(out) = &self.out {
            std::fs::create_dir_all(out)
                .with_context(|| format!("cannot make the folder {}", out.display()))?;
        }
        Ok(Session {
            out: self.out.clone(),
            stop: stop_on_signal()?,
            began: (Instant::now(), SystemTime::now()),
        })
    }
}

/// A flag that Ctrl-C or a scheduler's SIGTERM sets. A later signal ends the process at once.
#[cfg(unix)]
pub(crate) fn stop_on_signal() -> Result<Arc<AtomicBool>> {
    use signal_hook::consts::{SIGINT, SIGTERM};

    // `timeout` and some schedulers signal both the process and its group, which is one request.
    const ECHO: std::time::Duration = std::time::Duration::from_millis(500);
    let (stop, is_overdue) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicBool::new(false)));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_conditional_shutdown(
            signal,
            Exit::Interrupted as i32,
            Arc::clone(&is_overdue),
        )?;
        signal_hook::flag::register(signal, Arc::clone(&stop))?;
    }
    let watched = Arc::clone(&stop);
    std::thread::Builder::new().spawn(move || {
        while !watched.load(Ordering::Relaxed) {
            std::thread::sleep(ECHO);
        }
        std::thread::sleep(ECHO);
        is_overdue.store(true, Ordering::Relaxed);
    })?;
    Ok(stop)
}

/// A flag that Ctrl-C or Ctrl-Break sets. The next one ends the process at once.
#[cfg(windows)]
pub(crate) fn stop_on_signal() -> Result<Arc<AtomicBool>> {
    static STOP: std::sync::LazyLock<Arc<AtomicBool>> = std::sync::LazyLock::new(Arc::default);
    let handled = ctrlc::set_handler(|| {
        if STOP.swap(true, Ordering::Relaxed) {
            std::process::exit(Exit::Interrupted as i32);
        }
    });
    match handled {
        Ok(()) | Err(ctrlc::Error::MultipleHandlers) => Ok(Arc::clone(&STOP)),
        Err(error) => Err(error).context("cannot watch for Ctrl-C"),
    }
}

impl Session {
    pub(crate) fn stop(&self) -> &AtomicBool {
        &self.stop
    }

    /// The run so far.
    pub(crate) fn info(&self) -> RunInfo {
        let arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
        RunInfo {
            funcheck: env!("CARGO_PKG_VERSION").to_owned(),
            command: command_line(arguments),
            started: self
                .began
                .1
                .duration_since(SystemTime::UNIX_EPOCH)
                .map_or(0, |since| since.as_secs()),
            seconds: self.began.0.elapsed().as_secs_f64(),
            interrupted: self.stop.load(Ordering::Relaxed),
        }
    }

    /// Writes the reports and prints the record; the verdict is shown even if the writing fails.
    pub(crate) fn finish(&self, mut record: Record) -> Result<Exit> {
        record.runs = vec![self.info()];
        if record.summary.skipped == record.summary.total {
            console::note("everything was skipped, so nothing was checked");
        }
        let written = self.out.as_ref().map_or(Ok(()), |out| render::write_reports(&record, out));
        console::print(&render::text(&record, console::out_style()))?;
        written?;
        Ok(match record.summary.failed {
            0 if self.stop.load(Ordering::Relaxed) => Exit::Interrupted,
            failed => Exit::well_if(failed == 0),
        })
    }
}
