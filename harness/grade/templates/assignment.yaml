# An assignment for `funcheck grade`. Keep this file from students: it holds the private seed.
# Only `command` is required. Paths are relative to this file.
version: 1
title: An interpreter for FUN

# Run in a copy of each submission: `build` once, then `command` to answer the programs.
# build: make
command: python3 fun.py

protocol: lines       # one long-lived process; or file, the default: a run for each program
# input: text         # or json or sexp: a tree, where the course asks for no parser
# kind: value         # or type or mono, for a type checker
# language: fun
# standard: env       # the definition that decides
# any_order: false    # true accepts every order of operands
# stuck_kinds: false  # true requires the right kind after `stuck`

# Features that the course leaves out. A wrong name lists them all.
# without: [callcc, exceptions, deep]

# builtin: true           # whether funcheck's own cases count
# suites: [public.yaml]   # your cases, shown to those who fail them
hidden: [hidden.yaml]     # your cases, only ever counted; they have the tag `hidden`

# A case counts in the first group that has one of its tags. A group without tags takes the rest.
# The weights, with that of `generated`, share out `max_score`.
max_score: 100
groups:
  - {name: Hidden cases, weight: 10, tags: [hidden]}
  - {name: Syntax, weight: 4, tags: [syntax]}
  - {name: Functions and scope, weight: 6, tags: [functions, scope, let, letrec, mu]}
  - {name: Other public cases, weight: 10}

# Programs that the whole class gets and nobody sees, so that a table of answers earns little.
generated:
  count: 300
  weight: 70
  seed: RANDOM

# For each program, and for the build. Sizes are in MiB.
# limits: {cpu: 3s, wall: 3s, memory: 1024, processes: 512, file_size: 256, output: 16}
# build_limits: {cpu: 60s, wall: 15s, memory: 2048}
# max_overruns: 10    # after so many cases over a limit, a group is scored on those run so far
# max_unpacked: 256   # a larger submission is refused

# What submissions may read besides the system's files. In a command, this folder is $ASSIGNMENT.
# readable: [lib]

# For `funcheck autograder`.
gradescope:
  setup: apt-get update && apt-get install -y python3
  # allow_unconfined: false   # true grades even where the kernel cannot confine submissions
  # time: 8m                  # keep these two below what the autograder is given
  # memory: 512
