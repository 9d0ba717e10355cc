//! The switchable bugs. Each has a witness, and the outcome that the language gives it.
//!
//! Many witnesses hide a value from the optimizer, as the argument of a recursive function.

use std::cell::Cell;

thread_local! {
    static ACTIVE: Cell<Option<Bug>> = const { Cell::new(None) };
}

pub(crate) fn switch_to(bug: Option<Bug>) {
    ACTIVE.set(bug);
}

impl Bug {
    pub(crate) fn on(self) -> bool {
        ACTIVE.get() == Some(self)
    }
}

pub struct Entry {
    pub bug: Bug,
    pub pass: &'static str,
    pub description: &'static str,
    pub witness: &'static str,
    pub outcome: &'static str,
}

impl Entry {
    /// The variant's name, in lower case with hyphens.
    pub fn name(&self) -> String {
        let mut name = String::new();
        for c in format!("{:?}", self.bug).chars() {
            name.extend((c.is_ascii_uppercase() && !name.is_empty()).then_some('-'));
            name.push(c.to_ascii_lowercase());
        }
        name
    }
}

macro_rules! bugs {
    ($($bug:ident $pass:ident $description:literal $witness:literal => $outcome:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Bug { $($bug),* }

        pub const BUGS: &[Entry] = &[$(Entry {
            bug: Bug::$bug,
            pass: stringify!($pass),
            description: $description,
            witness: $witness,
            outcome: $outcome,
        }),*];
    };
}

bugs! {
    OrBindsLikeAnd parser "`||` has the precedence of `&&`."
        "true || false && false" => "true";
    LetBindsInTurn rename "A right side of `let` sees the names bound to its left."
        "let x = 1 in let x = 2 and y = x in y" => "1";
    MuEvaluatedOnce rename "Every `mu` becomes a `letrec`, which is right only around a `fun`."
        "let r = ref 0 in mu x -> if @r < 3 then (r := @r + 1; x) else @r" => "3";
    BareTagShared rename "`C` and `C()` get the same tag."
        "A == A()" => "false";
    LetCellMadeEarly assign "A `let` makes a variable's cell before its later right sides, so re-entry reuses it."
        "let x = 0 and k = callcc (fun k -> k) in (&x := x + 1; if k == 0 then x else k 0)" => "1";
    LetrecFunctionReadyEarly assign "A `letrec` function can be read while the other right sides are evaluated."
        "letrec f x = x and y = f 1 in y" => "stuck uninitialized-variable";
    LetrecFillsInTurn assign "A `letrec` fills each location right after its own right side."
        "letrec x = 2 and y = x in y" => "stuck uninitialized-variable";
    LoadOperandDelayed normalize "A load through a variable counts as trivial, and waits for the later operands."
        "let x = 1 in x + (&x := 5)" => "6";
    OddPatternMatches matching "An expression that is no pattern matches everything instead of nothing."
        "(fun 1 + 1 -> 1 | x -> 2) 2" => "2";
    RowsPassWildcard matching "A switch also takes the rows below one that does not test its subject."
        "(fun {1, 1} -> 1 | {x, 2} -> 2 | {3, y} -> 3) {3, 2}" => "2";
    NestedFailureSkipsRows matching "A mismatch inside a fitting constructor skips the rows that follow the switch."
        "(fun A(1) -> 1 | x -> 2) A(3)" => "2";
    CensusMissesResults simplify "The census misses uses as a block's result, so a returned function moves to its one call."
        "let f x = x in (f 1; f)" => "<fun>";
    FactsLeaveFunction simplify "Kinds learned in a function's body are believed after its definition."
        "letrec f x = if x == 9 then f 0 else let g y = x + y in {g, x * 1} in f true" => "stuck bad-operand";
    CopiesShareSubstitution simplify "An inlined copy uses the substitution around it, so a nested copy overwrites its parameters."
        "let a f = (f (fun z -> 1); f 2) in a a" => "stuck not-a-function";
    EqualArmsDropCheck simplify "An `if` with equal arms is dropped though its condition may be no boolean."
        "if 3 then 1 else 1" => "stuck bad-condition";
    EarlierExitsForgotten simplify "A handler is merged into a body that ends in an exit, though it has other exits."
        "letrec f x = if x == 9 then f 0 else callcc (fun k -> (if x then k 1 else 0); k 2) in f true" => "1";
    EqualityTeachesKind facts "After `==`, its left operand is believed to have the kind of its right one."
        "letrec f x = if x == 9 then f 0 else !x in f true" => "false";
    LowerBoundTooHigh facts "A failed `x < c` is taken for `x > c`."
        "letrec f x = if x < -1 then f 0 else x / 2 in f (-1)" => "0";
    RemainderSignOfDivisor facts "A remainder is believed not to be negative if its divisor is not."
        "letrec f x = if x == 9 then f 0 else x % 5 / 2 in f (-3)" => "-1";
    ConsOntoAnyData fold "The list check of `cons` is dropped for a known tuple or constructor too."
        "cons 1 Nil" => "stuck bad-operand";
    DistinctFieldsUnequal fold "Two values of one shape are unequal unless their fields are the same atoms."
        "[[1]] == [[1]]" => "true";
    FoldedRemainderPositive fold "A folded `%` is never negative."
        "-7 % 3" => "-1";
    EmptyConcatUnchecked algebra "Joining the empty string is dropped though the other operand may be no string."
        r#"letrec f x = if x == 9 then f 0 else x ^ "" in f 1"# => "stuck bad-operand";
    SelfDivisionIsOne algebra "An integer divided by itself is 1, though it may be 0."
        "letrec f x = if x > 9 then f 0 else x / x in f 0" => "stuck division-by-zero";
    SubtractedSumSign algebra "`c - (x + d)` becomes `(c + d) - x`."
        "letrec f x = if x == 9 then f 0 else 10 - (x + 1) in f 2" => "7";
    EqualsTrueDropped algebra "`x == true` and `x != false` become `x`, though it may be no boolean."
        "letrec f x = if x == 9 then f 0 else x == true in f 1" => "false";
    TimesZeroUnchecked algebra "`x * 0` becomes 0, though `x` may be no integer."
        "letrec f x = if x == 9 then f 0 else x * 0 in f true" => "stuck bad-operand";
    SignedDivisionShifted algebra "Division by a power of two becomes a shift, though the dividend may be negative."
        "letrec f x = if x == 9 then f 0 else x / 4 in f (-7)" => "-1";
    MirroredComparisonStrict algebra "`c >= x` becomes `x < c`."
        "letrec f x = if x == 9 then f 0 else 3 >= x in f 3" => "true";
    NegatedComparisonStrict algebra "`!(a < b)` becomes `a > b`."
        "letrec f x = if x == 9 then f 0 else !(x < 3) in f 3" => "true";
    UncurriedPastCell uncurry "A cell made between two parameters is made again for each last argument."
        "letrec f x y = if y == 9 then f 0 0 else &x := x + y in let g = f 1 in {g 1, g 1}" => "{2, 3}";
    UncurriedRecursiveInner uncurry "A returned function is merged into its maker though it refers to itself."
        "letrec f a = letrec g n = if n == 0 then a else if n == 9 then f 0 0 else g (n - 1) in g in f 7 2" => "7";
    JumpOutOfClosure escape "A continuation becomes a label though an inner function calls it."
        "try (letrec f n = if n == 0 then throw 5 else 1 + f (n - 1) in f 2) catch (x) x" => "5";
    RecursiveEffectsOneRound effects "Effects are not iterated, so a recursive call seems to leave the store alone."
        "let r = ref 0 in letrec f n = if n == 0 then r := 5 else (r := 1; f (n - 1); @r) in f 1" => "5";
    HoleCountsAsFilled effects "Reading a `letrec` location is believed never to get stuck."
        "letrec x = (x; 1) in x" => "stuck uninitialized-variable";
    DefaultArmHasNoEffect effects "The effect of a switch leaves out its default arm."
        "letrec f x = if x == 9 then f 0 else (head x; 1) in f []" => "stuck no-match";
    RemainderNeverSticks effects "`%` on integers is believed never to get stuck."
        "5 % 0; 1" => "stuck division-by-zero";
    UnusedExitDropped dead "An unused statement is dropped though it may jump to a handler."
        "letrec f x = if x == 9 then f 0 else callcc (fun k -> (if x == 1 then k 1 else 0); 2) in f 1" => "1";
    GroupSweptOnce dead "A function group is swept once, so one needed only by a later one is dropped."
        "letrec f n = if n == 0 then 7 else f (n - 1) and g n = if n == 0 then f 1 else g (n - 1) in g 1" => "7";
    AllocatingCallsShared common "Equal calls are shared though the function allocates a cell."
        "letrec f n = if n == 0 then ref 0 else f (n - 1) in f 1 == f 1" => "false";
    ConcatCommutes common "`a ^ b` and `b ^ a` count as the same expression."
        r#"letrec f x = if x == 9 then f 0 else [x ^ "b", "b" ^ x] in f "a""# => r#"["ab", "ba"]"#;
    SharedFromAbandonedBody common "Expressions of a body stay available though an exit may have skipped them."
        "letrec f x = if x == 9 then f 0 else callcc (fun k -> (if x == 1 then k 0 else 0); x * 5) + x * 5 in f 1" => "5";
    JoinIgnoresValues forward "After a branch, a cell known in all arms is believed to hold the first arm's value."
        "letrec f x = if x == 9 then f 0 else let r = ref 0 in ((if x then r := 1 else r := 2); @r) in f false" => "2";
    NewCellHasNoAlias forward "A cell allocated in sight is believed to differ from every other variable."
        "let r = ref 0 in letrec f s = if s == 9 then f 0 else (r := 1; s := 2; @r) in f r" => "2";
    MemoryEntersClosure forward "A function's body believes what cells held at its definition."
        "let r = ref 1 in letrec f n = if n == 0 then @r else f (n - 1) in (r := 2; f 1)" => "2";
    CallccKeepsMemory forward "Cells are believed to be unchanged by `callcc`."
        "let r = ref 1 in (callcc (fun k -> r := 2; k); @r)" => "2";
    HandlerSeesOldMemory forward "A handler believes what cells held before the body ran."
        "letrec f x = if x == 9 then f 0 else let r = ref 0 in (callcc (fun k -> r := 1; (if x then k 0 else 0); r := 0); @r) in f true" => "1";
    DeadStoreIgnoresAlias forward "An overwritten store is dropped though a load through another variable may see it."
        "letrec f a b = if a == 9 then f b a else (a := 1; let v = @b in (a := 2; v)) in let r = ref 0 in f r r" => "1";
    AllocationHoisted float "An allocation with an invariant value floats out of its function."
        "letrec f n = let r = ref 0 in if n == 0 then r else r == f 0 in f 1" => "false";
    DivisionHoisted float "A division floats out of its function though it may get stuck."
        "fun x -> 1 / 0" => "<fun>";
    LoadSunkPastStore float "A load sinks into a branch past a store."
        "let r = ref 1 in letrec f x = if x == 9 then f 0 else let v = @r in (r := 2; if x then v else 0) in f true" => "1";
    AllocationSunkPastCapture float "An allocation sinks into a branch past the capture of a continuation."
        "let n = ref 0 and r = ref 0 in let k = callcc (fun k -> k) in if (n := @n + 1) < 9 then (r := @r + 1; if @n < 3 then k k else @r) else 0" => "3";
    CapturedCellUnboxed unbox "A cell is unboxed though a closure reads it, and so keeps an old value."
        "let r = ref 1 in letrec f n = if n == 0 then @r else f (n - 1) in (r := 3; f 1)" => "3";
    StoredCellUnboxed unbox "A cell is unboxed though it is stored in another."
        "let a = ref 0 and b = ref 1 in letrec f n = if n == 0 then @a else f 0 in (a := b; f 1)" => "<ref>";
    CalleeCannotCapture unbox "A cell is unboxed across a call whose callee captures the continuation."
        "letrec f n = if n == 0 then callcc (fun k -> k) else f 0 in let r = ref 0 in let k = f 1 in (r := @r + 1; if k == 0 then @r else k 0)" => "2";
    SiblingCallLoops loops "A tail call of any function of the group becomes a jump to the caller's start."
        "letrec e n = if n == 0 then true else o (n - 1) and o n = if n == 0 then false else e (n - 1) in [e 1, o 1]" => "[false, true]";
    LastCallLoops loops "A last statement counts as a tail position though its value is not the result."
        "letrec f n = if n == 0 then 0 else (f (n - 1); n) in f 2" => "2";
    KnownFunctionNotCaptured closure "A function that captures only known functions gets no environment, though they need theirs."
        "let r = ref 5 in letrec f n = if n == 0 then @r else f (n - 1) in letrec g n = if n == 0 then f 1 else g (n - 1) in g 1" => "5";
    SlotsByOwnVariables closure "A function finds its slots from its own free variables, not from those of its group."
        "let a = ref 1 and b = ref 2 in letrec f n = if n == 0 then @a else g (n - 1) and g n = if n == 0 then @b else f (n - 1) in [f 1, g 1]" => "[2, 1]";
    ImmediateTooWide select "128 is believed to fit a signed byte."
        "letrec f x = if x == 9 then f 0 else x + 128 in f 1" => "129";
    TableGapsTakeFirstArm select "The gaps of a jump table lead to the first arm."
        "letrec f = fun 0 -> 10 | 1 -> 11 | 3 -> f 0 | n -> 99 in f 2" => "99";
    FusedComparisonLost select "A comparison is fused with its branch though its value is used again."
        "letrec f x = if x == 9 then f 0 else let c = x < 3 in {if c then 1 else 2, c} in f 1" => "{1, true}";
    LoopArgumentsInTurn select "A loop assigns its parameters one after another."
        "letrec f n a = if n == 0 then a else f (n - 1) n in f 3 0" => "1";
    TableArmsNotLive liveness "Liveness follows a jump table only to its first target."
        "let r = ref 5 in letrec g n = if n == 0 then 0 else 1 + g (n - 1) and f n = (fun 0 -> 1 | 1 -> 2 | 2 -> 3 | m -> n) (g n) in [f 4, f 0]" => "[4, 1]";
    LivenessOneRound liveness "Liveness is not iterated, so what only the next turn of a loop needs is lost."
        "let r = ref 0 in letrec f n = if @r == n then 7 else f (n * n - n * 3) in f 3" => "7";
    SaveMaskOneByte allocate "Only the first eight registers are saved across a call."
        "letrec f n = if n == 0 then [] else [n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n + 8, n + 9, f (n - 1)] in f 2"
        => "[3, 4, 5, 6, 7, 8, 9, 10, 11, [2, 3, 4, 5, 6, 7, 8, 9, 10, []]]";
    UnreadResultHasNoHome allocate "The unread result of a call gets no register, and lands in register 0."
        "letrec f n = if n == 0 then 0 else f (n - 1) in let a = f 1 + 5 in (f 2; a)" => "5";
    SourceFreedAtFirstRead moves "A register that feeds two moves may be overwritten after the first."
        "letrec f n a b c = if n == 0 then [a, b, c] else f (n - 1) b 7 b in f 1 1 2 3" => "[2, 7, 2]";
    CycleTakenForSwap moves "Every cycle of moves is broken as if it had two registers."
        "letrec f n a b c = if n == 0 then [a, b, c] else f (n - 1) b c a in f 1 1 2 3" => "[2, 3, 1]";
    ThreadedThroughBranch peephole "A jump to a conditional jump is sent on to that one's target."
        "letrec f a b = if a == 9 then f b a else if a then 1 else if b then 2 else 3 in f false true" => "2";
    ConstantsSurviveLabel peephole "A register is believed to keep its constant across a label."
        "letrec f x = if x == 9 then f 0 else if x then 1 else 1 in f false" => "1";
    ConstantsSurviveCall peephole "A register is believed to keep its constant across a call."
        "letrec f n = if n == 0 then 0 else 1 + f (n - 1) and g n = if n == 0 then 0 else 2 + g (n - 1) in (f 2; g 2)" => "4";
    BigAlwaysGreater number "A small integer is less than any big one, a negative one too."
        "letrec f x = if x == 9 then f 0 else x < -99999999999999999999 in f 1" => "false";
    ShiftOverflowUnseen number "A left shift checks its count but not the bits that it loses."
        "letrec f x = if x == 9 then f 0 else x * 4 in f 4611686018427387904" => "18446744073709551616";
    NegationWraps number "Negating the lowest small integer wraps round."
        "letrec f x = if x == 9 then f 0 else - x in f (-9223372036854775808)" => "9223372036854775808";
    QuotientStaysBig number "A quotient of big integers stays big though it fits a word, and so equals no small one."
        "letrec f x = if x == 9 then f 0 else x / 100000000000000000000 == 1 in f 100000000000000000000" => "true";
    TableIndexTruncated vm "A jump table looks at the low 32 bits of its index."
        "letrec f = fun 0 -> 10 | 1 -> 11 | 2 -> f 0 | n -> 99 in f 4294967297" => "99";
    CaptureDropsOlderFrames vm "Capturing new frames loses the link to those captured before."
        "[callcc (fun k -> {callcc (fun j -> j), k})]" => "[{<fun>, <fun>}]";
}
