//! Mistakes about what is evaluated, and when.

mistakes! { Order:
    OperandsBackwards "operands-right-to-left" {
        as_if: "an operator's right operand were evaluated first",
        advice: "Operands are evaluated from left to right. OCaml and C promise no order, so name \
                 the left value before you evaluate the right.",
        example: "try throw 1 + throw 2 catch (x) x",
        right: "1", wrong: "2",
    }

    GreaterSwapsOperands "greater-swaps-operands" {
        as_if: "`a > b` were rewritten to `b < a`, and `b` evaluated first",
        advice: "`>` and `>=` evaluate their left operand first, like every operator. Swap the \
                 values, not the expressions.",
        example: "try throw 1 > throw 2 catch (x) x",
        right: "1", wrong: "2",
    }

    VariableReadLate "variable-read-late" {
        as_if: "a variable on the left of an operator were read after the right operand had run",
        advice: "The left operand gives its value before the right one starts, so a later write \
                 to the variable does not change it.",
        example: "let x = 1 in x + (&x := 2)",
        right: "3", wrong: "4",
    }

    AssignmentBackwards "assignment-right-to-left" {
        as_if: "`:=` evaluated its right side first, as Python's `=` does",
        advice: "`l := v` evaluates `l`, then `v`, and then writes.",
        example: "try throw 1 := throw 2 catch (x) x",
        right: "1", wrong: "2",
    }

    ArgumentFirst "argument-before-function" {
        as_if: "an argument were evaluated before the function",
        advice: "An application evaluates the function first, and then the argument.",
        example: "try (throw 1; head) (throw 2) catch (x) x",
        right: "1", wrong: "2",
    }

    ArgumentsBeforeCalls "arguments-before-calls" {
        as_if: "`f a b` evaluated `b` before calling `f a`",
        advice: "`f a b` is `(f a) b`: the call `f a` runs to its end before `b` is evaluated.",
        example: "try throw 1 (1 / 0) catch (x) x",
        right: "1", wrong: "stuck division-by-zero",
    }

    ListBackwards "list-right-to-left" {
        as_if: "a list's items were evaluated from right to left",
        advice: "Items are evaluated from left to right. Evaluate the head before the rest, \
                 though the list is built from its end.",
        example: "try [throw 1, throw 2] catch (x) x",
        right: "1", wrong: "2",
    }

    TupleBackwards "tuple-right-to-left" {
        as_if: "a tuple's items were evaluated from right to left",
        advice: "A tuple's items are evaluated from left to right.",
        example: "try {throw 1, throw 2} catch (x) x",
        right: "1", wrong: "2",
    }

    ConstructorBackwards "constructor-right-to-left" {
        as_if: "a constructor's arguments were evaluated from right to left",
        advice: "A constructor's arguments are evaluated from left to right.",
        example: "try A(throw 1, throw 2) catch (x) x",
        right: "1", wrong: "2",
    }

    LetBackwards "let-right-to-left" {
        as_if: "the right sides of a `let` were evaluated last to first",
        advice: "The right sides of a `let` are evaluated in the order written.",
        example: "try let a = throw 1 and b = throw 2 in 0 catch (x) x",
        right: "1", wrong: "2",
    }

    LetrecBackwards "letrec-right-to-left" {
        as_if: "the right sides of a `letrec` were evaluated last to first",
        advice: "The right sides of a `letrec` are evaluated in the order written.",
        example: "try letrec a = throw 1 and b = throw 2 in 0 catch (x) x",
        right: "1", wrong: "2",
    }

    LeftOperandCheckedEarly "left-operand-checked-early" {
        as_if: "the left operand's kind were checked before the right operand is evaluated",
        advice: "Every operand is evaluated before any is checked: the right one may yet throw.",
        example: "try true + throw 1 catch (x) x",
        right: "1", wrong: "stuck bad-operand",
    }

    FunctionCheckedEarly "function-checked-early" {
        as_if: "applying what is not a function failed before the argument is evaluated",
        advice: "Both sides of an application are evaluated before either is checked: the \
                 argument may yet throw.",
        example: "try 0 (throw 1) catch (x) x",
        right: "1", wrong: "stuck not-a-function",
    }

    StrictAnd "strict-and" {
        as_if: "`&&` always evaluated its right operand",
        advice: "`false && e` is `false`, and `e` is not evaluated.",
        example: "false && head []",
        right: "false", wrong: "stuck no-match",
    }

    StrictOr "strict-or" {
        as_if: "`||` always evaluated its right operand",
        advice: "`true || e` is `true`, and `e` is not evaluated.",
        example: "true || head []",
        right: "true", wrong: "stuck no-match",
    }

    LogicChecksRightOperand "logic-checks-right-operand" {
        as_if: "the right operand of `&&` and `||` had to be a boolean",
        advice: "Only the left operand is checked. The right one is the result, whatever it is: \
                 `true && 5` is `5`.",
        example: "true && 5",
        right: "5", wrong: "stuck bad-condition",
    }

    AtMostEvaluatesTwice "at-most-evaluates-twice" {
        as_if: "`a <= b` were rewritten to `a < b || a == b`",
        advice: "Each operand is evaluated once. A rewriting that copies an operand repeats its \
                 effects.",
        example: "let x = 0 in (&x := x + 1) <= 1",
        right: "true", wrong: "false",
    }

    SequenceSkipsFirst "sequence-skips-first" {
        as_if: "`a; b` never evaluated `a`",
        advice: "`a; b` evaluates `a` to its end, though it drops the value. In a lazy host \
                 language, force it.",
        example: "1 / 0; 2",
        right: "stuck division-by-zero", wrong: "2",
    }

    CallByName "call-by-name" {
        as_if: "arguments were passed by name, and evaluated at each use",
        advice: "FUN is call by value: an argument is evaluated exactly once, before the body \
                 runs.",
        example: "let x = 0 in (fun y -> y + y) (&x := x + 1)",
        right: "2", wrong: "3",
    }

    CallByNeed "call-by-need" {
        as_if: "arguments were evaluated only when first used, as in Haskell",
        advice: "FUN is call by value: an argument is evaluated before the body runs, even if the \
                 body ignores it.",
        example: "(fun x -> 1) (1 / 0)",
        right: "stuck division-by-zero", wrong: "1",
    }

    LazyLet "lazy-let" {
        as_if: "a `let` evaluated a right side only when its name is first used",
        advice: "`let` evaluates all its right sides before its body, used or not.",
        example: "let x = 1 / 0 in 1",
        right: "stuck division-by-zero", wrong: "1",
    }
}
