title: MA-LSCh-MTS2
citation: >-
  D. Molina, M. Lozano and F. Herrera, "Memetic Algorithm with Local Search Chaining for Continuous
  Optimization Problems: A Scalability Test", ISDA 2009.
order: 2

suite: isda2009
functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
dimensions: [50, 100, 200, 500]
budget: {evaluations_per_dimension: 5000}
runs: 25
seeds: 100

algorithms:
  ma-lsch-mts2:
    label: MA-LSCh-MTS2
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
  - {dimensions: [500], seeds: 25, note: "Runs at D = 500 cost the most, so they get the paper's 25 seeds and no more"}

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
