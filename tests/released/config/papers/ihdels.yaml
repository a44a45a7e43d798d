title: IHDELS
citation: >-
  D. Molina and F. Herrera, "Iterative hybridization of DE with Local Search for the CEC'2015 Special Session on
  Large Scale Global Optimization", IEEE CEC 2015.
order: 4
findings:
  - >-
    IHDELS replicates in part, but the paper compares columns that were run on different versions of the benchmark.
  - >-
    21 of its 30 medians at 6e5 and 3e6 evaluations agree or are close. Ours are better on F5 and F9, and worse on F7,
    F8, F11 and F14.
  - >-
    Two Ackley functions: confirmed. With the plain one, our MOS comes near its printed F3, F6 and F10. With the
    current one, MOS and DECC-G stall where IHDELS does, so its losses on F3, F6 and F10 are no losses.
  - >-
    Wrong ranges: confirmed for F2, whose printed medians return with ±100 and not with ±5. On F3 and F5 the range
    makes no difference to our runs.
  - >-
    A faulty F5 behind DECC-G's 7.28e14: confirmed. Our DECC-G ends near 8e6, like the other algorithms.
  - >-
    On the same suite, IHDELS and MOS do not differ significantly. The paper's count of eight wins over SACC is seven
    in its own table, and two cells of Table II cannot come from 25 runs.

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

tables:
  II:
    caption: IHDELS at three checkpoints
    rows: [evaluations, statistic]
    columns: function
    fixed: {algorithm: ihdels}
  III:
    caption: IHDELS against the reference algorithm, at 3e6 evaluations
    rows: [algorithm, statistic]
    columns: function
  IV: {caption: Median errors at 3e6 evaluations, rows: [function], columns: algorithm, fixed: {statistic: median}}
  V: {caption: Best errors at 3e6 evaluations, rows: [function], columns: algorithm, fixed: {statistic: best}}

not_comparable:
  - cells: {algorithm: [decc-g], function: [5]}
    evidence: >-
      7.28e14 comes from a faulty early version of F5, whose optimum lay outside the range until March 2013 (the
      suite's change log). Today's F5 is 4.84e7 at the centre of the range.

comparisons:
  fair:
    caption: All four algorithms on the same, current suite
    entrants: [ihdels+fair, decc-g+fair, mos+fair, sacc-style+fair]
    statistic: median
    formula_one: true
  ranges:
    caption: IHDELS in the range ±100 and in the proper ranges
    entrants: [ihdels, ihdels+fair]
    functions: [2, 3, 5]
    <<: &mismatch {statistic: median, ranked: false, with_printed: true}
  ackley:
    caption: The comparators on the plain Ackley function and on the current one
    entrants: [decc-g, decc-g+fair, mos, mos+fair]
    functions: [3, 6, 10]
    <<: *mismatch

summaries:
  checkpoints:
    kind: checkpoints
    caption: IHDELS's median error by evaluations, with the end of the phase that crosses 120,000
    entrants: [ihdels]

figures:
  convergence: {kind: convergence, caption: "Convergence, each algorithm under the conditions of its published column"}

claims:
  beats-decc-g-when-non-separable:
    text: IHDELS is better than DECC-G on the overlapping and non-separable functions, F12 to F15.
    check: wins
    subject: ihdels
    rivals: [decc-g]
    functions: [12, 13, 14, 15]
    statistics: [median]
  loses-to-decc-g-when-separable:
    text: DECC-G is better than IHDELS on the separable F2 and F3.
    check: wins
    subject: decc-g
    rivals: [ihdels]
    functions: [2, 3]
    statistics: [median]
    note: The two ran on different versions of both functions.
  beats-sacc-on-8:
    text: IHDELS is better than SACC on 8 functions.
    check: wins
    subject: ihdels
    rivals: [sacc-style]
    count: 8
    statistics: [median]
  beats-sacc-on-four:
    text: Those include F4, F7, F11 and F14.
    check: wins
    subject: ihdels
    rivals: [sacc-style]
    functions: [4, 7, 11, 14]
    statistics: [median]
  behind-mos:
    text: MOS is still better than IHDELS overall.
    check: ranks-first
    subject: mos
    rivals: [ihdels]
    statistics: [median]
  best-of-all-on-three:
    text: IHDELS is the best of all four on F8, F11 and F14, by median and by best run.
    check: wins
    subject: ihdels
    rivals: [decc-g, mos, sacc-style]
    functions: [8, 11, 14]
    statistics: [median, best]
  best-on-three-without-sacc:
    text: The same, leaving SACC aside.
    check: wins
    subject: ihdels
    rivals: [decc-g, mos]
    functions: [8, 11, 14]
    statistics: [median, best]
