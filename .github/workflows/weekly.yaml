name: Weekly

on:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Whole runs see changes that the short replays of each push cannot.
  first-runs:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v6
      - run: ./run snakemake --cores all --show-failed-logs --config runs=1
      - run: ./run snakemake --cores all --show-failed-logs baselines --config runs=1
      - if: always()
        run: if [ -f results/report/check.md ]; then cat results/report/check.md >> "$GITHUB_STEP_SUMMARY"; fi
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: report
          path: results/report

  # What the witnesses catch in the present code. Commit its tables with a release.
  mutation:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v6
      - run: ./run snakemake --cores all --show-failed-logs mutate
      - run: cat paper_tables/mutation/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v6
        with:
          name: mutation
          path: paper_tables/mutation
