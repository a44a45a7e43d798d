title: MA-LSCh-MTS2
citation: >-
  D. Molina, M. Lozano and F. Herrera, "Memetic Algorithm with Local Search Chaining for Continuous
  Optimization Problems: A Scalability Test", ISDA 2009.
short_citation: Molina et al. 2009
order: 2
about: A genetic algorithm (GA) whose members each keep a local search, which is resumed where it stopped.
findings:
  - text: Its text gives the local search 80% of the effort, and its results fit 20%.
    see: [departures]
  - text: The printed errors on Extended f10 (F9) fit neither reading.
    see: [tables.2]
assumptions:
  - >-
    We calibrated the open choices at D = 50.
  - >-
    The GA's details come from its authors' later program, Rmalschains. A point that leaves the range is moved onto the
    bound.
  - >-
    The local search MTS-LS2 has two forms. The paper's prose moves one variable at a time, and the original moves a
    quarter of them at once. We follow the prose.
  - >-
    Each pass draws its quarter anew. After a failed step, the second try goes half a step the other way, as in Tseng
    and Chen's original. Read literally, the paper sends it the same way.

suite: isda2009
functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
dimensions: [50, 100, 200, 500]
budget: {evaluations_per_dimension: 5000}
runs: 25
seeds: 100
controls_from: [mde-dc, baselines-isda2009]

algorithms:
  ma-lsch-mts2:
    label: MA-LSCh-MTS2
    line: {colour: "#CC79A7", dashes: ":"}
    parameters:
      population: {value: 60, basis: stated}
      alpha: {value: 0.5, basis: stated}
      mutation_rate: {value: 0.125, basis: stated}
      suitors: {value: 3, basis: stated}
      stretch: {value: 500, basis: stated}
      local_share: {value: 0.8, basis: stated}
      least_gain: {value: 0, basis: stated}
      without_candidate: {value: restart, basis: stated}
      moves: {value: single, basis: assumed, note: "As section 2 describes it; Tseng and Chen move the whole quarter at once"}
      pass_length: {value: 0.25, basis: assumed, note: By calibration}
      step_cap: {value: 0.4, basis: cited, note: Tseng and Chen 2008}
      step_cap_unit: {value: range, basis: assumed, note: By calibration}
      least_step: {value: 0, basis: assumed, note: By calibration}

exceptions:
  - sees_bias: true
    note: The algorithm sees values with the bias added, since the printed errors are multiples of the spacing of doubles near it
  - {dimensions: [200, 500], seeds: 25, note: "Runs at D = 200 and 500 cost the most, so they get the paper's 25 seeds and no more"}

departures:
  inverted-split:
    text: The GA gets 80% of the evaluations, where the paper gives that share to the local search.
    basis: program
    source: &library >-
      The authors' library, Rmalschains 0.1 of 2012 (cran/Rmalschains, commit 05e36c1), which is later than the paper.
    parameters: {local_share: 0.2}
    undo: &disputed
      - {functions: [2, 4, 8, 11], dimensions: [50, 100]}
      - {functions: [8, 11], dimensions: [200, 500]}
  cyclic-search:
    text: >-
      The local search visits every variable in turn and seldom changes its step, where the paper's takes a random
      quarter of them.
    basis: fitted
    source: Of the searches in that library, this one matches the printed means.
    parameters: {moves: cyclic, least_step: 1.0e-15}
    undo: *disputed
  short-first-step:
    text: A chain's first step is divided by the dimension, and is at most 0.4 whatever the range.
    basis: program
    source: *library
    parameters: {step_over_dimension: true, step_cap_unit: absolute}
    undo: *disputed

calibration:
  cells: {dimension: [50]}
  seeds: 25
  readings:
    ma-lsch-mts2:
      - {moves: [single], pass_length: [0.25, 0.5, 1, 2], step_cap_unit: [range, absolute], least_step: [0, 1.0e-15]}
      - {moves: [joint], pass_length: [0.25, 1], step_cap_unit: [range, absolute]}

tables:
  2:
    caption: Mean error for each function and dimension
    rows: [function]
    columns: dimension
    fixed: {algorithm: ma-lsch-mts2, statistic: mean}
    number_format: .2E

comparisons:
  workshop:
    caption: The four algorithms of the two ISDA 2009 papers, on their common protocol
    entrants: [ma-lsch-mts2, mde-dc/mde-dc, mde-dc/de, mde-dc/mts-ls1]

figures:
  scaling: {kind: scaling, caption: Mean error against dimension}
  convergence-d50: {kind: convergence, dimension: 50, caption: Convergence at D = 50}
  convergence-d100: {kind: convergence, dimension: 100, caption: Convergence at D = 100}
  convergence-d200: {kind: convergence, dimension: 200, caption: Convergence at D = 200}
  convergence-d500: {kind: convergence, dimension: 500, caption: Convergence at D = 500}

# The power study. The ablations serve as faults too.
faults:
  rare-mutation: {dimensions: [50], seeds: 25, parameters: {mutation_rate: 0.0125}, note: "Mutation in 1 child of 80, not of 8"}

claims:
  half-solved:
    text: On half the functions, MA-LSCh-MTS2's mean error is under 1e-12 in most dimensions.
    check: under
    subject: ma-lsch-mts2
    threshold: 1.0e-12
    count: 6
    most_dimensions: true
    note: Read as at least 6 of the 11 functions, each in at least three of the four dimensions.
  separable-solved:
    text: MA-LSCh-MTS2 solves the separable Sphere, Rastrigin and Ackley functions (F1, F4, F6) very well.
    check: under
    subject: ma-lsch-mts2
    functions: [1, 4, 6]
    threshold: 1.0e-12
    note: >-
      The paper gives no measure. Read as an error under 1e-12 in at least two of the four dimensions, which is all
      that the printed Rastrigin reaches.
  scales:
    text: MA-LSCh-MTS2 scales, in that on most functions its error keeps its order of magnitude over several dimensions.
    main: true
    check: scales
    subject: ma-lsch-mts2
    threshold: 10
    count: 6
    note: Read as at most tenfold in two of the three steps in dimension.
  reasons-for-weakness:
    text: F2, F3 and F8 are hard for MA-LSCh-MTS2 because its local search moves few variables at a time, or because of their shape.
    check: untestable
    note: An explanation, with no experiment to repeat.
