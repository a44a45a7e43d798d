name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # for Debian's Chromium
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: bash .ci/run
      - if: always()
        run: if [ -f results/report/check.md ]; then cat results/report/check.md >> "$GITHUB_STEP_SUMMARY"; fi
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: report
          path: results/report

  slow-tests:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: ./run test -m slow

  smoke:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: ./run snakemake --cores all --show-failed-logs --config tier=smoke
      - run: ./run snakemake --cores all --show-failed-logs baselines --config tier=smoke
