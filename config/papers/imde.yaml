title: IMDE
citation: >-
  F. Zhao and M. Huo, "An Improved Self-adaptive Memetic Differential Evolution (DE) Algorithm". Our copy gives no
  venue or year.
short_citation: Zhao and Huo
order: 3
about: Differential evolution with scheduled parameters, a random local search and restarts.
findings:
  - text: None of our 32 ways of reading it gives its table, which also contradicts itself.
    see: [summaries.readings, audit]
  - text: >-
      The only ways of reading it that come near its Rastrigin result start the population on the diagonal, where all
      four optima lie. The one that we repeated with the optimum moved loses that advantage.
    see: [comparisons.diagonal]
  - text: >-
      The paper compares by generations, in which IMDE uses more evaluations than DE. Read literally, its restart throws
      the population away whenever the best stalls, and it comes last with equal evaluations or with the optima moved.
      The diagonal reading comes second with the optima moved.
    see: [comparisons.equal-budget, comparisons.shifted]
assumptions:
  - >-
    The paper gives no number of runs, no F or CR for DE, no bound handling, and nothing of ADE but F = 0.6. We chose
    the crossover rates of DE and ADE with their printed rows in view, and move a point that leaves the range onto the
    bound.
  - >-
    Its Schwefel formula has lost a term. We take it for Schwefel 1.2.
  - >-
    Formulas 5 and 7 are taken as printed: the population is centred on the lower bound, and CR jumps from 0.3 to 0.5.

suite: classic
functions: [1, 2, 3, 4]
dimensions: [30]
budget: {generations: 2000}
runs: 25
runs_assumed: true
seeds: 100
controls_from: []

algorithms:
  imde:
    label: IMDE
    line: {colour: "#0072B2"}
    fails_as_written: Its restart throws the population away whenever the best stalls.
    parameters:
      population: &population {value: 100, basis: stated}
      model: &model {value: classic, basis: stated, note: Formula 2}
      crossover: &crossover {value: binomial, basis: stated, note: Formula 3}
      selection: &selection {value: uniform, basis: cited, note: Storn and Price 1997}
      replacement: &replacement {value: generational, basis: stated, note: Formula 4}
      centre: {value: lower-bound, basis: stated, note: Formula 5}
      normal_draw: {value: each-variable, basis: assumed, note: "Formula 5 is written for each variable; points are clipped to the range"}
      search_tries: {value: 20, basis: stated}
      search_probability: {value: 0.8, basis: assumed, note: "Table 2's last row, read as the chance that a generation ends with the local search"}
      search_around: {value: random, basis: stated, note: Formula 8}
      threshold: {value: 0.1, basis: stated}
      restart: {value: all, basis: stated, note: Section 3.3}
  de:
    label: DE
    line: {colour: "#D55E00", dashes: "--"}
    parameters:
      population: *population
      model: *model
      crossover: *crossover
      selection: *selection
      replacement: *replacement
      scale: {value: 0.5, basis: assumed, note: The value that section 3.2 quotes as good in general}
      crossover_rate: {value: 0.1, basis: assumed, note: "Not stated; low rates come nearest to the printed DE rows"}
  ade:
    label: ADE
    line: {colour: "#009E73", dashes: "-."}
    reconstruction: The paper gives only ADE's name and F = 0.6.
    parameters:
      population: *population
      model: *model
      crossover: *crossover
      selection: *selection
      replacement: *replacement
      scale: {value: 0.6, basis: stated}
      crossover_rate: {value: 0.1, basis: assumed, note: As DE}
      schedule: {value: exponential, basis: assumed, note: "F falls from 1.2 towards 0.6 as F · 2^exp(1 - 1 / (1 - t))"}

exceptions:
  - {functions: [1], budget: {generations: 1000}, parameters: {population: 60}, note: "Section 4.1 gives Griewank 60 members and 1,000 generations"}
  - algorithms: [imde]
    functions: [4]
    parameters: {threshold: 100}
    note: Section 4.1 gives Rastrigin a threshold of 100, which the factor A can never pass

equal_terms: equal-budget
variants:
  shifted:
    switches: {shifted: true}
    seeds: 25
    note: The optimum moved off the origin and off the diagonal
  equal-budget:
    budget: {evaluations: 200000}
    seeds: 25
    note: 200,000 evaluations for every algorithm and function, with the schedules following the evaluations
  reading:
    algorithms: [imde]
    seeds: 25
    grid: &readings
      centre: [lower-bound, middle]
      normal_draw: [each-variable, each-point]
      search_around: [random, best]
      restart: [all, all-but-best, never]
    note: The readings of IMDE's open points that we found plausible
  unbounded-reading:
    algorithms: [imde]
    seeds: 25
    switches: {unbounded: true}
    grid: {<<: *readings, search_around: [random], restart: [all, never]}
    note: Readings with no bound handling, which the paper never mentions
  de-reading:
    algorithms: [de]
    seeds: 25
    grid: {scale: [0.5, 0.8], crossover_rate: [0.1, 0.3, 0.5, 0.9]}
    note: Plausible values of DE's F and CR
  ade-reading:
    algorithms: [ade]
    seeds: 25
    grid: {schedule: [exponential, linear, constant], crossover_rate: [0.1, 0.5, 0.9]}
    note: Plausible forms of ADE
  diagonal:
    algorithms: [imde]
    seeds: 25
    parameters: &diagonal {centre: middle, normal_draw: each-point, restart: never}
    note: One normal draw for each point, so the whole population starts on the diagonal through the optimum
  diagonal-shifted:
    algorithms: [imde]
    seeds: 25
    parameters: *diagonal
    switches: {shifted: true}
    note: The diagonal reading, with the optimum moved off the diagonal

calibration:
  cells: {algorithm: [de, ade]}  # their crossover rate was chosen with Table 3 in view

tables:
  3:
    caption: Final error on the four functions
    rows: [function, algorithm]
    columns: statistic
    number_format: .4e

not_comparable:
  - cells: {algorithm: [de], function: [1], statistic: [mean]}
    evidence: The printed average, 1.5932e-14, is above the printed maximum, 1.4988e-14.
  - cells: {algorithm: [imde], function: [2], statistic: [mean]}
    evidence: With the printed maximum of 3.1004e-20, an average of 3.5631e-33 would take more than 8e12 runs.

comparisons:
  shifted:
    caption: Table 3 with the optima moved off the origin
    entrants: [imde+shifted, de+shifted, ade+shifted, imde+diagonal-shifted]
    ranked: false
  equal-budget:
    caption: Table 3 with 200,000 evaluations for every algorithm
    entrants: [imde+equal-budget, de+equal-budget, ade+equal-budget]
    ranked: false
  diagonal:
    caption: A population that starts on the diagonal, with the optimum on it and off it
    entrants: [imde, imde+diagonal, imde+diagonal-shifted]
    ranked: false
    with_printed: true

summaries:
  evaluations:
    kind: evaluations
    caption: Mean evaluations used in the same number of generations
    entrants: [imde, de, ade]
  readings:
    kind: readings
    caption: The best that any reading we tried achieves, for each number of Table 3
    entrants: [imde+reading, imde+unbounded-reading, de+de-reading, ade+ade-reading]

figures:
  figures-1-2: {kind: initialisation, algorithms: [imde], functions: [2], caption: "Figures 1 and 2: a uniform first population and IMDE's, on F2"}
  figure-4: {kind: convergence, functions: [1], caption: "Figure 4: convergence on Griewank"}
  figure-5: {kind: convergence, functions: [2], caption: "Figure 5: convergence on Schwefel"}
  figure-6: {kind: convergence, functions: [3], caption: "Figure 6: convergence on Rosenbrock"}
  figure-7: {kind: convergence, functions: [4], caption: "Figure 7: convergence on Rastrigin"}

# The power study
faults:
  de-high-scale: {<<: &fault {algorithms: [de], seeds: 25}, parameters: {scale: 0.6}, note: "F = 0.6, not 0.5"}
  de-high-rate: {<<: *fault, parameters: {crossover_rate: 0.2}, note: "CR = 0.2, not 0.1"}
  no-restart: {algorithms: [imde], seeds: 25, parameters: {restart: never}, note: IMDE never restarts}

claims:
  best-on-all:
    text: IMDE is better than plain DE and adaptive DE (ADE) on all four functions.
    main: true
    check: wins
    subject: imde
    rivals: [de, ade]
  solves-griewank:
    text: IMDE finds the optimum of Griewank.
    check: under
    subject: imde
    functions: [1]
    statistics: [best]
    note: Read generously, as the best run by the last generation. The paper says that it happens in the first.
  better-shifted:
    text: IMDE's search is stronger than DE's and ADE's in general.
    check: ranks-first
    subject: imde+shifted
    rivals: [de+shifted, ade+shifted]
    note: We moved the optima, and read IMDE literally.
  faster:
    text: IMDE converges faster than DE and ADE.
    check: ranks-first
    subject: imde+equal-budget
    rivals: [de+equal-budget, ade+equal-budget]
    note: We gave all the same evaluations, and read IMDE literally.
