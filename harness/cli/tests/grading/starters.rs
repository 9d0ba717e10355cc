//! `init`: the assignment, the README and the language page fit the flags and one another.
//! `examples/starters/test` runs the starters themselves, which needs their languages' tools.

use std::collections::BTreeSet;

use funcheck_campaign::Programs;
use funcheck_compare::{Question, Standard, TreeFormat};
use funcheck_grade::Assignment;
use funcheck_languages::FUN;
use itertools::Itertools;

use crate::course::{Course, assert_holds, ends_with};

const MANUAL: &str = include_str!("../../../../docs/language.md");

fn init(flags: &str) -> Course {
    let course = Course::new();
    ends_with(0, &mut course.funcheck(format!("init . {flags}").trim()));
    course
}

/// Loading refuses an empty group, and warns of a hidden case that is out of scope.
#[track_caller]
fn load(course: &Course) -> Assignment {
    let assignment = Assignment::load(&course.path("assignment.yaml"), &[FUN]).unwrap();
    assert_eq!(assignment.warnings(), [""; 0]);
    assignment
}

#[track_caller]
fn assert_lacks(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(!text.contains(part), "`{part}` is in:\n{text}");
    }
}

#[test]
fn the_packaged_language_page_is_a_copy_of_the_manual() {
    let copy = include_str!("../../../grade/templates/starter/language.md");
    assert!(copy == MANUAL, "copy docs/language.md to harness/grade/templates/starter");
}

#[test]
fn the_manuals_conditions_use_known_words_and_start_no_line() {
    let settings = "evaluator checker polymorphic monomorphic text any-order subst manual \
                    variant variant-of-try call-by-name call-by-need call-by-reference \
                    dynamic-scope dynamic-throw";
    let connectives = vec!["if", "end", "and", "or", "not"];
    let known = [FUN.features(), settings.split(' ').collect(), connectives];
    let conditions = MANUAL.split("<!-- ").skip(1).map(|rest| rest.split_once(" -->").unwrap().0);
    for word in conditions.flat_map(|condition| condition.split(' ')) {
        assert!(known.concat().contains(&word), "`{word}` is no feature or setting");
    }
    let starts_with_comment = |line: &&str| line.trim_start_matches([' ', '-']).starts_with("<!--");
    assert_eq!(MANUAL.lines().find(starts_with_comment), None);
}

#[test]
fn the_function_writes_the_same_python_starter_as_the_bare_command() {
    let (command, function) = (init(""), Course::new());
    funcheck_grade::init(&function.path("")).unwrap();
    assert_eq!(function.names_in("."), command.names_in("."));
    assert_eq!(function.names_in("submissions"), [""; 0]);
    for file in ["hidden.yaml", "starter/fun.py", "starter/README.md", "starter/language.md"] {
        assert_eq!(function.read(file), command.read(file), "{file}");
    }
    assert_holds(&function.read("assignment.yaml"), "\ncommand: python3 fun.py\n");
    assert_eq!(load(&function).outline().count(), 5);
}

#[test]
fn every_starter_has_the_files_and_commands_that_its_readme_names() {
    let starters = ["python", "javascript", "java", "ocaml", "haskell", "racket"];
    for (starter, kind, input) in
        itertools::iproduct!(starters, ["value", "mono"], ["text", "json", "sexp"])
    {
        let course = init(&format!("--starter {starter} --kind {kind} --input {input}"));
        let (readme, settings) = (course.read("starter/README.md"), course.read("assignment.yaml"));
        let lines = ["build: ", "command: "]
            .map(|key| settings.lines().find_map(|it| it.strip_prefix(key)));
        assert!(lines[1].is_some());
        lines.into_iter().flatten().for_each(|line| assert_holds(&readme, line));
        for name in course.names_in("starter").iter().filter(|name| !name.ends_with(".md")) {
            assert_holds(&readme, &format!("`{name}`"));
            let source = course.read(&format!("starter/{name}"));
            assert!(source.is_ascii(), "{name} would depend on the locale");
            assert_lacks(&source, &["{%", "{{"]);
        }
    }
}

#[test]
fn the_starter_has_the_options_that_the_assignment_grades_by() {
    let course =
        init("--starter java --input sexp --only lists,let,stuck --without lists --stuck-kinds");
    let (readme, public) = (course.read("starter/README.md"), course.read("starter/funcheck.yaml"));
    course.write("assignment.yaml", &public);
    let expected = "--impl|java -cp classes Fun|--protocol|lines|--timeout|3|--memory|1024|\
        --input|sexp|--without|lists|--only|lists,let,stuck|--stuck-kinds";
    let assignment = Assignment::load(&course.path("assignment.yaml"), &[FUN]).unwrap();
    assert_eq!(assignment.flags().join("|"), expected);
    assert_holds(&public, "\nbuild: javac ");
    assert_holds(&readme, "\nfuncheck check\n");
    assert_holds(&readme, "The kind after `stuck` must be right.");
}

#[test]
fn narrow_assignments_load_with_the_hidden_cases_that_are_in_scope() {
    for (flags, hidden) in [
        ("--only arithmetic", 2),
        ("--only arithmetic,let --input json", 4),
        ("--only let,booleans --kind type", 2),
        ("--only strings", 0),
        ("--only strings,stuck --kind type", 0),
        ("--without lists,stuck --standard subst", 8),
    ] {
        let course = init(flags);
        let assignment = load(&course);
        let group = assignment.outline().find(|(name, ..)| *name == "Hidden cases");
        assert_eq!(group.map_or(0, |(_, cases, _)| cases), hidden, "{flags}");
        assert_eq!(course.path("hidden.yaml").exists(), hidden > 0, "{flags}");
    }
}

#[test]
fn the_page_for_a_calculator_has_all_of_it_and_nothing_else() {
    let course = init("--only arithmetic,let");
    let page = course.read("starter/language.md");
    for part in ["`let bs in e`", "`* / %`", "toward zero", "outer scope", "`/* … */`", "`42`"] {
        assert_holds(&page.split_whitespace().join(" "), part);
    }
    let absent = [
        "function",
        "`fun",
        "callcc",
        "`ref",
        "location",
        "type",
        "LAMBDA",
        "engine",
        "stuck",
        "`if",
        "string",
        "list",
        "letrec",
        "unbounded",
        "<!--",
    ];
    assert_lacks(&page, &absent);
    assert_lacks(&course.read("starter/README.md"), &["stuck", "syntax-error", "5,000", "Trees"]);
}

#[test]
fn only_a_type_checkers_page_has_types_and_only_its_own_system() {
    let [value, poly, mono] = ["value", "type", "mono"]
        .map(|kind| init(&format!("--kind {kind}")).read("starter/language.md"));
    assert_holds(&value, "## Evaluation");
    assert_lacks(&value, &["ill-typed", "LAMBDA", "engine"]);
    assert_holds(&poly, "generalized");
    assert_lacks(&poly, &["## Evaluation", "stuck"]);
    assert_holds(&mono, "ill-typed");
    assert_lacks(&mono, &["generalized"]);
}

#[test]
fn the_readme_shows_every_tag_that_programs_in_scope_have() {
    for only in ["arithmetic,let", "lists,functions", "exceptions", "patterns,datatypes,address-of"]
    {
        let readme = init(&format!("--input sexp --only {only}")).read("starter/README.md");
        let features = only.split(',').map(str::to_owned).collect_vec();
        let standard =
            Standard::new(FUN, Question::Outcome, None).unwrap().only(&features).unwrap();
        let programs = Programs::new(FUN, &standard.recipe()).unwrap();
        let mut tags = BTreeSet::new();
        for program in (0..200).map(|index| programs.get(1, index)) {
            let json = program.tree().unwrap().export(TreeFormat::Json);
            collect_tags(&serde_json::from_str(&json).unwrap(), &mut tags);
        }
        assert!(tags.len() > 3, "{only}: {tags:?}");
        for tag in tags {
            let is_shown = [format!("({tag} "), format!("({tag})"), format!("`{tag}`")];
            assert!(is_shown.iter().any(|it| readme.contains(it)), "no `{tag}` in:\n{readme}");
        }
    }
}

fn collect_tags(tree: &serde_json::Value, tags: &mut BTreeSet<String>) {
    let Some(items) = tree.as_array() else { return };
    let tag = items.first().and_then(|it| it.as_str());
    tags.extend(tag.map(str::to_owned));
    if let (Some("let" | "letrec"), [_, bindings, body]) = (tag, &items[..]) {
        // A binding starts with a name, which is no tag.
        bindings.as_array().unwrap().iter().for_each(|binding| collect_tags(&binding[1], tags));
        collect_tags(body, tags);
    } else {
        items.iter().for_each(|item| collect_tags(item, tags));
    }
}

#[test]
fn a_wrong_starter_or_feature_writes_nothing() {
    let course = Course::new();
    assert_holds(&ends_with(2, &mut course.funcheck("init hw --starter cobol")), "racket");
    assert_holds(&ends_with(2, &mut course.funcheck("init hw --only sums")), "callcc");
    assert!(!course.path("hw").exists());
}
