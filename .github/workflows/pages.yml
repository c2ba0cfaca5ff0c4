name: Dashboard

on:
  push:
    branches: [main]
  schedule:
    - cron: "41 5 * * 1,4" # GitHub drops a cache that goes unused for a week.
  workflow_dispatch:

permissions: {}

# One run at a time, so that each adds to the records of the one before.
concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The trend comes from the record's history.
          persist-credentials: false
      - uses: ./.github/actions/setup
      - uses: actions/cache@v5
        with:
          path: target/records
          key: records-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: records-
      - run: mkdir -p target/records
      - run: just regress --keep target/records --summary "$GITHUB_STEP_SUMMARY"
        continue-on-error: true # A regression is what the dashboard is there to show.
      - run: just dashboard target/records
      - uses: actions/upload-artifact@v7
        with:
          name: records
          path: target/records
      - uses: actions/upload-pages-artifact@v5
        with:
          path: target/dashboard

  deploy:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
