//! Digests that are the same on every machine and in every release.

use std::io::{self, Read};

use sha2::{Digest as _, Sha256};

/// A digest of a sequence of parts. Where one part ends and the next begins counts too.
#[derive(Clone, Default)]
pub(crate) struct Digest(Sha256);

impl Digest {
    pub(crate) fn add(&mut self, part: impl AsRef<[u8]>) -> &mut Digest {
        self.0.update(part.as_ref());
        self.0.update((part.as_ref().len() as u64).to_le_bytes());
        self
    }

    pub(crate) fn add_stream(&mut self, stream: &mut dyn Read) -> io::Result<()> {
        let length = io::copy(stream, &mut self.0)?;
        self.0.update(length.to_le_bytes());
        Ok(())
    }

    pub(crate) fn text(&self) -> String {
        format!("{:x}", self.0.clone().finalize())
    }

    pub(crate) fn number(&self) -> u64 {
        let bytes = self.0.clone().finalize();
        bytes.iter().take(8).fold(0, |number, &byte| number << 8 | u64::from(byte))
    }
}
