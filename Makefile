# Short names for everyday commands. Each is a line or two of cargo, so `make` is never needed.

FUNCHECK = cargo run --release --locked --quiet --
RELEASED = 3ae6c75
SUDO = $(if $(filter 0,$(shell id -u)),,sudo)

.PHONY: verify test check fuzz mutants nightly bench lint compat install static wheel windows

## The corpus on every engine, then the fuzzer; the report is reports/out/verify/report.html.
verify:
	$(FUNCHECK) verify --out reports/out/verify

test:
	cargo test --locked

check:
	$(FUNCHECK) check --out reports/out/check

fuzz:
	$(FUNCHECK) fuzz --seed $$(date +%s) --time 60s --out reports/out/fuzz

mutants:
	$(FUNCHECK) mutants

## The cargo-fuzz targets and a timed campaign; see fuzz/nightly for its settings.
nightly:
	fuzz/nightly

## funcheck beside its peers, which this installs from Debian's packages.
bench:
	(command -v racket && command -v ocamlc && test -x /usr/bin/time) || \
	  ($(SUDO) apt-get update && $(SUDO) apt-get install -y racket ocaml-nox time)
	cargo build --release --locked
	python3 harness/cli/benches/peers/run.py --funcheck target/release/funcheck
	cargo bench --locked -p funcheck-sandbox
	examples/assignment/bench target/release/funcheck

lint:
	cargo fmt --all --check
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo fmt --manifest-path benchmarks/compilers/Cargo.toml --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo clippy --locked --manifest-path fuzz/Cargo.toml --all-targets -- -D warnings
	cargo clippy --locked --manifest-path benchmarks/compilers/Cargo.toml --all-targets -- -D warnings

## Fails if a crate's public items no longer serve a program written against the release.
## The crates share one folder for their builds, or each would build its dependencies anew.
compat:
	cargo semver-checks --version || cargo install cargo-semver-checks --locked
	CARGO_BUILD_BUILD_DIR=$(CURDIR)/target/compat \
	cargo semver-checks --baseline-rev $(RELEASED) --release-type minor --default-features \
	  $$(git grep -h '^name = "funcheck-' $(RELEASED) -- '*/Cargo.toml' ':!fuzz' | cut -d'"' -f2 | sed 's/^/-p /')

install:
	cargo install --locked --path harness/cli

## A binary that starts on any x86-64 Linux, for `funcheck autograder --binary`.
static:
	RUSTFLAGS='-C target-feature=+crt-static' cargo build --release --locked --target x86_64-unknown-linux-gnu

## This system's wheel, in target/wheels.
wheel:
	.ci/wheel

## target/x86_64-pc-windows-gnu/release/funcheck.exe, tested under Wine.
windows:
	.ci/windows
