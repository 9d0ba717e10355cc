# Texts that are not programs.
version: 1
tags: [syntax]
cases:
  - name: empty-program
    about: A program is one expression.
    program: ''
    expect: syntax-error

  - name: comparison-does-not-chain
    about: Comparisons do not associate.
    program: 1 < 2 < 3
    expect: syntax-error

  - name: equality-does-not-chain-with-ordering
    about: All six comparisons share one level, unlike in C.
    program: 1 < 2 == true
    expect: syntax-error

  - name: no-prefix-plus
    about: The only prefix operators are `-`, `!`, `@` and `&`.
    program: '+1'
    expect: syntax-error

  - name: no-power-operator
    program: 2 ** 3
    expect: syntax-error

  - name: single-equals-is-not-a-comparison
    about: '`=` only binds; equality is `==`.'
    program: if 1 = 1 then 2 else 3
    expect: syntax-error

  - name: no-decimal-point
    about: The only numbers are integers.
    program: 1.5
    expect: syntax-error

  - name: no-wildcard-pattern
    about: A name starts with a lower-case letter; `_` is not a token.
    program: (fun _ -> 1) 2
    expect: syntax-error

  - name: name-may-not-start-with-an-underscore
    about: A name starts with a lower-case letter.
    program: let _x = 1 in _x
    expect: syntax-error

  - name: name-may-not-hold-a-prime
    about: A name holds only letters, digits and underscores.
    program: let x' = 1 in x'
    expect: syntax-error

  - name: name-may-not-hold-an-accent
    about: The letters of a name are those of ASCII.
    program: let café = 1 in café
    expect: syntax-error

  - name: no-tuple-in-parentheses
    about: A tuple is written `{1, 2}`.
    program: (1, 2)
    expect: syntax-error

  - name: no-unit-in-parentheses
    about: Parentheses hold one expression.
    program: ()
    expect: syntax-error

  - name: unclosed-block-comment
    program: 1 /* note
    expect: syntax-error

  - name: nested-comment-leaves-a-stray-close
    about: The comment ends at the first `*/`.
    program: '/* a /* b */ c */ 1'
    expect: syntax-error

  - name: unclosed-parenthesis
    program: (1 + 2
    expect: syntax-error

  - name: stray-closing-parenthesis
    about: The whole text must be one expression; nothing may be left over.
    program: 1 + 2)
    expect: syntax-error

  - name: trailing-comma-in-a-list
    about: A comma stands between two expressions.
    program: '[1, 2,]'
    expect: syntax-error

  - name: trailing-semicolon
    about: '`;` stands between two expressions.'
    program: 1; 2;
    expect: syntax-error

  - name: two-tails-in-a-list-pattern
    about: A list pattern has at most one `|`.
    program: fun [a | b | c] -> a
    expect: syntax-error

  - name: if-needs-else
    about: Both branches are required.
    program: if true then 1
    expect: syntax-error

  - name: let-needs-in
    about: There are no top-level definitions.
    program: let x = 1
    expect: syntax-error

  - name: function-needs-a-pattern
    program: fun -> 1
    expect: syntax-error

  - name: no-bar-before-the-first-case
    about: '`|` stands between two cases.'
    program: fun | x -> x
    expect: syntax-error

  - name: catch-needs-parentheses
    about: The form is `try e catch (x) e`.
    program: try 1 catch e 2
    expect: syntax-error

  - name: catch-takes-only-a-name
    about: A handler binds a name; it has no pattern.
    program: try 1 catch (0) 2
    expect: syntax-error

  - name: address-takes-only-a-name
    about: '`&` stands before a name.'
    program: '&1'
    expect: syntax-error

  - name: keyword-is-not-a-name
    program: let then = 1 in 2
    expect: syntax-error

  - name: mu-is-a-keyword
    program: let mu = 1 in 2
    expect: syntax-error

  - name: datatype-needs-a-body
    about: A declaration is followed by an expression.
    program: datatype t = A | B
    expect: syntax-error

  - name: datatype-takes-a-name-in-parentheses-for-a-type
    about: A name reads as a type, so `(x)` is the constructor's argument, and the body is missing.
    tags: [engines-only]
    program: let x = 1 in (datatype t = A (x))
    expect: syntax-error

  - name: type-name-after-no-types
    about: '`ts` may not be empty in `(ts) name`.'
    tags: [engines-only]
    program: datatype () t = A 1
    expect: syntax-error

  - name: datatype-needs-constructors
    about: The cases of a declaration start with a capital.
    program: datatype t = a | b 1
    expect: syntax-error

  - name: type-variable-is-not-an-expression
    program: |
      'a
    expect: syntax-error

  - name: unclosed-string
    program: '"abc'
    expect: syntax-error

  - name: escaped-quote-does-not-close-a-string
    program: '"abc\"'
    expect: syntax-error

  - name: raw-line-break-in-a-string
    about: A line break in a string is written `\n`.
    program: |
      "a
      b"
    expect: syntax-error

  - name: unknown-escape
    about: The escapes are `\" \\ \n \r \t \f \x \u \U`, and no other.
    program: '"\q"'
    expect: syntax-error

  - name: no-escaped-single-quote
    about: '`\''` is not among the escapes.'
    program: |
      "\'"
    expect: syntax-error

  - name: no-octal-escape
    about: '`\0` is not among the escapes; write `\x00`.'
    program: '"\0"'
    expect: syntax-error

  - name: short-hex-escape
    about: '`\x` takes exactly two hexadecimal digits.'
    program: '"\x4"'
    expect: syntax-error

  - name: hex-escape-takes-no-sign
    about: '`\x` takes exactly two hexadecimal digits.'
    program: '"\x+4"'
    expect: syntax-error

  - name: short-unicode-escape
    about: '`\u` takes exactly four hexadecimal digits.'
    program: '"\u41"'
    expect: syntax-error

  - name: surrogate-escapes-are-not-characters
    about: An escape names a Unicode scalar value, and a surrogate is none.
    program: '"\uD83D\uDE00"'
    expect: syntax-error

  - name: escape-beyond-unicode
    about: The last Unicode scalar value is 10FFFF.
    program: '"\U00110000"'
    expect: syntax-error

  - name: syntax-error-in-an-unused-branch
    about: The whole program is parsed before any of it runs.
    program: if true then 1 else (2 +)
    expect: syntax-error

  - name: trailing-comma-in-a-tuple
    program: '{1, 2,}'
    expect: syntax-error

  - name: trailing-comma-after-a-constructor-argument
    program: Pair(1, 2,)
    expect: syntax-error

  - name: digits-are-those-of-ascii
    about: An integer is written with the digits of ASCII.
    program: "1 + \u0663"
    expect: syntax-error

  - name: no-break-space-is-no-white-space
    about: White space is a space, a tab, a form feed, a line feed or a carriage return.
    program: "1 +\u00a02"
    expect: syntax-error

  - name: no-underscore-in-an-integer
    about: An integer is only digits.
    program: '1_000'
    expect: syntax-error

  - name: backslash-does-not-continue-a-string
    about: A backslash before a line break is no escape.
    program: "\"a\\\nb\""
    expect: syntax-error

  - name: type-variable-is-a-quote-and-a-name
    about: A type variable is `'` and a name, which starts with a lower-case letter.
    program: datatype 'A t = A 1
    expect: syntax-error

  - name: several-types-in-parentheses-need-a-name
    about: '`(ts)` is a type only before a name; a tuple type is written `{ts}`.'
    program: datatype t = A((int, int)) 1
    expect: syntax-error
