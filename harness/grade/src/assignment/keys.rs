//! Refuses a key that none of the types which share the assignment file has.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::sync::LazyLock;

use funcheck_options::{Caps, Judging, Running};
use serde::de::{self, Deserialize, Deserializer, IgnoredAny, Visitor};
use serde_aux::serde_introspection::serde_introspect as keys_of;

use super::Settings;
use crate::Error;

static KEYS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    [keys_of::<Settings>(), keys_of::<Running>(), keys_of::<Judging>(), keys_of::<Caps>()].concat()
});

pub(super) fn check(text: &str, file: &Path) -> Result<(), Error> {
    Ok(funcheck_corpus::from_yaml::<HashMap<Key, IgnoredAny>>(text, file).map(drop)?)
}

#[derive(PartialEq, Eq, Hash)]
struct Key;

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Key, D::Error> {
        deserializer.deserialize_str(Key)
    }
}

/// An error from a visitor has the key's own line.
impl Visitor<'_> for Key {
    type Value = Key;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Key, E> {
        if KEYS.contains(&key) { Ok(Key) } else { Err(E::unknown_field(key, &KEYS)) }
    }
}
