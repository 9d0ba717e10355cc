//! Tools outside the system's folders work, and what lies near them stays closed. Each is a mock
//! that prints one of its files.

use std::fs;
use std::os::unix::fs::symlink;

use funcheck_sandbox::{End, Limits};

use crate::set_mode;
use crate::world::World;

/// In each string that these take, `@` stands for the world's folder, and `@/home` is `HOME`.
impl World {
    fn expand(&self, text: &str) -> String {
        text.replace("@/", &self.path("").display().to_string())
    }

    fn script(&self, name: &str, body: &str) {
        self.file(name, &format!("#!/bin/sh\n{}\n", self.expand(body)));
    }

    /// A program that prints the file `part` of the installation at `prefix`.
    fn tool(&self, prefix: &str, part: &str) {
        let body = format!("root=$(dirname \"$(readlink -f \"$0\")\")/..\ncat \"$root/{part}\"");
        self.script(&format!("{prefix}/bin/tool"), &body);
    }

    fn link(&self, name: &str, target: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        symlink(self.expand(target), self.path(name)).unwrap();
    }

    /// What `command` prints, for a caller with `folder` first on `PATH` and these `variables`.
    fn prints(&self, folder: &str, variables: &str, command: &str) -> String {
        let setup = format!("export HOME=@/home PATH=@/{folder}:/usr/bin:/bin {variables}");
        self.through_caller(&self.expand(&setup), &self.expand(command))
    }

    /// Makes the files, and gives a command that prints the names of those that it can read.
    fn pry(&self, secrets: &[&str]) -> String {
        secrets.iter().for_each(|name| self.file(name, &format!(" {name}")));
        secrets.iter().map(|name| format!("cat @/{name}; ")).collect()
    }
}

#[test]
fn a_tool_in_the_home_folder_works_and_the_rest_stays_closed() {
    let Some(world) = World::new() else { return };
    world.tool("home/.tool", "lib/data");
    world.file("home/.tool/lib/data", "works");
    world.file("home/bin/other", "");
    world.file("home/.local/bin/other", "");
    world.link("home/.local/bin/diary", "@/home/lib/diary");
    world.file("home/.local/lib/native.so", "\x7fELF");
    let pry = world.pry(&[
        "home/.tool/credentials.toml",
        "home/.tool/registry/source",
        "home/.ssh/key",
        "home/.local/share/keyring",
        "home/.local/notes",
        "home/lib/diary",
    ]);
    let path = "home/.tool/bin:@/home/bin:@/home/.local/bin:@/home";
    assert_eq!(world.prints(path, "", &format!("{pry} tool")), "works");
}

#[test]
fn a_toolchain_is_opened_whatever_its_parts_are_called() {
    let Some(world) = World::new() else { return };
    world.file("home/sdk/go/bin/go", "");
    world.file("home/sdk/go/pkg/tool/platform/compile", "\x7fELF");
    world.file("home/sdk/go/odd/data", "wor");
    world.file("home/sdk/go/VERSION", "ks");
    let pry = world.pry(&[
        "home/sdk/notes",
        "home/sdk/go/.netrc",
        "home/sdk/go/credentials.toml",
        "home/sdk/go/private",
        "home/sdk/go/odd/cases/one",
    ]);
    set_mode(&world.path("home/sdk/go/private"), 0o600);
    let command = format!("{pry} cat @/home/sdk/go/odd/data @/home/sdk/go/VERSION");
    assert_eq!(
        world.prints("home/sdk/go/bin", "HIDDEN=@/home/sdk/go/odd/cases", &command),
        "works"
    );
}

#[test]
fn a_script_opens_the_parts_that_it_names() {
    let Some(world) = World::new() else { return };
    world.tool("srv/tool", "runtime/data");
    world.file("srv/tool/runtime/data", "works");
    let pry = world.pry(&["srv/tool/run/data", "srv/other"]);
    assert_eq!(world.prints("srv/tool/bin", "", &format!("{pry} tool")), "works");
}

#[test]
fn a_courses_folder_is_no_installation() {
    for sign in ["assignment.yaml", ".git"] {
        let Some(world) = World::new() else { return };
        world.tool("home/course", "solution/fun.py");
        world.file(&format!("home/course/{sign}"), "");
        let pry = world.pry(&["home/course/solution/fun.py"]);
        let hidden = if sign == ".git" { "" } else { "HIDDEN=@/home/course/assignment.yaml" };
        assert_eq!(world.prints("home/course/bin", hidden, &format!("{pry} echo .")), ".\n");
    }
}

#[test]
fn links_out_of_an_installation_are_followed_but_not_to_secrets() {
    let Some(world) = World::new() else { return };
    world.tool("srv/tool", "lib/deep/packages/next/data");
    world.link("srv/tool/lib/deep/packages", "@/var/packages");
    world.link("var/packages/next", "../store");
    world.file("var/store/data", "works");
    world.link("srv/tool/lib/loop", "loop");
    world.link("hidden/planted", "@/var/other");
    let targets = [
        "home",
        "home/.ssh",
        "home/.cargo/config.toml",
        "home/.local/share",
        "home/.config/app",
        "hidden",
        "hidden/planted",
        "srv",
        "locked/open",
    ];
    for (number, target) in targets.iter().enumerate() {
        world.link(&format!("srv/tool/lib/{number}"), &format!("@/{target}"));
    }
    let pry = world.pry(&[
        "home/diary",
        "home/.ssh/key",
        "home/.cargo/config.toml",
        "home/.local/share/keyring",
        "home/.config/app/login",
        "hidden/case",
        "var/other/data",
        "srv/other",
        "locked/open/data",
    ]);
    set_mode(&world.path("locked"), 0o700);
    assert_eq!(world.prints("srv/tool/bin", "HIDDEN=@/hidden", &format!("{pry} tool")), "works");
}

#[test]
fn a_link_or_a_wrapper_on_the_path_leads_to_the_installation() {
    let Some(world) = World::new() else { return };
    let prefix = "home/.local/share/manager/1.0";
    world.tool(prefix, "stdlib/data");
    world.file(&format!("{prefix}/stdlib/data"), "works");
    world.link("home/current", ".local/share/manager/1.0");
    let pry = world.pry(&["home/.local/share/manager/login", "home/exams/answers"]);
    world.link("home/linked/tool", "../current/bin/tool");
    world.script("home/plain/tool", "exec @/home/current/bin/tool \"$@\" # @/home/exams");
    world.script("home/variable/tool", "top=\"@/home/current\"\nexec \"${top}/bin/tool\" \"$@\"");
    world.script("home/relative/tool", "exec \"$(dirname \"$0\")/../current/bin/tool\" \"$@\"");
    world.file("home/interpreted/tool", &world.expand("#!@/home/current/bin/tool\n"));
    for folder in ["linked", "plain", "variable", "relative", "interpreted"] {
        let printed = world.prints(&format!("home/{folder}"), "", &format!("{pry} tool"));
        assert_eq!(printed, "works", "{folder}");
    }
}

#[test]
fn a_wrapper_does_not_open_another_build_of_the_caller() {
    let Some(world) = World::new() else { return };
    let own = std::env::current_exe().unwrap();
    let other = format!("home/build/{}", own.file_name().unwrap().display());
    world.script(&other, "echo answers");
    world.script("home/bin/old", &format!("exec @/{other} \"$@\""));
    assert_eq!(world.prints("home/bin", "", "old; echo ."), ".\n");
}

#[test]
fn a_closed_home_folder_is_passed_through_where_that_is_possible() {
    let Some(world) = World::new() else { return };
    world.tool("home/sdk/1.0", "lib/data");
    world.link("home/sdk/1.0/lib", "../common");
    world.file("home/sdk/common/data", "works");
    world.link("home/sdk/current", "1.0");
    world.link("home/bin/tool", "@/home/sdk/current/bin/tool");
    set_mode(&world.path("home"), 0o700);
    let in_reach = !rustix::process::geteuid().is_root()
        || crate::run("unshare --mount true || exit 1", Limits::default()).end == End::Exited(0);
    let printed = world.prints("home/bin", "GOROOT=@/home/sdk/1.0", "tool; echo ${GOROOT:+.}");
    assert_eq!(printed, if in_reach { "works.\n" } else { "\n" });
}

#[test]
fn variables_pass_only_as_far_as_they_point_into_a_toolchain() {
    let Some(world) = World::new() else { return };
    for name in ["tool/bin/tool", "tool/lib/data", "jdk/bin/java", "stubs/data"] {
        world.file(&format!("home/{name}"), "works");
    }
    world.link("home/current", "jdk");
    let pry = world.pry(&["home/course/solution.py"]);
    let variables = "JAVA_HOME=@/home/current CAML_LD_LIBRARY_PATH=@/home/stubs \
        TOOL_ROOT=@/home/tool PYTHONPATH=@/home/course:@/home/tool/lib \
        CARGO_HOME=@/home/tool COURSE_DIR=@/home/course TOKEN_PATH=abc";
    let command = format!(
        "{pry} cat $JAVA_HOME/bin/java $CAML_LD_LIBRARY_PATH/data $TOOL_ROOT/lib/data; \
         echo \" $PYTHONPATH $CARGO_HOME$COURSE_DIR$TOKEN_PATH\""
    );
    let expected = world.expand("worksworksworks @/home/tool/lib \n");
    assert_eq!(world.prints("home/tool/bin", variables, &command), expected);
}

#[test]
fn asdfs_shims_find_the_callers_version() {
    let Some(world) = World::new() else { return };
    let shim = "cat \"$ASDF_DATA_DIR/installs/my-tool/$ASDF_MY_TOOL_VERSION/data\"";
    world.script("home/.asdf/shims/tool", shim);
    world.file("home/.asdf/installs/my-tool/1.2/data", "works");
    world.file("home/.tool-versions", "my-tool 1.2 # for the course\n");
    assert_eq!(world.prints("home/.asdf/shims", "", "tool"), "works");
}
