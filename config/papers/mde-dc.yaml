title: MDE-DC
citation: >-
  S. Muelas, A. LaTorre and J.-M. Peña, "A Memetic Differential Evolution Algorithm for Continuous
  Optimization", ISDA 2009.
order: 1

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
