# String literals, their escapes, and concatenation.
version: 1
tags: [strings]
cases:
  - name: string-prints-in-quotes
    program: '"hello, world"'
    expect: '"hello, world"'
    type: string

  - name: string-keeps-its-spaces
    program: '"  a  b "'
    expect: '"  a  b "'

  - name: string-of-digits-is-not-an-integer
    about: Strings print in quotes, inside other values too.
    program: '{"42", "true", "[]"}'
    expect: '{"42", "true", "[]"}'

  - name: string-that-looks-like-an-outcome
    about: A string is a value, whatever it says.
    program: '"stuck no-match"'
    expect: '"stuck no-match"'

  - name: concatenation
    program: '"foo" ^ "bar" ^ "baz"'
    expect: '"foobarbaz"'
    type: string

  - name: concatenation-with-the-empty-string
    program: '["" ^ "a", "a" ^ "", "" ^ ""]'
    expect: '["a", "a", ""]'

  - name: concatenation-leaves-its-operands-alone
    about: Strings are immutable.
    program: let s = "a" in [s ^ "b", s ^ "c", s]
    expect: '["ab", "ac", "a"]'

  - name: quote-prints-escaped
    about: A quote is escaped when read and when printed.
    program: '"say \"hi\""'
    expect: '"say \"hi\""'

  - name: string-may-end-in-a-backslash
    about: The quote after `\\` closes the string.
    program: '"a\\" ^ "b"'
    expect: '"a\\b"'

  - name: line-feed-prints-escaped
    about: An outcome is one line, so a line feed prints as `\n`.
    program: '"a\nb"'
    expect: '"a\nb"'

  - name: control-escapes-print-escaped
    program: '"\r\t\f"'
    expect: '"\r\t\f"'

  - name: escapes-name-their-characters
    about: An escape is decoded when the literal is read.
    program: '"\n\r\t\f\"\\" == "\x0a\x0d\x09\x0c\x22\x5c"'
    expect: true

  - name: escaped-backslash-before-n
    about: Escapes are decoded once, from left to right.
    program: '["\\n" == "\n", "\\n" == "\\" ^ "n"]'
    expect: '[false, true]'

  - name: decoded-backslash-starts-no-escape
    about: Escapes are decoded once.
    program: '"\x5cn"'
    expect: '"\\n"'

  - name: hex-escape
    about: '`\xHH` takes digits of either case.'
    program: '"\x41\x7a\x7A"'
    expect: '"Azz"'

  - name: hex-escape-takes-two-digits
    about: '`\x` stops after two digits, unlike in C.'
    program: '"\x414"'
    expect: '"A4"'

  - name: unicode-escapes
    about: '`\u` takes four digits and `\U` eight.'
    program: '"\u00411\U000000422"'
    expect: '"A1B2"'

  - name: hex-escape-is-a-character-not-a-byte
    about: '`\xHH` names a Unicode scalar value.'
    program: '["\xe9" == "\u00e9", "\xc3\xa9" == "\u00e9"]'
    expect: '[true, false]'

  - name: escape-equals-the-character-itself
    about: A character written as itself equals its escape, in source text read as UTF-8.
    tags: [engines-only]
    program: '["\u03bb" == "λ", "\U0001F600" == "😀"]'
    expect: '[true, true]'

  - name: string-beyond-ascii-prints
    about: A character may print as itself or as an escape.
    program: '"\u00e9" ^ "\U0001F600"'
    expect: '"é😀"'

  - name: zero-character-does-not-end-a-string
    about: A string may hold any character, unlike in C.
    program: '"a\x00b" == "a\x00c"'
    expect: false

  - name: strings-are-not-normalized
    about: Strings compare character by character.
    program: '"\u00e9" == "e\u0301"'
    expect: false

  - name: single-quote-needs-no-escape
    about: A string prints in double quotes, whatever it holds.
    program: |
      "it's"
    expect: '"it''s"'

  - name: string-has-no-interpolation
    program: 'let x = 1 in "${x} {x} %d #x"'
    expect: '"${x} {x} %d #x"'

  - name: plus-does-not-concatenate
    about: '`+` takes integers; strings are joined by `^`.'
    tags: [stuck]
    program: '"a" + "b"'
    expect: stuck bad-operand
    type: ill-typed

  - name: times-does-not-repeat
    about: '`*` takes integers.'
    tags: [stuck]
    program: '"ab" * 2'
    expect: stuck bad-operand

  - name: concatenation-does-not-convert
    about: '`^` takes two strings.'
    tags: [stuck]
    program: '"n = " ^ 1'
    expect: stuck bad-operand

  - name: caret-is-not-a-power
    about: '`^` is concatenation, not a power or an exclusive or.'
    tags: [stuck]
    program: 2 ^ 3
    expect: stuck bad-operand

  - name: caret-does-not-append-lists
    about: '`^` takes two strings.'
    tags: [stuck]
    program: '[1] ^ [2]'
    expect: stuck bad-operand

  - name: adjacent-strings-are-an-application
    about: Adjacent literals are not joined, unlike in C and Python.
    tags: [stuck]
    program: '"a" "b"'
    expect: stuck not-a-function

  - name: raw-tab-stays-a-tab
    program: "[\"a\tb\" == \"a\\tb\"]"
    expect: '[true]'

  - name: backspace-has-no-letter
    about: The only escapes with a letter are n, r, t and f.
    program: '"\x08\x07\x0b"'
    expect: '"\x08\x07\x0b"'

  - name: printing-leaves-a-string-alone
    about: Templates and separators inside a string are only text.
    program: '["$$", "$&", "a, ]", "{0}%s"]'
    expect: '["$$", "$&", "a, ]", "{0}%s"]'

  - name: concatenation-goes-past-a-nul
    program: '"a\x00b" ^ "c"'
    expect: '"a\x00bc"'

  - name: last-scalar-value
    program: '"\U0010ffff" == "\U0010FFFF"'
    expect: true

  - name: long-strings-differ-at-the-end
    about: A string has no greatest length.
    program: letrec f n = if n == 0 then "a" else let s = f (n - 1) in s ^ s in f 11 ^ "a" == f 11 ^ "b"
    expect: false
