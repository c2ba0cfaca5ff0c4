# List the recipes.
default:
    @just --list

# Run the tests.
test:
    cargo test --workspace

# Check the format and the lints of all the Rust, and that its documentation builds.
lint:
    cargo fmt --all --check
    cargo clippy --locked --workspace --all-targets -- -D warnings
    cargo fmt --manifest-path fuzz/Cargo.toml --check
    cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target --no-default-features -- -D warnings
    cargo fmt --manifest-path verify/parsers/sqlparser/Cargo.toml --check
    cargo clippy --manifest-path verify/parsers/sqlparser/Cargo.toml --target-dir target -- -D warnings
    RUSTDOCFLAGS='-D warnings' cargo doc --no-deps --workspace --exclude yardstick-benches

# Cut real expressions, and CPython's trees, out of Python's standard library into target/corpus/.
python-corpus:
    python3 -m verify.python_corpus

# Cut real expressions out of npm and its dependencies into target/corpus/javascript.txt.
javascript-corpus:
    verify/install node
    python3 -m verify.javascript_corpus

# Cut real expressions out of the SQL of eleven applications into target/corpus/postgres.txt.
sql-corpus:
    verify/install python
    target/verify/venv/bin/python -m verify.sql_corpus

# Check one shard of COUNT generated cases, and print the result as JSON.
[positional-arguments]
campaign seed="1" count="100000000" shard="1/1":
    @cargo run --release --quiet -- compare --json --seed "$1" --count "$2" --shard "$3"

# Run each fuzz target, or those named, for SECONDS, and write target/fuzzing.json. A sanitizer needs nightly Rust.
[positional-arguments]
fuzz seconds="600" sanitizer="none" *targets:
    @fuzz/run "$@"

# Plant faults in the four algorithms, and fail if the tests miss one that docs/testing.md does not list.
[positional-arguments]
mutants *args:
    #!/bin/sh
    set -eu
    command -v cargo-mutants >/dev/null || cargo install --debug --locked cargo-mutants
    # A mutant may loop and allocate without end.
    ulimit -v 4000000
    # Status 2 says that one was missed, and 3 that one hung.
    RUST_BACKTRACE=0 cargo mutants --workspace "$@" || case $? in 2 | 3) ;; *) exit 1 ;; esac
    while read -r place change; do
        tr -d '\\' <docs/testing.md | grep -qF "\`$change\`" || { echo "new survivor: $place $change" >&2; exit 1; }
    done <mutants.out/missed.txt

suite := "cargo bench --bench suite --"

# Measure everything, and rewrite reports/. With --quick, only try it out.
[positional-arguments]
report *args:
    @{{ suite }} --report "$@"
    @{{ reports }} render

# Print the ratios to the fastest peer, on short, medium and long or on the workloads named.
[positional-arguments]
ratios *args:
    @{{ suite }} --ratios "$@"

reports := env("REPORTS", "cargo run --quiet --package yardstick-reports --")

# Fail if a parser costs over 2% more than in the record (or in commit REV), or is wrong.
[positional-arguments]
regress *args:
    @{{ reports }} regress "$@"

# Make the counts of the checkout (or of commit REV) the record.
[positional-arguments]
accept *args:
    @{{ reports }} accept "$@"

# Count commits and keep their records in a folder, for `just dashboard FOLDER`.
[positional-arguments]
count folder +revisions:
    @{{ reports }} count "$@"

# Take the JSON output of a campaign, fuzzing, mutants or dialects check into the record.
[positional-arguments]
record *args:
    @{{ reports }} record "$@"

# Draw the pages in reports/ and their charts from the record.
render:
    @{{ reports }} render

# Write target/dashboard/index.html from the record's history and any folders of records.
[positional-arguments]
dashboard *args:
    @{{ reports }} dashboard "$@"

# Open dashboards in headless Chromium and check what they show. Needs Node.js and Chromium.
test-dashboard: browser-driver
    [ -n "${REPORTS:-}" ] || cargo build --quiet --package yardstick-reports
    node --test --test-reporter=spec crates/reports/browser/dashboard.test.js

# Take docs/dashboard.png anew, from the dashboard of this repository.
screenshot: browser-driver dashboard
    node crates/reports/browser/screenshot.js target/dashboard/index.html docs/dashboard.png

# Write the playground to target/playground/, with the parsers compiled to WebAssembly.
playground:
    @crates/playground/build

# Build the playground, and serve it to this machine alone.
[positional-arguments]
serve port="8000": playground
    python3 -m http.server --bind 127.0.0.1 --directory target/playground "$1"

# Write target/site/: the playground, the report and the dashboard, which must have been written.
[positional-arguments]
site *args: playground
    @{{ reports }} site "$@"

# Check the playground's types, drive it in headless Chromium, and compare its trees with the command's.
test-playground: browser-driver dashboard site
    [ -n "${YARDSTICK:-}" ] || cargo build --quiet --package yardstick-cli
    crates/reports/browser/node_modules/.bin/tsc --project crates/playground/jsconfig.json
    node --test --test-reporter=spec crates/playground/browser/*.test.js

# Take docs/playground.png anew.
screenshot-playground: browser-driver playground
    node crates/playground/browser/screenshot.js docs/playground.png

[private]
browser-driver:
    cd crates/reports/browser && npm install --silent --no-package-lock

# Compare the language dialects with the real implementations, which it installs.
verify-dialects *options:
    cargo build --release
    verify/install
    target/verify/venv/bin/python -m verify {{options}}

# Measure recovery from one slip in real Python, beside tree-sitter's.
[positional-arguments]
recovery *options: python-corpus
    cargo build -p yardstick-cli
    verify/install
    target/verify/venv/bin/python -m verify.recovery "$@"

# Check ten released parsers, or those named, confirm the findings, and print the manual's table.
[positional-arguments]
check-parsers *names:
    cargo build --release
    verify/parsers/install
    python3 verify/parsers/table.py "$@"

# Package the published crates, and run the command as installed from them and from Git.
package:
    .ci/package
