# One file for each paper; its name is the paper's name in commands. This paper and its numbers are invented.
title: An example
citation: An invented paper.
suite: problems:suite  # the function `suite` in problems.py; or one of the package's, such as cec2017
# dimensions: [10, 30]  # unless each problem has its own
budget: {evaluations: 3000}
runs: 25  # behind each printed number

algorithms:  # the first is the paper's own, and the others are its rivals
  de:  # `memrep list` shows the methods; for one of yours, add `method: MODULE:FUNCTION`
    label: DE  # as the tables print it
    parameters: {population: 20, crossover: binomial}  # as the paper states them; the others are assumed
  random-search:
    label: Random search

tables:
  1:  # paper_tables/published/example/table-1.csv, with the paper's own digits
    caption: Mean (standard deviation) of the final results
    rows: [function]
    columns: algorithm
    fixed: {statistic: mean}
    number_format: .3e

figures:
  convergence: {kind: convergence, caption: Convergence}

claims:
  de-leads:
    text: DE ranks better than random search.
    main: true
    check: ranks-first
    subject: de
    rivals: [random-search]
