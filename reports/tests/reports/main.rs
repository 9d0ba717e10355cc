//! Records read, merged and rendered through the public interface.

// Most go in by the released functions, which lead to the same code.
#![allow(deprecated)]

mod causes;
mod files;
mod grades;
mod hostile;
mod junit;
mod merging;
mod samples;
mod sizes;
mod source;
mod terminal;
