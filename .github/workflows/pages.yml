name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

# One run at a time, so that each adds to the records of the one before.
concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The trend comes from the record's history.
          persist-credentials: false
      - uses: ./.github/actions/setup
      - name: Take the earlier records from their branch
        run: |
          mkdir -p target/records
          if git rev-parse --quiet --verify origin/records; then
            git archive origin/records | tar --extract --directory target/records
          fi
      - run: just regress --keep target/records --summary "$GITHUB_STEP_SUMMARY"
        continue-on-error: true # A regression is what the dashboard is there to show.
      - run: just dashboard target/records
      - run: just site --source "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/tree/$GITHUB_SHA"
      - uses: actions/upload-artifact@v7
        with:
          name: records
          path: target/records
          overwrite: true
          if-no-files-found: error
      - uses: actions/upload-pages-artifact@v5
        with:
          path: target/site

  # A job of its own, so that nothing that is built runs with the right to push.
  keep-records:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/download-artifact@v7
        with:
          name: records
          path: target/records
      - name: Add the new record to the branch
        run: |
          if git rev-parse --quiet --verify origin/records; then
            git switch --quiet records
          else
            git switch --quiet --orphan records
          fi
          cp target/records/*.json .
          git add -- ./*.json
          git diff --cached --quiet && exit
          git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
            commit --quiet --message "Count $GITHUB_SHA"
          git push origin records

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
