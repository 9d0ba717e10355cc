//! The languages that students may write in, and the parts of each one's starter.

use funcheck_compare::Question;
use funcheck_outside::Input;
use serde::Serialize;

/// A file under `templates/`. It is filled in if its path ends in `.jinja`, and else copied.
#[derive(Clone, Copy)]
pub(super) struct Template {
    pub(super) path: &'static str,
    pub(super) text: &'static str,
}

macro_rules! template {
    ($path:literal) => {
        Template { path: $path, text: include_str!(concat!("../../templates/", $path)) }
    };
}
pub(super) use template;

/// A starter in one language. It is flat, so that it survives being handed in as loose files.
#[doc(hidden)]
pub struct Starter {
    /// Its name on the command line.
    pub name: &'static str,
    pub(super) build: Option<&'static str>,
    pub(super) command: &'static str,
    /// What Ubuntu 22.04 must install.
    pub(super) packages: &'static str,
    pub(super) signals: Signals,
    /// The file that students work in, and its text for an evaluator and for a type checker.
    pub(super) entry: (&'static str, [Template; 2]),
    /// The file that makes trees, and its text: from a program's text, and from a tree.
    syntax: [(&'static str, Template); 2],
    pub(super) protocol: (&'static str, Template),
    others: &'static [(&'static str, Template)],
}

/// How a student's code gives each answer that is no value or type.
#[derive(Serialize)]
pub(super) struct Signals {
    stuck: &'static str,
    ill_typed: &'static str,
    bad_syntax: &'static str,
}

impl Starter {
    /// Every starter.
    pub const ALL: &[Starter] = &[PYTHON, JAVASCRIPT, JAVA, OCAML, HASKELL, RACKET];
    /// The one that is written unless another is named.
    pub const DEFAULT: &Starter = &PYTHON;

    pub(super) fn syntax(&self, input: Input) -> (&'static str, Template) {
        self.syntax[usize::from(input != Input::Text)]
    }

    /// The source files, each under its name in the starter.
    pub(super) fn sources(
        &self,
        question: Question,
        input: Input,
    ) -> Vec<(&'static str, Template)> {
        let (entry, parts) = self.entry;
        let entry = (entry, parts[usize::from(question != Question::Outcome)]);
        let mut sources = [&[entry, self.syntax(input), self.protocol], self.others].concat();
        sources.sort_by_key(|(name, _)| *name);
        sources.dedup_by_key(|(name, _)| *name);
        sources
    }
}

const PYTHON: Starter = Starter {
    name: "python",
    build: None,
    command: "python3 fun.py",
    packages: "python3",
    signals: Signals {
        stuck: r#"raise Stuck("bad-operand")"#,
        ill_typed: "raise IllTyped",
        bad_syntax: "raise BadSyntax(why)",
    },
    entry: (
        "fun.py",
        [template!("starter/python/evaluator.py"), template!("starter/python/checker.py")],
    ),
    syntax: [
        ("syntax.py", template!("starter/python/parser.py")),
        ("syntax.py", template!("starter/python/tree.py.jinja")),
    ],
    protocol: ("protocol.py", template!("starter/python/protocol.py.jinja")),
    others: &[],
};

const JAVASCRIPT: Starter = Starter {
    name: "javascript",
    build: None,
    command: "node fun.js",
    packages: "nodejs",
    signals: Signals {
        stuck: "throw new Stuck('bad-operand')",
        ill_typed: "throw new IllTyped()",
        bad_syntax: "throw new BadSyntax(why)",
    },
    entry: (
        "fun.js",
        [template!("starter/javascript/evaluator.js"), template!("starter/javascript/checker.js")],
    ),
    syntax: [
        ("syntax.js", template!("starter/javascript/parser.js")),
        ("syntax.js", template!("starter/javascript/tree.js.jinja")),
    ],
    protocol: ("protocol.js", template!("starter/javascript/protocol.js.jinja")),
    others: &[],
};

/// The parser needs this class too.
const JAVA_TREE: (&str, Template) = ("Tree.java", template!("starter/java/Tree.java"));

const JAVA: Starter = Starter {
    name: "java",
    build: Some("javac -encoding UTF-8 -d classes *.java"),
    command: "java -cp classes Fun",
    packages: "default-jdk-headless",
    signals: Signals {
        stuck: r#"throw new Protocol.Stuck("bad-operand")"#,
        ill_typed: "throw new Protocol.IllTyped()",
        bad_syntax: "throw new Protocol.BadSyntax(why)",
    },
    entry: (
        "Fun.java",
        [template!("starter/java/Evaluator.java"), template!("starter/java/Checker.java")],
    ),
    syntax: [("Parser.java", template!("starter/java/Parser.java")), JAVA_TREE],
    protocol: ("Protocol.java", template!("starter/java/Protocol.java.jinja")),
    others: &[JAVA_TREE],
};

const OCAML: Starter = Starter {
    name: "ocaml",
    build: Some("dune build --root . ./main.exe"),
    command: "_build/default/main.exe",
    packages: "ocaml ocaml-dune",
    signals: Signals {
        stuck: r#"raise (Protocol.Stuck "bad-operand")"#,
        ill_typed: "raise Protocol.Ill_typed",
        bad_syntax: "raise (Protocol.Bad_syntax why)",
    },
    entry: (
        "main.ml",
        [
            template!("starter/ocaml/evaluator.ml.jinja"),
            template!("starter/ocaml/checker.ml.jinja"),
        ],
    ),
    syntax: [
        ("syntax.ml", template!("starter/ocaml/parser.ml")),
        ("syntax.ml", template!("starter/ocaml/tree.ml")),
    ],
    protocol: ("protocol.ml", template!("starter/ocaml/protocol.ml.jinja")),
    others: &[
        ("dune", template!("starter/ocaml/dune")),
        ("dune-project", template!("starter/ocaml/dune-project")),
    ],
};

const HASKELL: Starter = Starter {
    name: "haskell",
    // The default stack grows to most of the machine's memory before endless recursion is stopped.
    build: Some("ghc -outputdir build -with-rtsopts=-K128m -o fun Main.hs"),
    command: "./fun",
    packages: "ghc",
    signals: Signals {
        stuck: r#"Left (Stuck "bad-operand")"#,
        ill_typed: "Left IllTyped",
        bad_syntax: "Left (BadSyntax why)",
    },
    entry: (
        "Main.hs",
        [template!("starter/haskell/Evaluator.hs.jinja"), template!("starter/haskell/Checker.hs")],
    ),
    syntax: [
        ("Syntax.hs", template!("starter/haskell/Parser.hs")),
        ("Syntax.hs", template!("starter/haskell/Tree.hs")),
    ],
    protocol: ("Protocol.hs", template!("starter/haskell/Protocol.hs.jinja")),
    others: &[],
};

const RACKET: Starter = Starter {
    name: "racket",
    build: Some("raco make fun.rkt"),
    command: "racket fun.rkt",
    packages: "racket",
    signals: Signals {
        stuck: "(stuck 'bad-operand)",
        ill_typed: "(ill-typed)",
        bad_syntax: "(bad-syntax why)",
    },
    entry: (
        "fun.rkt",
        [template!("starter/racket/evaluator.rkt"), template!("starter/racket/checker.rkt")],
    ),
    syntax: [
        ("syntax.rkt", template!("starter/racket/parser.rkt")),
        ("syntax.rkt", template!("starter/racket/tree.rkt.jinja")),
    ],
    protocol: ("protocol.rkt", template!("starter/racket/protocol.rkt.jinja")),
    others: &[],
};
