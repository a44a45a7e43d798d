name: First runs

# Whole runs see changes that the short replays of each push cannot.
on:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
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
