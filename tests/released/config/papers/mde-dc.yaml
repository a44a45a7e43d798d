title: MDE-DC
citation: >-
  S. Muelas, A. LaTorre and J.-M. Peña, "A Memetic Differential Evolution Algorithm for Continuous
  Optimization", ISDA 2009.
order: 1
findings:
  - >-
    It largely replicates. MDE-DC ranks first in every dimension, and is significantly better than both of its parts
    overall.
  - >-
    Tables VIII and IX follow to the digit from the paper's means, but only with one-sided tests whose continuity
    correction changes between columns.
  - >-
    Most misses are in the DE column and on Extended f10 and Schaffer. They point to the selection operator, whose
    chosen value is lost from our copy of Table I.

suite: isda2009
functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
dimensions: [50, 100, 200, 500]
budget: {evaluations_per_dimension: 5000}
runs: 25
seeds: 100

# Tables I and II list the values that the authors tried. The bold type that marked their choice is lost.
algorithms:
  mde-dc:
    label: MDE-DC
    parameters:
      population: {value: 30, basis: assumed, note: "From Table I, by calibration"}
      model: &model {value: classic, basis: stated, note: Algorithm 3}
      crossover: &crossover {value: exponential, basis: assumed, note: "From Table I, by calibration"}
      selection: {value: uniform, basis: assumed, note: "From Table I, by calibration"}
      replacement: &replacement {value: immediate, basis: stated, note: Algorithm 3}
      scale: &half {value: 0.5, basis: assumed, note: Table I's spacing suggests that this value was bold}
      crossover_rate: *half
      localsearch_freq: {value: 50, basis: assumed, note: Table II's spacing suggests that this value was bold}
      max_localsearch_iters: {value: 5, basis: assumed, note: "From Table II, by calibration"}
      first_step: &first_step {value: 0.5, basis: stated, note: Algorithm 1}
      least_step: &least_step {value: 1.0e-14, basis: stated, note: Algorithm 2}
      reset_step: &reset_step {value: 0.4, basis: stated, note: Algorithm 2}
  de:
    label: DE
    parameters:
      population: {value: 40, basis: assumed, note: "From Table I, by calibration"}
      model: *model
      crossover: *crossover
      selection: {value: tournament, basis: assumed, note: "From Table I, by calibration"}
      replacement: *replacement
      scale: *half
      crossover_rate: *half
  mts-ls1:
    label: LS1
    parameters:
      first_step: *first_step
      least_step: *least_step
      reset_step: *reset_step

exceptions:
  - {dimensions: [500], seeds: 25, note: "Runs at D = 500 cost the most, so they get the paper's 25 seeds and no more"}

calibration:
  cells: {dimension: [50]}
  seeds: 25
  readings:
    mde-dc:
      - {population: [20, 25, 30, 40], selection: [uniform, tournament]}
      - {selection: [tournament], max_localsearch_iters: [2, 3, 4]}
      - {selection: [tournament], localsearch_freq: [30, 40, 60]}
      - {selection: [tournament], crossover: [binomial]}
      - {selection: [tournament], model: [current-to-best/2]}
      - {selection: [tournament], replacement: [generational]}
    de:
      - {population: [25, 30, 40, 50], selection: [uniform, tournament], replacement: [immediate, generational]}
      - {crossover_rate: [0.1, 0.9]}
      - {crossover: [binomial]}
      - {model: [current-to-best/2]}

tables:
  IV: &errors
    caption: Average error on 50-D functions
    rows: [function]
    columns: algorithm
    fixed: {dimension: 50, statistic: mean}
    number_format: .4e
  V: {<<: *errors, caption: Average error on 100-D functions, fixed: {dimension: 100, statistic: mean}}
  VI: {<<: *errors, caption: Average error on 200-D functions, fixed: {dimension: 200, statistic: mean}}
  VII: {<<: *errors, caption: Average error on 500-D functions, fixed: {dimension: 500, statistic: mean}}
  VIII:
    caption: Average ranks of the mean errors
    rows: [dimension]
    columns: algorithm
    fixed: {statistic: rank}
    number_format: .4f
    truncated: true
  IX:
    caption: One-sided Wilcoxon signed-rank p-values on the mean errors
    rows: [dimension]
    columns: algorithm
    fixed: {statistic: p_value}
    number_format: .4f
    # The paper states none of this. It is the combination that gives all 15 values from Tables IV-VII.
    tests:
      mde-dc vs de: {continuity_correction: false, truncated: true}
      mde-dc vs mts-ls1: {continuity_correction: false, truncated: true}
      mts-ls1 vs de: {continuity_correction: true, truncated: false}

comparisons:
  errors:
    caption: MDE-DC against its two parts
    entrants: [mde-dc, de, mts-ls1]

figures:
  convergence-d50: {kind: convergence, dimension: 50, caption: Convergence at D = 50}
  convergence-d100: {kind: convergence, dimension: 100, caption: Convergence at D = 100}
  convergence-d200: {kind: convergence, dimension: 200, caption: Convergence at D = 200}
  convergence-d500: {kind: convergence, dimension: 500, caption: Convergence at D = 500}

claims:
  first-in-every-dimension:
    text: MDE-DC has the best average rank in each of the four dimensions.
    <<: &against-both {subject: mde-dc, rivals: [de, mts-ls1]}
    check: ranks-first
    each_dimension: true
  first-overall:
    text: MDE-DC has the best average rank over all dimensions together.
    <<: *against-both
    check: ranks-first
  beats-both-overall:
    text: Over all dimensions, MDE-DC is significantly better than both DE and LS1.
    <<: *against-both
    check: significant
  beats-de-in-some-dimensions:
    text: At D = 100 and D = 200, MDE-DC is significantly better than DE.
    check: significant
    subject: mde-dc
    rivals: [de]
    dimensions: [100, 200]
    each_dimension: true
  beats-ls1-in-some-dimension:
    text: MDE-DC is also significantly better than LS1 within some single dimension.
    check: significant
    subject: mde-dc
    rivals: [mts-ls1]
    each_dimension: true
    any_dimension: true
  ls1-does-not-beat-de:
    text: LS1 is not significantly better than DE.
    check: not-significant
    subject: mts-ls1
    rivals: [de]

# The power study: MDE-DC at D = 50 with one thing wrong. `none` is the control.
faults:
  none: {<<: &fault {algorithms: [mde-dc], dimensions: [50], seeds: 25}, note: "Nothing (the control)"}
  no-local-search: {<<: *fault, parameters: {localsearch_freq: 1000000}, note: The local search never runs}
  rare-local-search: {<<: *fault, parameters: {localsearch_freq: 500}, note: "Local search every 500 generations, not 50"}
  one-sweep: {<<: *fault, parameters: {max_localsearch_iters: 1}, note: "One sweep of local search, not five"}
  high-scale: {<<: *fault, parameters: {scale: 0.9}, note: "F = 0.9, not 0.5"}
  low-scale: {<<: *fault, parameters: {scale: 0.1}, note: "F = 0.1, not 0.5"}
  high-rate: {<<: *fault, parameters: {crossover_rate: 0.9}, note: "CR = 0.9, not 0.5"}
  binomial: {<<: *fault, parameters: {crossover: binomial}, note: "Binomial crossover, not exponential"}
  wrong-model: {<<: *fault, parameters: {model: current-to-best/2}, note: "Current-to-best/2, not rand/1"}
  double-population: {<<: *fault, parameters: {population: 60}, note: "60 members, not 30"}
  half-budget: {<<: *fault, budget: {evaluations_per_dimension: 2500}, note: Half the evaluations}
  unshifted: {<<: *fault, switches: {unshifted: true}, note: F1 to F6 have their optima at the origin}
  coarse-steps: {<<: *fault, parameters: {least_step: 1.0e-4}, note: "The step resets at 1e-4, not 1e-14"}
