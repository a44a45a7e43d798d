name: Drift
on: [push, pull_request]
permissions:
  contents: read
env:
  # Where pip gets memetic-replication: git+https://HOST/PATH@COMMIT, or the path of a wheel in this repository
  SOURCE: @SOURCE@
jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "@PYTHON@"
      - name: Install, with the libraries that made the record. Add any that your own code needs
        run: pip install "${SOURCE:?set the repository variable MEMREP_SOURCE, or SOURCE in this file}" @LIBRARIES@
      - run: snakemake verify
      - if: always()
        run: cat results/report/check.md >> "$GITHUB_STEP_SUMMARY"
