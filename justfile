# List the recipes.
default:
    @just --list

# Run the tests.
test:
    cargo test --workspace

# Cut real expressions, and CPython's trees, out of Python's standard library into target/corpus/.
python-corpus:
    python3 -m verify.python_corpus
