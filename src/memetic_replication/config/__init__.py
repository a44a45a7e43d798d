"""From the files in `config/` to validated papers and their cells."""

MOST_RUNS = 100_000  # of a cell; far more would not fit in memory
