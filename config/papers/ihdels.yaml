title: IHDELS
citation: >-
  D. Molina and F. Herrera, "Iterative hybridization of DE with Local Search for the CEC'2015 Special Session on
  Large Scale Global Optimization", IEEE CEC 2015.
short_citation: Molina and Herrera 2015
order: 4
about: For 1,000 variables, differential evolution in turns with whichever of two local searches has lately gained more.
findings:
  - text: Its results fit another differential evolution than the one it cites, and a wider range on three functions.
    see: [departures]
  - text: >-
      The comparators DECC-G and MOS evidently ran on an early, easier form of the Ackley functions F3, F6 and F10.
      On the current form they stall where IHDELS does, so IHDELS only seems to lose on these functions.
    see: [comparisons.ackley]
  - text: IHDELS's printed errors on F2 return when the range is ±100, and not with the proper ±5.
    see: [comparisons.ranges]
  - text: >-
      We infer that DECC-G had 2.1 times the budget, though we did not find its script. Its 7.28e14 on F5 fits a faulty
      early version of that function.
    see: [tables.III]
  - text: The paper counts eight wins over SACC where its table has seven, and two cells cannot come from 25 runs.
    see: [tables.IV, audit]
assumptions:
  - >-
    We calibrated on the first checkpoint, and also looked at IHDELS on F2.
  - >-
    Algorithm 1 has misprints, which we correct as its prose implies. Lines 8 and 9 take the gain across a phase, line
    12 adds that gain, and line 19 copies the current solution to the best.
  - >-
    The first local search starts from the centre of the range. Gains are relative. The DE, which is SaDE, keeps its
    memory between phases.
  - >-
    MTS-LS1's first step is 20% of the range, as in the authors' later program. This is an exception to the rule of
    calibration, by which an absolute step of 20 is nearer by a hair.
  - >-
    MTS-LS1 skips a step into a bound that the variable already touches, since it would otherwise stay there for good.
    SaDE draws a stray variable again, DECC-G reflects it, and the others move it onto the bound.
  - >-
    L-BFGS-B is SciPy's at its defaults. Each gradient is charged one evaluation for each variable.
  - >-
    The checkpoints are those of Table II, though the prose names others. F13 and F14 are searched in their 905
    variables.
  - >-
    DECC-G and MOS follow third parties' copies of their authors' programs, as DECC-G's paper was not available.

suite: cec2013lsgo
functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
dimensions: [1000]
budget: {evaluations: 3000000}
checkpoints: [120000, 150000, 600000]  # 150,000 serves the departure late-checkpoint
runs: 25
seeds: 25
controls_from: [baselines-lsgo]

algorithms:
  ihdels:
    label: IHDELS
    line: {colour: "#0072B2"}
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
    line: {colour: "#D55E00", dashes: "--"}
    aliases: [DECC-CG, DE-CC-CG]
    parameters:
      population: {value: 100, basis: cited, note: Third-party copies of the authors' program}
      group_size: {value: 100, basis: cited, note: Third-party copies of the authors' program}
      generations: {value: 200, basis: assumed, note: "The competition's value is unknown; copies of the program use 100 to 200"}
      weighting_generations: {value: 200, basis: assumed, note: "The competition's value is unknown; copies of the program use 100 to 400"}
  mos:
    label: MOS
    line: {colour: "#009E73", dashes: "-."}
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
    line: {colour: "#CC79A7", dashes: ":"}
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

variants:
  fair:
    switches: {wide_bounds: false, plain_ackley: false}
    stop_at: 3000000
    as_run: true
    note: The current suite and 3,000,000 true evaluations, the same for every algorithm
equal_terms: fair

departures:
  wide-bounds:
    text: IHDELS searched F2, F3 and F5 in ±100, where the suite has ±5, ±32 and ±5.
    algorithms: [ihdels]
    functions: [2, 3, 5]
    basis: program
    source: The first author's wrapper of the suite (dmolina/cec2013lsgo) returned that range until 2018.
    see: [comparisons.ranges]
    switches: {wide_bounds: true}
    holds_in: both
  plain-ackley:
    text: MOS ran on an early form of F3, F6 and F10, whose Ackley function had no transformations.
    algorithms: [mos]
    <<: &ackley {functions: [3, 6, 10], switches: {plain_ackley: true}, holds_in: both, see: [comparisons.ackley]}
    basis: program
    source: The benchmark that comes with MOS's program, and the suite's change log of December 2013.
  plain-ackley-inferred:
    text: We infer that DECC-G and SACC, whose results date from 2013, ran on an early form of F3, F6 and F10, whose Ackley function had no transformations.
    algorithms: [decc-g, sacc-style]
    <<: *ackley
    basis: fitted
    source: Their printed errors on these functions, far below the plateau of the current form.
  roulette-de:
    text: >-
      IHDELS's DE keeps CR near 0.9, learns F and replaces a parent at once, unlike the SaDE that the paper cites.
    <<: &program
      algorithms: [ihdels]
      basis: program
      source: >-
        A third party's copy of the IHDELS program (arthurmrodriguez/Advanced-Metaheuristics-LSGO, commit 66034ea). It may
        be a later revision than the one that made Table II.
    parameters: {de: roulette}
  late-checkpoint:
    text: >-
      IHDELS's first checkpoint, printed as 120,000 evaluations, was read when that phase ended, which in the paper's
      loop is at 150,000.
    <<: *program
    checkpoints: {120000: 150000}
  one-generation:
    text: DECC-G gives each group one generation in a cycle, where we assumed 200.
    <<: &inferred
      algorithms: [decc-g]
      basis: fitted
      source: >-
        The printed errors. An organiser's adaptation of the program does the same (PwnerHarry/SOOPLAT, commit cf1d215),
        but the competition's own script was not found.
    caveat: &few To save time, we undid it on only a few functions.
    parameters: {generations: 1}
    undo: &cheapest [{functions: [1, 3, 12]}]
  no-weighting:
    text: DECC-G leaves out the adaptive weighting that its paper describes.
    <<: *inferred
    caveat: *few
    parameters: {weighting_generations: 0}
    undo: *cheapest
  free-evaluations:
    text: >-
      We infer that DECC-G counted only its trials. As run, its 3,000,000 evaluations are therefore 6,300,100 true ones:
      2.1 times its rivals' budget.
    <<: *inferred
    budget: {evaluations: 6300100}  # the first population, then 3,000 cycles of 2,100
  default-mts:
    text: >-
      MOS's MTS-LS1 has its program's defaults, with a downward move and a reset step four times the tuned ones and
      twice the random variables.
    <<: &defaults
      algorithms: [mos]
      basis: program
      source: >-
        A third party's copy of the MOS program (arthurmrodriguez/Advanced-Metaheuristics-LSGO, commit 3208074), whose
        configuration has the tuned values commented out. It was read, not run.
      caveat: *few
      undo: [{functions: [2, 7, 12, 13]}]
    parameters: {down_move: 1.0, reset_step: 0.4, random_share: 0.05}
  default-solis-wets:
    text: MOS's Solis-Wets search has its program's defaults, which start, grow and shrink its spread unlike the tuned ones.
    <<: *defaults
    parameters: {first_spread: 1.2, spread_growth: 2, spread_shrinkage: 0.5, failure_patience: 3}

fitted_choices:
  parts-of-the-program:
    algorithms: [ihdels]
    text: >-
      As run, IHDELS is a hybrid that the printed numbers chose. It takes the surviving program's DE, but keeps the
      population that the program discards, leaves out its stall at the lower bound, and reads 150,000 evaluations where
      it reads about 160,000.

calibration:
  cells: {evaluations: [120000]}
  also_seen:
    - cells: {algorithm: [ihdels], function: [2]}
      evidence: IHDELS's errors on F2 were our evidence for its wide range.
  seeds: 9
  readings:
    ihdels:
      - {first_step: [0.1, 0.2]}  # Table I's 20 as an absolute step on ±100, or as a percentage

main_tables: [IV]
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

confirmation:
  tables:
    MOS-early:
      caption: MOS at its two early checkpoints
      source: LaTorre, Muelas and Peña 2013, Table IV
      rows: [evaluations, function]
      columns: statistic
      fixed: {algorithm: mos}
  sets:
    - source: The early checkpoints of MOS's own paper
      cells: {table: [MOS-early]}
      leave_out:
        - {cells: {evaluations: [120000], function: [1]}, evidence: &seen MOS's as-run reading was tried on these numbers.}
        - {cells: {evaluations: [600000], function: [2, 3, 7]}, evidence: *seen}
      note: >-
        As run, most of our errors at 120,000 evaluations lie above the printed ones. That would fit a checkpoint that was
        read at the end of a step. We noticed it afterwards, and have changed nothing.
    - source: DECC-G's later functions in Table III
      cells: {table: [III], algorithm: [decc-g], function: [6, 7, 9, 10, 11, 14]}
      leave_out:
        - cells: {function: [6, 10]}
          evidence: We inferred the version of F6 and F10 from their printed errors.
      note: >-
        We first ran these functions after DECC-G's as-run reading was fixed. They are the paper's own numbers, and so are
        in its counts too.

not_comparable:
  - cells: {algorithm: [decc-g], function: [5]}
    evidence: >-
      7.28e14 comes from a faulty early version of F5, whose optimum lay outside the range until March 2013 (the
      suite's change log). Today's F5 is 4.84e7 at the centre of the range.

comparisons:
  fair:
    caption: All four algorithms on equal terms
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
  convergence: {kind: convergence, caption: Convergence}

# The power study, up to the first checkpoint. `none` supplies the second set of runs that false alarms need.
faults:
  none: {<<: &fault {algorithms: [ihdels], functions: [1, 3, 4, 7, 8, 10, 12, 15], stop_at: 120000}, note: Nothing}
  short-steps: {<<: *fault, parameters: {first_step: 0.02}, note: "MTS-LS1's first step is 2% of the range, not 20%"}
  short-searches: {<<: *fault, parameters: {ls_evaluations: 10000}, note: "A local search gets 10,000 evaluations, not 50,000"}

claims:
  beats-decc-g-when-non-separable: &overlapping
    text: IHDELS is better than the reference algorithm DECC-G on the overlapping and non-separable functions, F12 to F15.
    main: true
    check: wins
    subject: ihdels
    rivals: [decc-g]
    functions: [12, 13, 14, 15]
    statistics: [median]
  loses-to-decc-g-when-separable: &separable
    text: DECC-G is better than IHDELS on the separable F2 and F3.
    check: wins
    subject: decc-g
    rivals: [ihdels]
    functions: [2, 3]
    statistics: [median]
  beats-sacc-on-8:
    text: IHDELS is better than SACC on 8 functions.
    check: wins
    subject: ihdels
    rivals: [sacc-style]
    count: 8
    statistics: [median]
  beats-sacc-on-four:
    text: IHDELS is better than SACC on F4, F7, F11 and F14.
    check: wins
    subject: ihdels
    rivals: [sacc-style]
    functions: [4, 7, 11, 14]
    statistics: [median]
  behind-mos: &behind
    text: MOS, the winner of the 2013 competition, is still better than IHDELS overall.
    check: ranks-first
    subject: mos
    rivals: [ihdels]
    statistics: [median]
  best-of-all-on-three:
    text: IHDELS is better than DECC-G, MOS and SACC on F8, F11 and F14, by median and by best run.
    check: wins
    subject: ihdels
    rivals: [decc-g, mos, sacc-style]
    functions: [8, 11, 14]
    statistics: [median, best]
  best-on-three-without-sacc: &three
    text: IHDELS is better than DECC-G and MOS on F8, F11 and F14, by median and by best run.
    check: wins
    subject: ihdels
    rivals: [decc-g, mos]
    functions: [8, 11, 14]
    statistics: [median, best]
    note: The part of the paper's claim that can be tested without SACC.
  # The same claims where all have the current suite and 3,000,000 true evaluations
  fair-beats-decc-g-when-non-separable:
    <<: *overlapping
    text: On equal terms, IHDELS is better than DECC-G on the overlapping and non-separable functions, F12 to F15.
    main: false
    subject: ihdels+fair
    rivals: [decc-g+fair]
    note: &terms Equal terms are the current suite and 3,000,000 true evaluations for all, which the paper did not try.
  fair-loses-to-decc-g-when-separable:
    <<: *separable
    text: On equal terms, DECC-G is better than IHDELS on the separable F2 and F3.
    subject: decc-g+fair
    rivals: [ihdels+fair]
    note: *terms
  fair-behind-mos:
    <<: *behind
    text: On equal terms, MOS is better than IHDELS overall.
    subject: mos+fair
    rivals: [ihdels+fair]
    note: *terms
  fair-best-on-three-without-sacc:
    <<: *three
    text: On equal terms, IHDELS is better than DECC-G and MOS on F8, F11 and F14, by median and by best run.
    subject: ihdels+fair
    rivals: [decc-g+fair, mos+fair]
    note: *terms
