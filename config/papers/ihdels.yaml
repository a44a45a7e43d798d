title: IHDELS
citation: >-
  D. Molina and F. Herrera, "Iterative hybridization of DE with Local Search for the CEC'2015 Special Session on
  Large Scale Global Optimization", IEEE CEC 2015.
order: 4

suite: cec2013lsgo
functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
dimensions: [1000]
budget: {evaluations: 3000000}
checkpoints: [120000, 150000, 600000]  # the authors may have read their first checkpoint at the end of a phase
runs: 25
seeds: 25

algorithms:
  ihdels:
    label: IHDELS
    parameters:
      population: {value: 100, basis: stated}
      de_evaluations: {value: 50000, basis: stated}
      ls_evaluations: {value: 50000, basis: stated}
      update_every: {value: 10, basis: stated}
      first_step: {value: 0.2, basis: assumed, note: "Table I's 20, read as a percentage of the range, as in the authors' SHADE-ILS program"}
      learning_period: {value: 50, basis: cited, note: "The SaDE program of Qin, Huang and Suganthan"}
      least_probability: {value: 0.25, basis: assumed, note: "From the authors' SHADE-ILS program; with none, an unused search would never return"}
      credit: {value: sum, basis: stated, note: Equation 1}
      after_restart: {value: search-drawn, basis: assumed, note: "Read literally, DE would hand the old optimum back and the restart would do nothing"}
  decc-g:
    label: DECC-G
    aliases: [DECC-CG, DE-CC-CG]
    parameters:
      population: {value: 100, basis: cited, note: Third-party copies of the authors' program}
      group_size: {value: 100, basis: cited, note: Third-party copies of the authors' program}
      generations: {value: 200, basis: assumed, note: "The competition's value is unknown; copies of the program use 100 to 200"}
      weighting_generations: {value: 200, basis: assumed, note: "The competition's value is unknown; copies of the program use 100 to 400"}
  mos:
    label: MOS
    parameters:
      step_evaluations: {value: 36000, basis: cited, note: &mos "LaTorre, Muelas and Peña 2013"}
      least_share: {value: 0.2, basis: cited, note: *mos}
      population: {value: 400, basis: cited, note: *mos}
      crossover_rate: {value: 0.9, basis: cited, note: *mos}
      mutation_rate: {value: 0.01, basis: cited, note: *mos}
      first_spread: {value: 2.4, basis: cited, note: *mos}
      spread_growth: {value: 4, basis: cited, note: *mos}
      spread_shrinkage: {value: 0.75, basis: cited, note: *mos}
      patience: {value: 5, basis: cited, note: *mos}
      least_step: {value: 1.0e-14, basis: cited, note: *mos}
      reset_step: {value: 0.1, basis: assumed, note: "Their adjustMin of 10, read as a divisor of the range"}
      covered_share: {value: 0.9, basis: cited, note: *mos}
      random_share: {value: 0.025, basis: cited, note: *mos}
  sacc-style:
    label: sacc-style
    aliases: [SACC]
    reconstruction: Only SACC's abstract was available. This is our own design from that outline, and says nothing about SACC.
    own_design: true
    parameters:
      population: {value: 50, basis: assumed, note: "Our design, not tuned"}
      group_size: {value: 100, basis: assumed, note: As DECC-G}
      generations: {value: 100, basis: assumed, note: "Our design, not tuned"}
      newton_evaluations: {value: 30000, basis: assumed, note: "Our design, not tuned"}
      escape_evaluations: {value: 20000, basis: assumed, note: "Our design, not tuned"}
      strides: {value: 10, basis: assumed, note: "Our design, not tuned"}

exceptions:
  - algorithms: [ihdels]
    functions: [2, 3, 5]
    switches: {wide_bounds: true}
    note: The first author's wrapper of the suite gave F2, F3 and F5 the range ±100 until 2018
  - algorithms: [decc-g, mos, sacc-style]
    functions: [3, 6, 10]
    switches: {plain_ackley: true}
    note: These columns date from 2013, when the suite's Ackley had no transformations (shown for MOS, inferred for the others)
  - algorithms: [decc-g, mos, sacc-style]
    seeds: 3
    note: The comparators have fewer runs than the paper's 25, each at the full budget

variants:
  fair:
    switches: {wide_bounds: false, plain_ackley: false}
    note: The current suite, the same for every algorithm

calibration:
  cells: {evaluations: [120000]}
  seeds: 9
  readings:
    ihdels:
      - {first_step: [0.1, 0.2]}  # Table I's 20 as an absolute step on ±100, or as a percentage
