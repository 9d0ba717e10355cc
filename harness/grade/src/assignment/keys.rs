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

static PUBLIC_KEYS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let own = [
        "version",
        "build",
        "build_limits",
        "language",
        "own_rules",
        "any_syntax",
        "builtin",
        "suites",
        "groups",
    ];
    [&own, keys_of::<Running>(), keys_of::<Judging>()].concat()
});

pub(super) fn check(text: &str, file: &Path) -> Result<(), Error> {
    Ok(funcheck_corpus::from_yaml::<HashMap<Key<false>, IgnoredAny>>(text, file).map(drop)?)
}

/// The same for `funcheck.yaml`.
pub(super) fn check_public(text: &str, file: &Path) -> Result<(), Error> {
    Ok(funcheck_corpus::from_yaml::<HashMap<Key<true>, IgnoredAny>>(text, file).map(drop)?)
}

#[derive(PartialEq, Eq, Hash)]
struct Key<const IS_PUBLIC: bool>;

impl<'de, const IS_PUBLIC: bool> Deserialize<'de> for Key<IS_PUBLIC> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Self)
    }
}

/// An error from a visitor has the key's own line.
impl<const IS_PUBLIC: bool> Visitor<'_> for Key<IS_PUBLIC> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Self, E> {
        let keys = if IS_PUBLIC { &PUBLIC_KEYS } else { &KEYS };
        if keys.contains(&key) { Ok(Key) } else { Err(E::unknown_field(key, keys)) }
    }
}
