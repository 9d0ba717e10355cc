//! Records read, merged and rendered through the public interface.

mod files;
mod grades;
mod hostile;
mod junit;
mod merging;
mod samples;
mod sizes;
mod source;
mod terminal;
