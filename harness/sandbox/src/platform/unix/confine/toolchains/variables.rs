//! The caller's variables that toolchains need. Only paths and versions pass, never a token.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::super::grants::is_within;
use super::search::Search;
use super::{Toolchains, name};

type Variable = (OsString, OsString);

/// Each names an installation, which need not be on `PATH`.
const INSTALLATIONS: &[&str] = &["GOROOT", "JAVA_HOME", "OPAM_SWITCH_PREFIX"];

/// Each lists places where a compiler finds its own libraries or settings.
const LIBRARIES: &[&str] = &[
    "CAMLLIB",
    "CAML_LD_LIBRARY_PATH",
    "GHC_PACKAGE_PATH",
    "OCAMLFIND_CONF",
    "OCAMLLIB",
    "OCAMLPATH",
    "OCAML_TOPLEVEL_PATH",
    "PLTCOLLECTS",
    "PLTCONFIGDIR",
];

/// Each chooses among installed versions, as does `ASDF_<TOOL>_VERSION`.
const VERSIONS: &[&str] = &[
    "GOENV_VERSION",
    "JENV_VERSION",
    "NODENV_VERSION",
    "PYENV_VERSION",
    "RBENV_VERSION",
    "RUSTUP_TOOLCHAIN",
];

/// How the name of a variable ends, if it may tell a tool where it is installed.
const PLACE_ENDINGS: &[&str] = &["_DIR", "HOME", "LIB", "PATH", "PREFIX", "ROOT"];

/// The sandbox sets these, or their tools write there and so must fall back on `HOME`.
const NEVER: &[&str] = &["CABAL_DIR", "CARGO_HOME", "GOPATH", "HOME", "PATH", "STACK_ROOT"];

/// Opens what the well-known variables name, and gives the variables that choose versions.
pub(super) fn open_named(search: &mut Search) -> Vec<Variable> {
    let paths = |names: &[&str]| -> Vec<PathBuf> {
        let values: Vec<_> = names.iter().filter_map(env::var_os).collect();
        values.iter().flat_map(env::split_paths).collect()
    };
    for prefix in paths(INSTALLATIONS) {
        search.add_programs(&prefix.join("bin"));
    }
    paths(LIBRARIES).iter().for_each(|it| search.add_part(it));
    let is_version = |name: &str| {
        VERSIONS.contains(&name) || name.starts_with("ASDF_") && name.ends_with("_VERSION")
    };
    let versions = env::vars_os().filter(|(name, _)| name.to_str().is_some_and(is_version));
    versions.chain(rustup(search)).collect()
}

/// The variables that point into what was found, without those of their paths that do not.
pub(super) fn pointing_into(found: &Toolchains) -> Vec<Variable> {
    let prefixes = Vec::from_iter(found.prefixes.iter().cloned());
    let kept = env::vars_os().filter_map(|(name, value)| {
        let text = name.to_str().filter(|it| !NEVER.contains(it) && *it != "RUSTUP_HOME")?;
        let is_known = LIBRARIES.contains(&text);
        if !is_known && !PLACE_ENDINGS.iter().any(|it| text.ends_with(it)) {
            return None;
        }
        let is_open = |path: &PathBuf| {
            prefixes.contains(path)
                || is_within(path, &found.parts) && (is_known || is_within(path, &prefixes))
        };
        let paths = env::split_paths(&value).filter_map(|path| match path.is_absolute() {
            true => path.canonicalize().ok().filter(is_open),
            // An empty entry stands for the tool's defaults.
            false => path.as_os_str().is_empty().then_some(path),
        });
        let paths: Vec<_> = paths.collect();
        paths.iter().any(|it| it.is_absolute()).then_some((name, env::join_paths(paths).ok()?))
    });
    kept.chain(asdf(found)).collect()
}

/// rustup's programs find their toolchains through `HOME`, which is no longer the caller's.
fn rustup(search: &mut Search) -> Option<Variable> {
    let named = env::var_os("RUSTUP_HOME").map(PathBuf::from);
    let home = named.or_else(|| Some(env::home_dir()?.join(".rustup")))?.canonicalize().ok()?;
    for part in ["settings.toml", "toolchains", "update-hashes"] {
        search.add_part(&home.join(part));
    }
    Some(("RUSTUP_HOME".into(), home.into()))
}

/// So do asdf's, and the versions in `~/.tool-versions`. The caller's own variables come first.
fn asdf(found: &Toolchains) -> Vec<Variable> {
    let shims = found.path.iter().filter(|it| name(it) == "shims");
    let mut folders = shims.filter_map(|it| it.parent());
    let Some(data) = folders.find(|it| it.join("installs").is_dir()) else { return Vec::new() };
    let file =
        env::home_dir().and_then(|home| fs::read_to_string(home.join(".tool-versions")).ok());
    let versions = file.iter().flat_map(|text| text.lines()).filter_map(|line| {
        let (tool, version) = line.split('#').next()?.trim().split_once(char::is_whitespace)?;
        let name = format!("ASDF_{}_VERSION", tool.to_uppercase().replace('-', "_"));
        Some((name.into(), version.trim().into()))
    });
    let all = versions.chain([("ASDF_DATA_DIR".into(), Path::as_os_str(data).to_owned())]);
    all.filter(|(name, _)| env::var_os::<&OsString>(name).is_none()).collect()
}
