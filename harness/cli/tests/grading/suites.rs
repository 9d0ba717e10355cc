//! `kind: tests`, and `mutants SUITE…`.

use serde_json::Value;

use crate::course::{Course, assert_holds, ends_with, literals, zip_of};
use crate::gradescope;

/// Eleven mistakes are in this scope: one of tokens, five of grammar and five of numbers.
const ARITHMETIC: &str = "kind: tests\nonly: [arithmetic]\nmax_score: 11\n";
/// Each is for one mistake, and has its right answer.
const THOROUGH: [(&str, i32); 11] = [
    ("60 / -2 * 5", -150),
    ("9 - 4 - 2", 3),
    ("64 / 8 / 2", 4),
    ("2 + 3 * 4", 14),
    ("4 + 7 % 5", 6),
    ("- 3 + 10", 7),
    ("-9 / 2", -4),
    ("-8 / 2", -4),
    ("-8 / -2", 4),
    ("9 % -2", 1),
    ("-9 % 2", -1),
];
/// Each of these catches one mistake of grammar, and no other.
const SUM: &str = "  - name: sum\n    program: 9 - 4 - 2\n    expect: 3\n";
const PRODUCT: &str = "  - name: product\n    program: 64 / 8 / 2\n    expect: 4\n";

fn course(settings: &str) -> Course {
    let course = Course::new();
    course.write("assignment.yaml", settings);
    course
}

fn suite(cases: impl IntoIterator<Item = (impl ToString, impl ToString)>) -> String {
    let case = |(number, (program, expect)): (usize, (String, String))| {
        format!("  - name: case-{number}\n    program: |\n      {program}\n    expect: {expect}\n")
    };
    let cases =
        cases.into_iter().map(|(program, expect)| (program.to_string(), expect.to_string()));
    "cases:\n".to_owned() + &cases.enumerate().map(case).collect::<String>()
}

#[track_caller]
fn printed(course: &Course, status: i32, arguments: &str) -> String {
    let output = course.funcheck(arguments).output().unwrap();
    assert_eq!(output.status.code(), Some(status), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_thorough_suite_outscores_a_trivial_one_and_wrong_expectations_earn_nothing() {
    let course = course(ARITHMETIC);
    course.write("class/thorough/tests.yaml", suite(THOROUGH));
    course.write("class/trivial/tests.yaml", literals(0..5) + SUM);
    course.write("class/wrong/tests.yaml", suite(THOROUGH.map(|(it, right)| (it, right - 1))));
    course.grade();
    course.expect("thorough", 11.0, "the suite catches 11 of 11 mistakes");
    course.expect("trivial", 1.0, "numbers (integers and their operators): 5 of 5");
    course.expect("trivial", 1.0, "the first 200 cases, and programs of up to 500 characters");
    course.expect("wrong", 0.0, "-9 / 2\n  it expects `-5`, but the right answer is `-4`");
    course.expect_told("wrong", 0.0, "cases with a wrong expectation: 11");
    assert_holds(&course.read("out/grades.csv"), "trivial,1,11,0,1,0,");
    assert_holds(&course.read("out/wrong/report.html"), "but the right answer is");
    assert_holds(&course.grade(), "3 of 3 are unchanged");

    let preview = printed(&course, 0, "preview --config assignment.yaml --json");
    let preview: Value = serde_json::from_str(&preview).unwrap();
    let files = course.names_in("out/trivial");
    let feedback: String =
        files.iter().map(|it| course.read(&format!("out/trivial/{it}"))).collect();
    assert_eq!(preview["mistakes"].as_array().unwrap().len(), 11);
    for mistake in preview["mistakes"].as_array().unwrap() {
        assert_eq!(mistake["score"], 1.0);
        for secret in [&mistake["name"], &mistake["witness"]] {
            assert!(!feedback.contains(secret.as_str().unwrap()), "{secret} is given away");
        }
    }
}

#[test]
fn a_fault_costs_only_the_file_or_the_case_that_has_it() {
    let course = course(ARITHMETIC);
    let between = |fault: &str| format!("cases:\n{SUM}{fault}{PRODUCT}");
    let level = |n: u32| format!("x-{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let bomb = "x-0: &a0 [1]\n".to_owned() + &(1..12).map(level).collect::<String>();
    let students = [
        ("key", between("  - {name: a, program: 1, expected: 1}\n"), "did you mean `expect`?"),
        ("yaml", between("  - name: a\n    program: [1] == [1]\n"), "tests.yaml:6: invalid YAML"),
        ("quote", between("  - name: a\n    program: \"1\n"), "invalid YAML"),
        ("indent", between("    - name: a\n      program: 1\n"), "there is no `expect`"),
        ("line", between("  - {name: a, program: 1, expect: 0 + 1}\n"), "is not an expectation"),
        ("author", "author: me\n".to_owned() + &between(""), "unknown key `author`"),
        ("names", between("").replace("product", "sum"), "valid cases: 2 of 2"),
        ("bomb", between(""), "a.yaml:8: with any aliases written out"),
        ("binary", between(""), "cannot read a.yaml"),
    ];
    course.write("class/bomb/a.yaml", bomb + "cases:\n  - *a11\n");
    course.write("class/binary/a.yaml", b"PK\x03\x04\0\0\0\x01\0\0\0");
    students.iter().for_each(|(it, text, _)| course.write(format!("class/{it}/tests.yaml"), text));
    course.grade();
    students.iter().for_each(|(student, _, told)| course.expect(student, 2.0, told));
}

#[test]
fn suites_are_found_wherever_they_lie() {
    let course = course(ARITHMETIC);
    let [sum, product] = [SUM, PRODUCT].map(|case| format!("cases:\n{case}"));
    course.write("class/folders/a/one.YAML", &sum);
    course.write("class/folders/b/two.yaml.txt", &product);
    course.write("class/nested/hw.zip", zip_of(&[("hw/a.yml", &sum), ("hw/b.yml", &product)]));
    course.write("class/loose.yaml", sum.clone() + PRODUCT);
    course.write("class/none/tests.pdf", "");
    course.submit_zip("link.zip", &[("a.yaml", "-> ../loose.yaml")]);
    course.grade();
    for student in ["folders", "nested", "loose"] {
        course.expect(student, 2.0, "valid cases: 2 of 2");
    }
    course.expect_told("none", 0.0, "expected a `.yaml` file; the submission holds: tests.pdf");
    course.expect("link", 0.0, "there is no suite");

    let files = [("all/ada_11_901_tests.yaml", &sum), ("all/bo_12_902_mine.yml", &product)];
    course.write("canvas.zip", zip_of(&files));
    ends_with(0, &mut course.grader_of("canvas.zip", "canvas"));
    let table = course.read("canvas/grades.csv");
    assert_eq!(table.lines().filter(|row| row.contains(",1,11,0,1,0,")).count(), 2, "{table}");
}

#[test]
fn the_caps_bound_cases_and_programs_but_a_repeat_takes_no_place() {
    let course = course(&format!("{ARITHMETIC}max_cases: 2\nmax_size: 20"));
    course.write("class/late/tests.yaml", literals(0..1) + SUM + PRODUCT);
    course.write("class/twice/tests.yaml", format!("cases:\n{SUM}{SUM}{SUM}{PRODUCT}"));
    let (fits, giant) = ("9 - 4 - 2 + 0000000 + 000000", "9 - 4 - 2 + 0000000 + 0000000");
    course.write("class/fits/tests.yaml", suite([(fits, 3)]));
    course.write("class/giant/tests.yaml", suite([(giant, 3)]));
    assert_holds(&course.grade(), "11 mistakes are in scope and `max_cases` is 2");
    course.expect("late", 1.0, "only the first 2 cases are scored\n    `product` at tests.yaml:6");
    course.expect("twice", 2.0, "an earlier case has the same program and expectation");
    course.expect("fits", 1.0, "valid cases: 1 of 1");
    course.expect("giant", 0.0, "the program has over 20 characters");
}

#[test]
fn a_case_that_nobody_is_held_to_catches_nothing_and_is_told_why() {
    let course = course("kind: tests\nwithout: [strings, stuck, syntax-errors]");
    let cases = [
        ("scope", "\"a\"; -9 / 2", "-4", "uses `strings`, which is out of scope"),
        ("stuck", "-9 / 0", "stuck", "the program gets stuck"),
        ("syntax", "-9 /", "-4", "the program does not parse"),
        ("open", "head == head", "true", "unspecified"),
        ("endless", "letrec f x = f x in f 0", "out-of-fuel", "does not end"),
    ];
    for (student, program, expect, _) in cases {
        course.write(format!("class/{student}/tests.yaml"), suite([(program, expect)]));
    }
    course.write("class/hedge/a.yaml", "cases: [{name: a, program: -9 / 2, outcomes: [-4, 4]}]");
    course.grade();
    cases.iter().for_each(|(student, .., told)| course.expect(student, 0.0, told));
    course.expect("hedge", 0.0, "it expects `-4` or `4`, but the right answer is `-4`");
}

#[test]
fn a_copy_of_the_corpus_earns_nothing_but_the_cases_beside_it_do() {
    let course = course(ARITHMETIC);
    let copy = include_str!("../../../../corpus/suites/arithmetic.yaml");
    course.write("class/copy/a.yaml", copy);
    course.write("class/copy/b.yaml", format!("cases:\n{SUM}"));
    let alike = funcheck_corpus::parse_suite(copy, "a.yaml".as_ref()).unwrap().into_iter();
    let alike = alike.filter(|it| it.program.len() < 12).map(|it| (it.program, it.expect.unwrap()));
    let alike: Vec<_> = alike.collect();
    assert!(alike.len() >= 10);
    course.write("class/chance/a.yaml", suite(alike));
    course.grade();
    course.expect_told("copy", 1.0, "cases copied from funcheck's built-in corpus");
    assert!(!course.read("out/chance/feedback.txt").contains("copied"));

    course.write("assignment.yaml", format!("{ARITHMETIC}builtin: true"));
    course.grade();
    assert!(course.score("copy") > 5.0);
}

#[test]
fn a_case_on_which_the_standard_differs_from_fun_does_not_catch_every_mistake() {
    let course = Course::new();
    let cases = funcheck_corpus::builtin().unwrap().into_iter();
    let mut differing = cases.filter(|it| it.has_tag("differences") && it.expect.is_some());
    let case = differing.find(|it| {
        it.engines
            .get("subst")
            .is_some_and(|own| own.parse::<i32>().is_ok() && it.expect.as_ref() != Some(own))
    });
    course.write("a.yaml", funcheck_corpus::render_suite(&[case.unwrap()]));
    let text = printed(&course, 1, "mutants a.yaml --standard subst --name floor-division");
    assert_holds(&text, "valid cases: 1 of 1\nthe suite catches 0 of 1 mutants");
}

#[test]
fn a_new_assignment_fits_its_starter_and_can_earn_full_marks() {
    for scope in [" --only arithmetic,let", " --only lists,functions --input sexp --any-order", ""]
    {
        let course = Course::new();
        printed(&course, 0, &format!("init . --kind tests{scope}"));
        let preview = printed(&course, 0, "preview --config assignment.yaml --json");
        let preview: Value = serde_json::from_str(&preview).unwrap();
        let mistakes = preview["mistakes"].as_array().unwrap();
        let cases = mistakes.iter().map(|it| {
            funcheck_corpus::Case::new(
                it["name"].as_str().unwrap(),
                it["witness"].as_str().unwrap(),
            )
        });
        course.write("class/all/a.yaml", funcheck_corpus::render_suite(&Vec::from_iter(cases)));
        printed(&course, 0, "check class/all/a.yaml --bless --engine env");
        course.write("class/starter/tests.yaml", course.read("starter/tests.yaml"));
        course.grade();
        let total = format!("of {} m", mistakes.len());
        course.expect("all", 100.0, &total);
        course.expect("starter", 0.0, &total);
        assert_eq!(course.grade_of("starter").problem, None);

        let readme = course.read("starter/README.md");
        assert_eq!(readme.contains("`throw`"), scope.is_empty());
        let command = readme.lines().find_map(|it| it.strip_prefix("funcheck ")).unwrap();
        let own = printed(&course, 0, &command.replace("tests.yaml", "class/all"));
        assert_holds(&own, &total);
    }
}

#[test]
fn a_mistaken_assignment_grades_nobody() {
    let course = course("");
    course.write("class/a/tests.yaml", suite(THOROUGH));
    course.write("mine/tests.yaml", format!("cases:\n{SUM}"));
    for (settings, told) in [
        ("command: ./run\nmax_cases: 5", "need `kind: tests`"),
        ("kind: tests\nmax_cases: 0", "max_cases"),
        ("kind: tests\nlanguage: algebraic", "nothing to catch"),
        (&format!("{ARITHMETIC}solution: mine"), "the `solution` earns 1 of 11"),
    ] {
        course.write("assignment.yaml", settings);
        assert_holds(&ends_with(2, &mut course.grader("out")), told);
    }
    course.write("mine/tests.yaml", suite(THOROUGH));
    course.write("assignment.yaml", format!("{ARITHMETIC}solution: mine\ncommand: absent"));
    assert_holds(&course.grade(), "`command` has no effect under `kind: tests`");
}

#[test]
fn gradescope_scores_a_suite() {
    let course = course(ARITHMETIC);
    gradescope::deploy(&course, "assignment.yaml");
    course.write("root/submission/tests.yaml", format!("cases:\n{SUM}{PRODUCT}"));
    let results = gradescope::run(&course, 0);
    assert_eq!(results["score"], 2.0);
    assert_eq!(results["tests"][1]["name"], "grammar");
    assert_eq!(results["tests"][1]["output"], "2 of 5 mistakes caught");
    assert_holds(results["output"].as_str().unwrap(), "missed, by topic");
}

#[test]
fn mutants_scores_suites_in_place_of_the_corpus() {
    let course = Course::new();
    course.write("all.yaml", suite(THOROUGH));
    course.write("some.yaml", format!("cases:\n{SUM}  - {{name: b, program: -9 / 2, expect: -5}}"));
    course.write("types.yaml", "cases: [{name: a, program: fun x -> x x, type: ill-typed}]");
    course.write("broken.yaml", "cases: [");
    let all = printed(&course, 0, "mutants all.yaml --only arithmetic");
    assert_holds(&all, "the suite catches 11 of 11 mutants");
    let some = printed(&course, 1, "mutants some.yaml --only arithmetic");
    for part in ["suite:   1 (sum)", "SURVIVES", "`b` at some.yaml:5", "catches 1 of 11"] {
        assert_holds(&some, part);
    }
    let capped = printed(&course, 1, "mutants some.yaml all.yaml --only arithmetic --max-cases 2");
    assert_holds(&capped, "catches 1 of 11");
    assert_holds(&printed(&course, 1, "mutants types.yaml"), "catches 1 of 38");
    let line = printed(&course, 0, "mutants all.yaml --name sum-groups-right --json");
    assert_eq!(serde_json::from_str::<Value>(&line).unwrap()["cases"][0], "case-1");
    for arguments in ["broken.yaml", "absent.yaml", "broken.yaml --kind tests", "--kind tests"] {
        printed(&course, 2, &format!("mutants {arguments}"));
    }
}
