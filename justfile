# List the recipes.
default:
    @just --list

# Run the tests.
test:
    cargo test --workspace
