title: Toolchains
build: ./compile
command: ./run
builtin: false
suites: [literals.yaml]
generated: {count: 0}
