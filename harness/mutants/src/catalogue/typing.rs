//! Mistakes of type checkers.

mistakes! { Typing:
    NoOccursCheck "no-occurs-check" {
        as_if: "unification had no occurs check",
        advice: "A type variable cannot equal a type that contains it: check before binding it.",
        example: "fun x -> x x",
        right: "ill-typed", wrong: "type 'a --> 'b",
    }

    TupleLengthIgnored "tuple-types-ignore-length" {
        as_if: "tuple types of different lengths could be unified",
        advice: "Two tuple types unify only if they have the same length. `zip` drops the extra \
                 parts.",
        example: "{1} == {1, 2}",
        right: "ill-typed", wrong: "type bool",
    }

    TypeArgumentsIgnored "type-arguments-ignored" {
        as_if: "the arguments of a declared type were never unified",
        advice: "`int t` and `bool t` differ: after comparing the names, unify the arguments.",
        example: "datatype 'a t = A('a) A(1) == A(true)",
        right: "ill-typed", wrong: "type bool",
    }

    MonomorphicLet "monomorphic-let" {
        as_if: "`let` never generalized",
        advice: "A `let` that binds a syntactic value generalizes its type, and each use gets \
                 fresh variables.",
        example: "let f x = x in f f",
        right: "type 'a --> 'a", wrong: "ill-typed",
    }

    MonomorphicLetrec "monomorphic-letrec" {
        as_if: "`letrec` never generalized",
        advice: "The names of a `letrec` are monomorphic in its right sides, but generalized for \
                 its body.",
        example: "letrec f x = x in f f",
        right: "type 'a --> 'a", wrong: "ill-typed",
    }

    OnlyFunctionsGeneralized "only-functions-generalized" {
        as_if: "only a `fun` were generalized",
        advice: "Literals, names, built-ins, and lists, tuples and constructors of values are \
                 generalized too.",
        example: "let x = [] in {x, x}",
        right: "type {'a list, 'b list}", wrong: "type {'a list, 'a list}",
    }

    NoValueRestriction "no-value-restriction" {
        as_if: "every binding were generalized, a value or not",
        advice: "Only a syntactic value is generalized. Otherwise one `ref []` could be written \
                 at one type and read at another.",
        example: "let r = ref [] in {r, r}",
        right: "type {'a list ref, 'a list ref}", wrong: "type {'a list ref, 'b list ref}",
    }

    AnyDataIsAValue "any-data-is-a-value" {
        as_if: "a list, tuple or constructor were a value whatever is in it",
        advice: "A list, tuple or constructor is a syntactic value only if all its parts are.",
        example: "let x = [head []] in {x, x}",
        right: "type {'a list, 'a list}", wrong: "type {'a list, 'b list}",
    }

    AddressedIsGeneralized "addressed-is-generalized" {
        as_if: "a variable were generalized even though its address is taken",
        advice: "Through `&x` a variable can be written, so a binding whose address is taken \
                 anywhere is not generalized.",
        example: "let x = [] in {&x, x}",
        right: "type {'a list ref, 'a list}", wrong: "type {'a list ref, 'b list}",
    }

    AliasIsGeneralized "alias-is-generalized" {
        as_if: "a later `let` could generalize the variables of an ungeneralized binding",
        advice: "The variables of a binding that is not generalized belong to the environment, \
                 and no later `let` may generalize them.",
        example: "let x = head [] in let y = x in {x, y}",
        right: "type {'a, 'a}", wrong: "type {'a, 'b}",
    }

    GeneralizesEverything "generalizes-everything" {
        as_if: "`let` also generalized the type variables of the environment",
        advice: "Generalize only the variables that are not free in the environment.",
        example: "fun x -> let y = x in y",
        right: "type 'a --> 'a", wrong: "type 'a --> 'b",
    }

    GeneralizesThroughEquations "generalizes-through-equations" {
        as_if: "`let` looked at the environment as it was before the right side's equations were \
                solved",
        advice: "A variable that unification puts into the type of an outer name belongs to the \
                 environment: substitute first, or lower its level.",
        example: "fun f -> let g x = f x in g",
        right: "type ('a --> 'b) --> 'a --> 'b", wrong: "type ('a --> 'b) --> 'c --> 'd",
    }

    LetrecGeneralizesEach "letrec-generalizes-each" {
        as_if: "each binding of a `letrec` were generalized on its own merits",
        advice: "A `letrec` is generalized only if all its bindings may be.",
        example: "letrec f x = x and y = 1 + 1 in f f",
        right: "ill-typed", wrong: "type 'a --> 'a",
    }

    RecursiveUsesUnchecked "recursive-uses-unchecked" {
        as_if: "the uses of a name inside its `letrec` were not tied to its right side",
        advice: "Unify the type assumed for each name of a `letrec` with the type found for its \
                 right side.",
        example: "letrec f x = f in 1",
        right: "ill-typed", wrong: "type int",
    }

    LetIsSequential "typed-let-is-sequential" {
        as_if: "each binding of a `let` were typed with those before it in scope",
        advice: "All the right sides of a `let` are typed in the outer scope.",
        example: "let x = 1 in let x = true and y = x in y",
        right: "type int", wrong: "type bool",
    }

    RepeatedNamesAllowed "repeated-names-allowed" {
        as_if: "a pattern or binder could bind a name twice",
        advice: "Binding a name twice in one pattern, `let` or `letrec` could be stuck, and so is \
                 ill-typed.",
        example: "fun {x, x} -> 1",
        right: "ill-typed", wrong: "type {'a, 'b} --> int",
    }

    ConditionUnchecked "condition-unchecked" {
        as_if: "the condition of an `if` could have any type",
        advice: "The condition of an `if` must be a `bool`.",
        example: "if 1 then 2 else 3",
        right: "ill-typed", wrong: "type int",
    }

    BranchesMayDiffer "branches-may-differ" {
        as_if: "an `if` had the type of its first branch, whatever the second's",
        advice: "The two branches of an `if` must have one type.",
        example: r#"if true then 1 else "a""#,
        right: "ill-typed", wrong: "type int",
    }

    CasesMayDiffer "cases-may-differ" {
        as_if: "only a function's first case decided its result type",
        advice: "The bodies of all the cases must have one type.",
        example: "fun 0 -> 1 | x -> true",
        right: "ill-typed", wrong: "type int --> int",
    }

    PatternsMayDiffer "patterns-may-differ" {
        as_if: "only a function's first pattern decided its argument type",
        advice: "The patterns of all the cases must have one type.",
        example: "fun 0 -> 1 | true -> 2",
        right: "ill-typed", wrong: "type int --> int",
    }

    TailUnchecked "tail-unchecked" {
        as_if: "the `t` of `[h|t]` could have any type",
        advice: "In `[h|t]`, `t` has the type of the whole list.",
        example: "fun [h | t] -> t",
        right: "type 'a list --> 'a list", wrong: "type 'a list --> 'b",
    }

    OnlyFirstItemCounts "only-first-item-counts" {
        as_if: "a list took its type from its first item alone",
        advice: "All the items of a list must have one type.",
        example: "[1, true]",
        right: "ill-typed", wrong: "type int list",
    }

    EqualityMixesTypes "equality-mixes-types" {
        as_if: "`==` could compare values of two types",
        advice: "`==` and `!=` take two operands of one type.",
        example: "1 == true",
        right: "ill-typed", wrong: "type bool",
    }

    EqualityOnlyOnIntegers "equality-only-on-integers" {
        as_if: "`==` took only integers",
        advice: "`==` and `!=` take two operands of any one type.",
        example: "true == true",
        right: "type bool", wrong: "ill-typed",
    }

    OrderIsPolymorphic "order-is-polymorphic" {
        as_if: "`<` took two operands of any one type, as in OCaml",
        advice: "`<`, `<=`, `>` and `>=` take only integers.",
        example: r#""a" < "b""#,
        right: "ill-typed", wrong: "type bool",
    }

    LogicIgnoresRightOperand "logic-ignores-right-operand" {
        as_if: "the right operand of `&&` and `||` could have any type",
        advice: "Though evaluation checks only the left operand, both must be of type `bool`.",
        example: "true && 5",
        right: "ill-typed", wrong: "type bool",
    }

    AssignmentIsUnit "assignment-is-unit" {
        as_if: "`:=` had the type `{}`, like OCaml's `unit`",
        advice: "`l := v` has the type of `v`.",
        example: "ref 0 := 1",
        right: "type int", wrong: "type {}",
    }

    AssignmentIgnoresContent "assignment-ignores-content" {
        as_if: "`:=` could write a value of any type",
        advice: "In `l := v`, `l` must be a `t ref` where `t` is the type of `v`.",
        example: "ref 0 := true",
        right: "ill-typed", wrong: "type bool",
    }

    SequenceWantsUnit "sequence-wants-unit" {
        as_if: "the left side of `;` had to have the type `{}`",
        advice: "`a; b` has the type of `b`, whatever the type of `a`.",
        example: "1; 2",
        right: "type int", wrong: "ill-typed",
    }

    ContinuationReturnsItsArgument "continuation-returns-its-argument" {
        as_if: "a continuation's result had the type of its argument",
        advice: "A continuation never returns, so its result type is free: `callcc : (('a --> 'b) \
                 --> 'a) --> 'a`.",
        example: "callcc",
        right: "type (('a --> 'b) --> 'a) --> 'a", wrong: "type (('a --> 'a) --> 'a) --> 'a",
    }

    ThrowIsPolymorphic "throw-is-polymorphic" {
        as_if: "each use of `throw` had its own result type, like OCaml's `raise`",
        advice: "`try` binds `throw` as a function's parameter, so all its uses in one `try` have \
                 the same type.",
        example: "try throw 1 1 + throw 1 catch (x) x",
        right: "ill-typed", wrong: "type int",
    }

    CaughtValueUnchecked "caught-value-unchecked" {
        as_if: "what a handler catches were unrelated to what is thrown",
        advice: "The name in `catch (x)` has the type of the argument of `throw`.",
        example: "try throw 1 catch (x) x",
        right: "type int", wrong: "type 'a",
    }

    DatatypesByName "datatypes-by-name" {
        as_if: "two datatypes of the same name were one type",
        advice: "Each `datatype` makes a new type, even under an old name: give each declaration \
                 its own identity.",
        example: "datatype t = A datatype t = B [A, B]",
        right: "ill-typed", wrong: "type t list",
    }

    DatatypesNotRecursive "datatypes-not-recursive" {
        as_if: "a datatype were not in scope in its own constructors",
        advice: "A declaration may use the type that it declares: add the name before reading the \
                 fields.",
        example: "datatype t = A(t) 1",
        right: "type int", wrong: "ill-typed",
    }

    DeclarationsLeak "declarations-leak" {
        as_if: "a datatype stayed in scope after its expression ends",
        advice: "The constructors of `datatype … e` are in scope in `e` alone.",
        example: "(datatype t = A 1); A",
        right: "ill-typed", wrong: "type t",
    }

    FreeTypeVariablesAllowed "free-type-variables-allowed" {
        as_if: "a constructor's fields could use any type variable",
        advice: "A declaration may use only its own parameters.",
        example: "datatype t = A('a) 1",
        right: "ill-typed", wrong: "type int",
    }

    MonomorphicConstructors "monomorphic-constructors" {
        as_if: "all uses of a datatype shared its parameters",
        advice: "Each use of a constructor gets fresh variables for its datatype's parameters.",
        example: "datatype 'a t = A {A, A}",
        right: "type {'a t, 'b t}", wrong: "type {'a t, 'a t}",
    }

    ConstructorArityIgnored "constructor-arity-ignored" {
        as_if: "a constructor could take any number of arguments",
        advice: "A constructor must be given exactly the arguments that it was declared with.",
        example: "datatype t = A(int) A(1, 2)",
        right: "ill-typed", wrong: "type t",
    }
}
