# A sample assignment: an evaluator for all of FUN, in any language. docs/grading.md has every key.
version: 1
title: An interpreter for FUN

# Each submission brings a script that starts it. One process answers all the programs.
command: ./run
protocol: lines
stuck_kinds: true

hidden: [hidden.yaml]

groups:
  - {name: Hidden cases, weight: 10, tags: [hidden]}
  - {name: Syntax, weight: 5, tags: [syntax]}
  - {name: State and control, weight: 10, tags: [references, address-of, callcc, exceptions, order]}
  - {name: Core, weight: 15}

generated:
  count: 400
  weight: 60
  # Published with this example. A real assignment keeps its seed private.
  seed: 7140925318

gradescope:
  setup: apt-get update && apt-get install -y python3 nodejs
