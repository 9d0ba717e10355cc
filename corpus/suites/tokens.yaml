# Names, literals, comments and where one token ends.
version: 1
tags: [syntax]
cases:
  - name: name-with-digits-capitals-and-underscores
    about: After its first lower-case letter, a name may hold letters, digits and underscores.
    program: let aB_9_ = 4 in aB_9_
    expect: 4
    type: int

  - name: names-are-case-sensitive
    about: Names that differ only in letter case are different names.
    program: let ab = 1 and aB = 2 in [ab, aB]
    expect: '[1, 2]'

  - name: name-may-start-with-a-keyword
    about: A token is as long as it can be, so `iffy` is one name.
    program: let iffy = 1 and letter = 2 and funny = 3 and index = 4 in [iffy, letter, funny, index]
    expect: '[1, 2, 3, 4]'

  - name: name-may-start-with-a-built-in
    about: A keyword followed by more letters or digits is a name.
    program: let header = 1 and refs = 2 and const = 3 and true1 = 4 in [header, refs, const, true1]
    expect: '[1, 2, 3, 4]'

  - name: null-without-its-question-mark-is-a-name
    about: The keyword is `null?`; `null` is an ordinary name.
    program: let null = 3 in {null, null? []}
    expect: '{3, true}'

  - name: null-needs-no-space-after-it
    about: The question mark ends the keyword `null?`.
    program: let xs = [] in null?xs
    expect: true

  - name: throw-is-an-ordinary-name
    about: '`throw` is not a keyword.'
    program: let throw = 6 in throw + 1
    expect: 7
    type: int

  - name: keywords-of-other-languages-are-names
    about: Only FUN's own keywords are reserved.
    program: |
      let rec = 1 and match = 2 and not = 3 and end = 4 and lambda = 5 in [rec, match, not, end, lambda]
    expect: '[1, 2, 3, 4, 5]'

  - name: type-names-are-not-keywords
    about: '`int`, `bool`, `string` and `list` are not in the list of keywords.'
    program: let int = 1 and bool = 2 and string = 3 and list = 4 in [int, bool, string, list]
    expect: '[1, 2, 3, 4]'

  - name: names-that-a-host-language-reserves
    about: No name has a meaning until the program binds it.
    program: let constructor = 1 and toString = 2 and self = 3 in [constructor, toString, self]
    expect: '[1, 2, 3]'

  - name: capital-true-is-a-constructor
    about: Any word that starts with a capital is a constructor.
    program: '[True, True == true]'
    expect: '[True, false]'

  - name: leading-zeros-are-decimal
    about: An integer is its decimal digits; there is no octal.
    program: '[007, 010, 09, 00]'
    expect: '[7, 10, 9, 0]'
    type: int list

  - name: negative-literal
    about: Where an operand must start, a `-` directly before digits belongs to the literal.
    program: -5
    expect: -5
    type: int

  - name: negative-zero-is-zero
    about: There is only one zero.
    program: '[-0, - 0, 0 * -1]'
    expect: '[0, 0, 0]'

  - name: negative-literal-after-an-operator
    about: An operand must start after an operator, so `-2` is a literal.
    program: '[3 * -2, 3 - -2, 3 + -2]'
    expect: '[-6, 5, 1]'

  - name: negative-literal-after-a-keyword
    about: An operand must start after `then` and `else`.
    program: if false then -1 else -2
    expect: -2

  - name: minus-after-a-name-subtracts
    about: After an operand, `-` is subtraction; a name holds no hyphen.
    program: let x = 5 in x-1
    expect: 4

  - name: minus-after-a-name-and-a-space-subtracts
    about: '`f -1` subtracts; it does not apply `f` to a negative literal.'
    program: let f = 5 in f -1
    expect: 4

  - name: minus-after-a-function-subtracts
    about: '`f -1` subtracts even when `f` is a function; write `f (-1)` to apply it.'
    program: let f x = x in f -1
    expect: stuck bad-operand
    type: ill-typed

  - name: minus-after-a-bracket-subtracts
    about: After a closing bracket or a literal, `-` is subtraction.
    program: '[(5) -1, head [5] -1, 5-1]'
    expect: '[4, 4, 4]'

  - name: two-minus-signs-start-no-comment
    about: '`--1` is a subtraction and a negative literal.'
    program: 5 --1
    expect: 6

  - name: less-than-a-negative-without-spaces
    about: There is no `<-` token.
    program: 0<-1
    expect: false

  - name: arrow-without-spaces
    about: '`->` is one token, and an operand must start after it.'
    program: (fun x->-1)0
    expect: -1

  - name: operators-need-no-spaces
    about: Spaces are needed only between two words.
    program: let a=1 and b=2 in[a<=b,a!=b,a==b,a>=b,a<b&&b>a]
    expect: '[true, true, false, false, true]'

  - name: line-breaks-and-tabs-are-spaces
    about: 'Layout has no meaning: a line break ends nothing.'
    program: |
      let	f
      x
      =

      	x
      + 1 in
      f
      2
    expect: 3

  - name: line-comment-ends-at-the-line-break
    about: '`//` hides the rest of its line and no more.'
    program: |
      1 // + 10
      + 2
    expect: 3

  - name: line-comment-at-the-end-of-the-file
    about: '`//` starts a comment; it is not floor division.'
    program: 7 // 2
    expect: 7

  - name: block-comment-spans-lines
    about: '`/* … */` may hold line breaks.'
    program: |
      1 /* + 10
      + 100 */ + 2
    expect: 3

  - name: block-comments-do-not-nest
    about: A `/*` inside a comment opens nothing.
    program: '/* a /* b */ 5'
    expect: 5

  - name: block-comment-of-stars
    about: A comment ends at the first `*/` after its own `/*`.
    program: '/**/ 1 /***/ + /*/ 9 **/ 2'
    expect: 3

  - name: comment-separates-tokens
    about: A comment counts as a space.
    program: let f x = x + 1 in f/**/1
    expect: 2

  - name: line-comment-hides-a-block-opener
    about: A `/*` inside a line comment opens nothing.
    program: |
      // /*
      4 // */ 5
    expect: 4

  - name: block-comment-hides-a-line-opener
    about: A `//` inside a block comment starts nothing.
    program: '/* // */ 4'
    expect: 4

  - name: quote-in-a-comment-starts-no-string
    about: Quotes mean nothing inside a comment.
    program: 1 /* " */ + 2 // it's "
    expect: 3

  - name: comment-marks-in-a-string-are-text
    about: Comments do not start inside a string.
    tags: [strings]
    program: '"a // b /* c */"'
    expect: '"a // b /* c */"'

  - name: no-hexadecimal-literal
    about: An integer is only digits, so a letter after them starts a name.
    program: let x1 = 5 in (fun a b -> b) 0x1
    expect: 5

  - name: string-is-never-a-symbol
    about: A string is one token, whatever it holds.
    program: cons "]" (cons "in" ["|", ")", "->"])
    expect: '["]", "in", "|", ")", "->"]'

  - name: variables-that-start-with-keywords
    about: A keyword is a whole word.
    program: let iffy = 2 and letter = 3 in iffy * letter
    expect: 6

  - name: minus-and-a-space-make-no-literal
    about: A `-` belongs to a literal only directly before the digits; `- 1` is an expression, which matches nothing.
    program: (fun - 1 -> 0 | x -> 1) (-1)
    expect: 1
