# What every starter answers as it stands.
cases:
  - {name: product-first, program: 2 + 3 * 4, expect: 14, type: int, mono: int}
  - {name: parentheses, program: (2 + 3) * (4), expect: 20, type: int, mono: int}
  - {name: leading-zeros, program: 007 + 010, expect: 17, type: int, mono: int}
  - name: several-lines
    program: |
      1 +
      	2
    expect: 3
    type: int
    mono: int
