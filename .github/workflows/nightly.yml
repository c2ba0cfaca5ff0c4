name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: nightly

jobs:
  campaign:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8]
    env:
      SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/setup
      # The run's id is the seed: new cases each night, and the same ones when a job is run again.
      - run: just campaign "$GITHUB_RUN_ID" 400000000 "$SHARD" > campaign.json
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: campaign-${{ matrix.shard }}
          path: |
            campaign.json
            target/failures

  fuzz:
    runs-on: ubuntu-24.04
    timeout-minutes: 150
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/setup
      - uses: actions/cache/restore@v5
        with:
          path: fuzz/corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: corpus-
      - run: JOBS=3 just fuzz 2400
        timeout-minutes: 140
      # A night that finds a fault has the corpus most worth keeping.
      - if: always()
        uses: actions/cache/save@v5
        with:
          path: fuzz/corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: fuzzing
          path: |
            target/fuzzing.json
            target/failures
            fuzz/artifacts
