name: Set up
description: Install the pinned Rust toolchain, just and Valgrind.

inputs:
  tools:
    description: Whether to install just and Valgrind, which takes Linux.
    default: "true"

runs:
  using: composite
  steps:
    # The record's counts hold for one toolchain. Run `just accept` with the new one when this changes.
    - name: Install Rust
      shell: bash
      run: |
        rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt
        rustup default 1.95.0
    - id: just
      if: inputs.tools == 'true'
      uses: actions/cache@v5
      with:
        path: ~/.cargo/bin/just
        key: just-1.59.0-${{ runner.os }}-${{ runner.arch }}
    - name: Install just
      if: inputs.tools == 'true' && steps.just.outputs.cache-hit != 'true'
      shell: bash
      run: cargo install just --version 1.59.0 --locked
    - name: Install Valgrind
      if: inputs.tools == 'true'
      shell: bash
      run: sudo apt-get update --quiet && sudo apt-get install --quiet --yes valgrind
