//! The switchable bugs. Each has its witness, and the outcome that the language page gives for it.

use std::cell::Cell;

thread_local! {
    static CURRENT: Cell<Option<Bug>> = const { Cell::new(None) };
}

pub(crate) fn switch_to(bug: Option<Bug>) {
    CURRENT.set(bug);
}

pub(crate) fn on(bug: Bug) -> bool {
    CURRENT.get() == Some(bug)
}

pub(crate) fn any_on() -> bool {
    CURRENT.get().is_some()
}

pub struct Entry {
    pub bug: Bug,
    pub name: &'static str,
    pub pass: &'static str,
    pub description: &'static str,
    pub witness: &'static str,
    pub outcome: &'static str,
}

/// Puts `o` in scope: the identity on all but one-item lists, which no pass can see through.
macro_rules! opaque {
    ($source:literal) => {
        concat!("letrec o = fun [x] -> o x | x -> x in (", $source, ")")
    };
}

macro_rules! bugs {
    ($($bug:ident $name:literal $pass:ident $description:literal $witness:expr => $outcome:literal;)*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum Bug { $($bug),* }

        pub const BUGS: &[Entry] = &[$(Entry {
            bug: Bug::$bug, name: $name, pass: stringify!($pass),
            description: $description, witness: $witness, outcome: $outcome,
        }),*];
    };
}

bugs! {
    RepeatsOnlyAdjacent "repeats-only-adjacent" expand "A repeated name is noticed only next to its twin."
        "(fun {x, y, x} -> y) {1, 2, 3}" => "stuck bad-binding";
    MuEvaluatedOnce "mu-evaluated-once" expand "Every `mu` is treated as a `letrec`, even if its body is not a function."
        "let c = ref 0 in (head (mu x -> c := @c + 1; [fun y -> x]) 0; @c)" => "2";
    LetLocationsEarly "let-locations-early" expand "A `let` makes each location before it evaluates the later right sides."
        "let x = 0 and k = callcc (fun k -> k) in (&x := x + 1; if k == 0 then x else k 0)" => "1";
    CoverIgnoresArity "cover-ignores-arity" matching "A case is dropped as redundant after one with the same constructor and another arity."
        "(fun A(x) -> 1 | A(x, y) -> 2) A(1, 2)" => "2";
    SwitchKeyTruncated "switch-key-truncated" matching "An integer pattern is cut to 32 bits to make a switch key."
        "(fun 4294967296 -> 1 | x -> 2) 0" => "2";
    EmptyShapeUntested "empty-shape-untested" matching "A tuple or constructor pattern with no fields is not tested."
        "(fun {} -> 1 | x -> 2) 5" => "2";
    LetrecConstantUnchecked "letrec-constant-unchecked" letrec "A `letrec` name bound to a constant gets no check for being read early."
        "letrec x = 2 and y = x in y" => "stuck uninitialized-variable";
    LetrecFillsEagerly "letrec-fills-eagerly" letrec "A `letrec` fills a computed location right after its own right side."
        "letrec x = 1 + 1 and y = x in y" => "stuck uninitialized-variable";
    LetrecSkipsLambdas "letrec-skips-lambdas" letrec "The search for names that a computed right side reaches does not look under lambdas."
        "letrec p = [fun n -> q] and q = 5 in head p 0" => "5";
    CopySharesLocation "copy-shares-location" assign "An addressed variable that starts as the contents of a location shares that location."
        "let r = ref 1 in let y = @r in (&y := 2; @r)" => "1";
    ParameterBoxedLate "parameter-boxed-late" assign "An addressed parameter gets its location only after the last curried argument."
        "let f x y = &x := x + y in let g = f 0 in (g 1; g 1)" => "2";
    UncurryDelaysRead "uncurry-delays-read" uncurry "Uncurrying moves a load between two lambdas into the inner one."
        "let r = ref 1 in let f x = let v = @r in fun y -> v in let g = f 0 in (r := 2; g 0)" => "1";
    UncurryDelaysMatch "uncurry-delays-match" uncurry "Uncurrying delays a pattern that can fail until the last argument."
        "let f [x] y = x in f 1" => "stuck no-match";
    ConsNeverFails "cons-never-fails" effects "`cons` is taken to have no effects."
        "cons 1 2; 3" => "stuck bad-operand";
    LoadNeverFails "load-never-fails" effects "A load is taken never to be stuck."
        "@true; 3" => "stuck bad-operand";
    SwitchDefaultEffects "switch-default-effects" effects "The effects of a switch leave out those of its default."
        opaque!("(fun 0 -> 1) (o 2); 3") => "stuck no-match";
    IfTypeFromElse "if-type-from-else" effects "The type of a conditional is that of its second arm."
        opaque!("(if o true then \"a\" else 1) + 0") => "stuck bad-operand";
    InlineKeepsBinders "inline-keeps-binders" cp0 "Inlining does not rename the parameters and recursive functions inside the copy."
        "let f n = letrec g x = if x < 1 then n else 1 + g (x - 1) in g in let a = f 1 and b = f 2 in {a 1, b 1}" => "{2, 3}";
    LiftOvertakesRead "lift-overtakes-read" cp0 "Bindings lifted out of an operand overtake a load to their left."
        "let r = ref 1 in @r + (r := 5; 1)" => "2";
    ConstantIsTruthy "constant-is-truthy" cp0 "A constant condition that is not a boolean counts as true."
        "if 0 then 1 else 2" => "stuck bad-condition";
    IfTrueFalseUnchecked "if-true-false-unchecked" cp0 "`if c then true else false` becomes `c` with no check."
        opaque!("o 5 && true") => "stuck bad-condition";
    SameArmsUnchecked "same-arms-unchecked" cp0 "A conditional with equal arms loses the check on its condition."
        opaque!("if o 5 then 1 else 1") => "stuck bad-condition";
    UnusedConstructorDropsArguments "unused-constructor-drops-arguments" cp0 "A constructor whose value is unused does not evaluate its arguments."
        "let r = ref 1 in (A(r := 2); @r)" => "2";
    InlineDropsUnusedArgument "inline-drops-unused-argument" cp0 "Inlining drops an unused argument with its effects."
        "let f x = 1 in f (1 / 0)" => "stuck division-by-zero";
    FoldTupleLength "fold-tuple-length" fold "A known tuple passes the test for any shorter tuple pattern."
        "(fun {x} -> 1 | y -> 2) {1, 2}" => "2";
    FoldRemainderSign "fold-remainder-sign" fold "A folded remainder changes sign with the divisor."
        "7 % -2" => "1";
    FoldEqualityForgetsUnknown "fold-equality-forgets-unknown" fold "In folding `==`, an equal field hides an earlier unknown one."
        opaque!("{o 1, 2} == {3, 2}") => "false";
    MirrorLosesEquality "mirror-loses-equality" algebra "Moving a constant to the right turns `>=` into `<`."
        opaque!("3 >= o 3") => "true";
    SelfDivisionIsOne "self-division-is-one" algebra "`x / x` becomes 1 even if `x` may be 0."
        opaque!("let x = o 0 in x / x") => "stuck division-by-zero";
    EqualsTrueIsIdentity "equals-true-is-identity" algebra "`x == true` becomes `x` even if `x` may not be a boolean."
        opaque!("o 5 == true") => "false";
    DivisionCancelled "division-cancelled" algebra "`x / n * n` becomes `x`."
        opaque!("o 7 / 3 * 3") => "6";
    NestedRemainder "nested-remainder" algebra "`x % m % n` becomes `x % n` for any smaller `n`."
        opaque!("o 7 % 5 % 3") => "2";
    CompareDropsFactor "compare-drops-factor" algebra "`x * m < 0` becomes `x < 0` even if `m` is negative."
        opaque!("o 1 * -3 < 0") => "true";
    TimesZeroUnchecked "times-zero-unchecked" algebra "`x * 0` loses the check that `x` is an integer."
        opaque!("o \"a\" * 0") => "stuck bad-operand";
    DeadBeforeStuck "dead-before-stuck" dead "A statement just before stuck code is dropped, though it may jump away."
        "callcc (fun k -> k 1; nowhere)" => "1";
    DeadGroupSingleScan "dead-group-single-scan" dead "The live functions of a group are found in one scan from first to last."
        "letrec f x = if x < 1 then 0 else g (x - 1) and g x = f x in g 2" => "0";
    EscapeEntersLambda "escape-enters-lambda" escape "A continuation call inside a returned lambda is taken for a return."
        "let f = callcc (fun k -> fun x -> k (fun y -> 7)) in f 1" => "7";
    EscapeFromCondition "escape-from-condition" escape "A continuation call in a condition is taken for a return."
        "callcc (fun k -> if k true then 1 else 2)" => "true";
    FloatOutOfConjunction "float-out-of-conjunction" flatten "The operands of an ordering on the right of `&&` are evaluated before the choice."
        opaque!("let x = o 0 in x > 0 && 6 / x > 1") => "false";
    OperatorAfterOperand "operator-after-operand" flatten "A call evaluates its argument before its function."
        "let r = ref (fun x -> 1) in @r (r := (fun x -> 2))" => "1";
    BignumComparedAsWord "bignum-compared-as-word" types "`==` with a bignum constant compares machine words."
        opaque!("o 99999999999999999999 == 99999999999999999999") => "true";
    NotPairMeansNil "not-pair-means-nil" types "Any value that fails the test for a pair is taken to be the empty list."
        opaque!("(fun [h|t] -> 1 | [] -> 2 | x -> 3) (o 5)") => "3";
    HeldOrAssumesBoth "held-or-assumes-both" types "Both halves of an `||` that held are assumed to hold."
        opaque!("let x = o 1 in if x == 1 || x == \"a\" then x == 1 else 0") => "true";
    TypesLeakFromLambda "types-leak-from-lambda" types "What a lambda's body shows about types is believed after the lambda."
        opaque!("let x = o \"a\" in {fun y -> x + 1, x == \"a\"}") => "{<fun>, true}";
    ListMeansPair "list-means-pair" types "A value known to be a list is taken to be a non-empty one."
        opaque!("let l = o [] in {cons 1 l, (fun [h|t] -> 1 | x -> 2) l}") => "{[1], 2}";
    DeadStoreIgnoresRead "dead-store-ignores-read" forward "A store is dropped as overwritten although a load through an alias comes between."
        opaque!("let r = ref 0 in let s = o r in (r := 1; let v = @s in (r := 2; v))") => "1";
    NewLocationHasNoAlias "new-location-has-no-alias" forward "A location made in sight is taken to have no alias under any other name."
        opaque!("let r = ref 0 in let s = o r in (r := 1; s := 2; @r)") => "2";
    CallccKeepsContents "callcc-keeps-contents" forward "The known contents of locations survive a call of `callcc`."
        "let r = ref 1 in (callcc (fun k -> r := 2; [k]); @r)" => "2";
    ContentsEnterLambda "contents-enter-lambda" forward "The contents known where a lambda is made are believed in its body."
        opaque!("let r = ref 1 in let f = o (fun x -> @r) in (r := 2; f 0)") => "2";
    JoinIgnoresLastArm "join-ignores-last-arm" forward "The contents known after a choice ignore stores in its last arm."
        opaque!("let c = o false in let r = ref 1 in (if c then 0 else r := 2; @r)") => "2";
    CseMergesRefs "cse-merges-refs" cse "Two locations with the same first value are merged."
        "ref 1 == ref 1" => "false";
    ConcatCommutes "concat-commutes" cse "`a ^ b` is taken to be the same as `b ^ a`."
        opaque!("let a = o \"a\" and b = o \"b\" in {a ^ b, b ^ a}") => "{\"ab\", \"ba\"}";
    CseIgnoresConstructor "cse-ignores-constructor" cse "Constructors with the same arguments are merged whatever their names."
        "{A(1), B(1)}" => "{A(1), B(1)}";
    HoistAllocation "hoist-allocation" float "A new location is hoisted out of a lambda."
        opaque!("let f = o (fun x -> {ref 0, x}) in f 1 == f 1") => "false";
    HoistFailure "hoist-failure" float "An operation that can be stuck is hoisted out of a lambda."
        opaque!("let z = o 0 in fun x -> 1 / z + x") => "<fun>";
    SinkAllocationPastCall "sink-allocation-past-call" float "A new location sinks below a call, so that re-entry makes it again."
        "let r = ref 0 in let k = callcc (fun k -> k) in (r := @r + 1; if k == 0 then @r else k 0)" => "2";
    SinkReadPastWrite "sink-read-past-write" float "A load sinks below a store."
        opaque!("let r = o (ref 1) in let v = @r in (r := 2; v + 1)") => "2";
    SinkFailureIntoArm "sink-failure-into-arm" float "An operation that can be stuck sinks into the one arm that uses it."
        opaque!("let z = o 0 in let q = 1 / z in if z == 0 then 5 else q") => "stuck division-by-zero";
    ConditionIsTail "condition-is-tail" loops "A self call in a condition becomes a jump."
        "letrec f n = if n == 0 then true else if f (n - 1) then 1 else 2 in f 1" => "1";
    LastStatementIsTail "last-statement-is-tail" loops "A self call followed only by a constant becomes a jump."
        "letrec f n = if n == 0 then 1 else (f (n - 1); 2) in f 1" => "2";
    StoredLocationStaysLocal "stored-location-stays-local" unbox "A location does not count as escaping when it is stored in another."
        opaque!("let s = o (ref 0) in let r = ref 1 in (s := r; o 0; o @s)") => "<ref>";
    UnboxIgnoresBackEdge "unbox-ignores-back-edge" unbox "A call in a loop is not seen to come before the next round's uses of a location."
        "let s = ref 0 in let r = ref 0 in letrec f n = if n == 0 then r := @r + 1 else (s := callcc (fun k -> k); f 0) in let v = f 1 in if @s == 0 then v else @s 0" => "2";
    UnboxSeesOnlyCallcc "unbox-sees-only-callcc" unbox "Only a direct call of `callcc` is thought able to capture an unboxed location."
        opaque!("let c = o callcc in let r = ref 0 in let k = c (fun k -> k) in let v = r := @r + 1 in if k == 0 then v else k 0") => "2";
    FreeVariablesSkipJump "free-variables-skip-jump" closure "The search for free variables skips the arguments of a loop's jump."
        opaque!("let z = o 0 in letrec f n = if n == 0 then 5 else f z in f 1 + f 2") => "10";
    ClosedAfterOneRound "closed-after-one-round" closure "The search for functions that need no closure stops after one round."
        opaque!("let z = o 5 in letrec f n = 1 + g n and g n = if n == 0 then z else f (n - 1) in f 1") => "7";
    OnlyFirstPatch "only-first-patch" closure "Only the first forward reference among a group's closures is filled in."
        opaque!("let z = o 5 in letrec f n = g n and g n = h n and h n = if n == 0 then z else f (n - 1) in f 1") => "5";
    ShiftIgnoresDivisorSign "shift-ignores-divisor-sign" select "Division by a negative power of two becomes a plain shift."
        opaque!("o 8 / -2") => "-4";
    ImmediateSignBit "immediate-sign-bit" select "The test for a 16-bit immediate forgets the sign bit."
        "40000" => "40000";
    CopyOfMutableShared "copy-of-mutable-shared" select "A copy of an unboxed location's value shares its temporary."
        opaque!("let c = o true in let r = ref 1 in (if c then r := 2 else 0; let v = @r in (if c then r := 3 else 0; {v, @r}))") => "{2, 3}";
    LoopUpdatesInOrder "loop-updates-in-order" select "A loop's variables are updated one after another."
        "letrec f n a b = if n == 0 then {a, b} else f (n - 1) b a in f 1 1 2" => "{2, 1}";
    TableGapsTakeFirstCase "table-gaps-take-first-case" select "The gaps in a jump table lead to the first case."
        opaque!("(fun 0 -> 10 | 1 -> 11 | 3 -> 13 | n -> 99) (o 2)") => "99";
    TableKeyNotLive "table-key-not-live" liveness "A jump table does not count as a use of its key."
        opaque!("let k = o 1 in let y = k + 1 in (fun 0 -> y | 1 -> y + 10 | 2 -> 7) k") => "12";
    OnlyFirstBackEdge "only-first-back-edge" liveness "Values are kept alive only up to a loop's first backward jump."
        opaque!("let z = o 9 in letrec f n = if n > z then n else if n == 0 then f 1 else f (n * 3 + n * n) in f 0") => "28";
    SpillSlotNotReserved "spill-slot-not-reserved" allocate "A slot taken for lack of registers is not marked as in use."
        opaque!("let x = o 1 in {x + 1, x + 2, x + 3, x + 4, x + 5, x + 6, x + 7, x + 8}") => "{2, 3, 4, 5, 6, 7, 8, 9}";
    FrameCountsLiveSlots "frame-counts-live-slots" allocate "A call's frame size is the number of live slots, though there may be gaps between them."
        "letrec f n = if n < 1 then 1 else let a = f (n - 1) in let b = f (n - 2) in a + f (b - 9) in f 3" => "4";
    SlotArgumentsIgnoreFrame "slot-arguments-ignore-frame" moves "Arguments passed in slots are placed as for a tail call."
        "letrec f a b c = if a == 0 then c else f (a - 1) b (c + 1) + b in f 2 10 5" => "27";
    ShuffleIgnoresSlots "shuffle-ignores-slots" moves "A parallel move overwrites a slot without asking if it is still needed."
        "letrec f n a b c d = if n == 0 then {a, b, c, d} else g (n - 1) a b d c and g n a b c d = f n b a c d in f 1 1 2 3 4" => "{2, 1, 4, 3}";
    CycleTakenForSwap "cycle-taken-for-swap" moves "Every cycle in a parallel move is taken to have length two."
        "letrec f n a b c = if n == 0 then {a, b, c} else f (n - 1) b c a in f 1 1 2 3" => "{2, 3, 1}";
    InvertedBranchBoundary "inverted-branch-boundary" peephole "Inverting a branch on `>=` gives `<=`."
        opaque!("if o 3 >= 3 then 1 else 2") => "1";
    RetargetLiveResult "retarget-live-result" peephole "A result that is next copied is computed into the copy instead, though it is still needed."
        opaque!("let n = o 4 in let r = ref 0 in {if n > 0 then let v = n + 1 in (r := v; v * v) else 0, @r}") => "{25, 5}";
    CellsComparedByContents "cells-compared-by-contents" heap "Two locations are equal if they hold the same word."
        opaque!("o (ref 1) == o (ref (o 1))") => "false";
    StoreSkipsHoleCheck "store-skips-hole-check" runtime "A store does not check that a `letrec` location is filled."
        "letrec x = (&x := 1) in x" => "stuck uninitialized-variable";
    NegateWraps "negate-wraps" runtime "Negating the least small integer wraps round."
        opaque!("- o (-9223372036854775808)") => "9223372036854775808";
    ShiftIntoSignBit "shift-into-sign-bit" runtime "A left shift into the sign bit is not seen as overflow."
        opaque!("o 4611686018427387904 * 2") => "9223372036854775808";
    ShiftRoundsDown "shift-rounds-down" runtime "Dividing a negative number by a power of two rounds down."
        opaque!("o (-7) / 2") => "-3";
    MaskOfNegative "mask-of-negative" runtime "The remainder of a negative number by a power of two is taken by masking."
        opaque!("o (-7) % 4") => "-3";
    QuotientStaysBig "quotient-stays-big" runtime "A small quotient of bignums is left as a bignum."
        opaque!("o 100000000000000000000 / 50000000000000000000 == 2") => "true";
    TableNoLowerBound "table-no-lower-bound" vm "A jump table does not check its lower bound."
        opaque!("(fun 1 -> 11 | 2 -> 12 | 3 -> 13 | n -> 99) (o 0)") => "99";
    FramesAreOneShot "frames-are-one-shot" vm "Returning to a captured frame takes its slots out of the continuation."
        opaque!("let x = o 5 in let k = callcc (fun k -> k) in let y = x + 1 in if k == 0 then y else (o y; k (o 0) + y)") => "6";
}
