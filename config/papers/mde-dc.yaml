title: MDE-DC
citation: >-
  S. Muelas, A. LaTorre and J.-M. Peña, "A Memetic Differential Evolution Algorithm for Continuous
  Optimization", ISDA 2009.
short_citation: Muelas et al. 2009
order: 1
about: Differential evolution (DE) that now and then refines its best member, one variable at a time, with the local search LS1.
findings:
  - text: Its results fit a shorter crossover than the textbook's, as in a later copy of the authors' code.
    see: [departures]
  - text: >-
      The paper's ranks and p-values follow to the digit from its own mean errors, but only with one-sided tests whose
      continuity correction changes between columns.
    see: [tables.VIII, tables.IX]
  - text: The column of LS1 alone fits runs whose errors were stored with six decimals, so its zeros mean "under 5e-7".
    see: [tables.IV]
  - text: >-
      Five of DE's small means, on the sphere, Griewank and Ackley, follow to the last digit from one to three runs that
      ended with a variable stuck on its bound. So the authors evidently had our bounds and shifts there, and set a
      stray variable on its bound as we do.
    see: [docs/stuck-runs.md]
assumptions:
  - >-
    The bold type that marked the chosen values in Tables I and II is lost from our copy. We calibrated them at D = 50.
    We also looked at MDE-DC on F2, F8, F9 and F11 at D = 200, and at LS1 on F8 at D = 100 and 200.
  - >-
    The DE keeps the lower error, although its pseudocode maximises a score. Each member has its own LS1 step.
  - >-
    The LS1 column is one random start.
  - >-
    A point that leaves the range is moved onto the bound. LS1 skips a step into a bound that the variable already
    touches, since it would otherwise stay there for good.
  - >-
    The paper does not say how it computed Tables VIII and IX. We truncate the ranks, and use one-sided tests by the
    normal approximation, with a continuity correction only for LS1 against DE.

suite: isda2009
functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
dimensions: [50, 100, 200, 500]
budget: {evaluations_per_dimension: 5000}
runs: 25
seeds: 100
controls_from: [ma-lsch, baselines-isda2009]

# Tables I and II list the values that the authors tried. The bold type that marked their choice is lost.
algorithms:
  mde-dc:
    label: MDE-DC
    line: {colour: "#0072B2"}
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
    line: {colour: "#D55E00", dashes: "--"}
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
    line: {colour: "#009E73", dashes: "-."}
    parameters:
      first_step: *first_step
      least_step: *least_step
      reset_step: *reset_step

exceptions:
  - {dimensions: [500], seeds: 25, note: "Runs at D = 500 cost the most, so they get the paper's 25 seeds and no more"}
  - {dimensions: [1000], seeds: 25, note: "D = 1000 is not in the paper. It is run for confirmation, with 25 seeds"}
  - {dimensions: [1000], functions: [2], seeds: 0, note: "F2 is not run at D = 1000, since it was another function in 2011"}
  - {dimensions: [1000], algorithms: [de], seeds: 0, note: "This paper's DE is not run at D = 1000, since the DE of 2011 has other settings"}

variants:
  15-members:
    algorithms: [de]
    functions: [1, 3, 4, 5, 6, 7, 8, 9, 10, 11]
    seeds: 25
    parameters: {population: 15}
    as_run: true
    as_run_parameters: {selection: uniform}
    note: >-
      The DE of the authors' 2011 paper, which has 15 members. As run its donors are uniform, since the copy of that
      paper's program discards the winner of each tournament

departures:
  short-crossover:
    text: The exponential crossover moves 1.5 variables on average, where the textbook's moves 2.
    <<: &framework
      algorithms: [mde-dc, de]
      basis: program
      source: >-
        The authors' GAEDA framework, in the versions of their 2011 and 2013 papers, as a third party copied it
        (arthurmrodriguez/Advanced-Metaheuristics-LSGO, commit 3208074). Both are later than MDE-DC, and were read, not run.
      undo: &disputed
        - {algorithms: [de], functions: [2, 8, 9, 11]}
        - {algorithms: [mde-dc], functions: [4], dimensions: [50, 100, 200], seeds: 100}  # a few stuck runs set these means
        - {algorithms: [mde-dc], functions: [2, 9, 11], dimensions: [100, 200]}
    parameters: {crossover: short-exponential}
  ties-win:
    text: A trial that equals its parent replaces it, where Algorithm 3 asks for a strict gain.
    <<: *framework
    parameters: {ties_win: true}
  generational:
    text: All trials of a generation come from the old population, where Algorithm 3 replaces a parent at once.
    <<: *framework
    caveat: Several departures share that effect, so it may be chance.
    parameters: {replacement: generational}
  tournament:
    text: MDE-DC picks its donors by a tournament of two, where our calibration chose uniform donors.
    <<: &fitted
      algorithms: [mde-dc]
      basis: fitted
      source: The printed means of all four dimensions. Table I lists this value among those that the authors tried.
      undo: *disputed
    parameters: {selection: tournament}
  population-25:
    text: MDE-DC has 25 members, where our calibration chose 30.
    <<: *fitted
    parameters: {population: 25}
  random-best:
    text: When several members share the best value, the local search takes any of them, not always the first.
    <<: *fitted
    source: The printed means of Rastrigin. The authors' framework sorts its population in place, which suggests it.
    caveat: It is fitted to one function, and so rests on little.
    parameters: {among_best: random}
  six-decimals:
    text: Each run of LS1 was stored with six decimals, so errors under 5e-7 became 0.
    algorithms: [mts-ls1]
    basis: fitted
    source: The column's two smallest means, 4.0000e-08 and 6.1200e-06, are exactly 1 and 153 times 1e-6 / 25.
    decimals: 6

fitted_choices:
  working-tournament:
    algorithms: [de]
    text: >-
      As run, DE keeps its tournament because the printed means fit one. The surviving copies of the program throw the
      winner away.

calibration:
  cells: {dimension: [50]}
  also_seen:
    - cells: {algorithm: [mde-dc], function: [2, 8, 9, 11], dimension: [200], statistic: [mean]}
      evidence: &tried We tried settings on this number before we chose the as-written reading.
    - {cells: {algorithm: [mts-ls1], function: [8], dimension: [100, 200]}, evidence: *tried}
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

confirmation:
  dimensions: [1000]
  tables:
    2011-50: &of-2011
      <<: *errors
      caption: Mean error of the authors' runs of 2011, at D = 50
      source: LaTorre, Muelas and Peña 2011, Table 3
      number_format: .2e
    2011-100:
      <<: *of-2011
      caption: Mean error of the authors' runs of 2011, at D = 100
      source: LaTorre, Muelas and Peña 2011, Table 4
      fixed: {dimension: 100, statistic: mean}
    2011-200:
      <<: *of-2011
      caption: Mean error of the authors' runs of 2011, at D = 200
      source: LaTorre, Muelas and Peña 2011, Table 5
      fixed: {dimension: 200, statistic: mean}
    2011-500:
      <<: *of-2011
      caption: Mean error of the authors' runs of 2011, at D = 500
      source: LaTorre, Muelas and Peña 2011, Table 6
      fixed: {dimension: 500, statistic: mean}
    2011-1000:
      <<: *of-2011
      caption: Mean error of the authors' runs of 2011, at D = 1000
      source: LaTorre, Muelas and Peña 2011, Table 7
      fixed: {dimension: 1000, statistic: mean}
  sets:
    - source: The authors' new runs of 2011
      cells: {table: [2011-50, 2011-100, 2011-200, 2011-500, 2011-1000]}
      leave_out:
        - cells: {algorithm: [de+15-members], dimension: [50]}
          evidence: We tried both ways of choosing donors on DE's numbers at D = 50.
      note: >-
        In 2011, F7 to F11 were shifted by vectors that we lack, so those rows compare the same function at another
        optimum. F2 was another function, and is left out. The DE is that paper's, with 15 members. LS1 as
        run differs only in being stored with six decimals. The errors of 2011 were not, so that reading does worse here.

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
    text: Among itself, DE and LS1, MDE-DC has the best average rank in each of the four dimensions.
    <<: &against-both {subject: mde-dc, rivals: [de, mts-ls1], papers_method: true}  # Tables VIII and IX show it
    check: ranks-first
    each_dimension: true
  first-overall:
    text: Among itself, DE and LS1, MDE-DC has the best average rank over all dimensions together.
    <<: *against-both
    check: ranks-first
  beats-both-overall:
    text: Over all dimensions, MDE-DC is significantly better than each of its parts alone, DE and LS1.
    main: true
    <<: *against-both
    check: significant
  beats-de-in-some-dimensions:
    text: At D = 100 and D = 200, MDE-DC is significantly better than DE.
    check: significant
    subject: mde-dc
    rivals: [de]
    papers_method: true
    dimensions: [100, 200]
    each_dimension: true
  beats-ls1-in-some-dimension:
    text: MDE-DC is significantly better than LS1 within at least one single dimension.
    check: significant
    subject: mde-dc
    rivals: [mts-ls1]
    papers_method: true
    each_dimension: true
    any_dimension: true
  ls1-does-not-beat-de:
    text: LS1 alone is not significantly better than DE alone.
    check: not-significant
    subject: mts-ls1
    rivals: [de]
    papers_method: true

# The power study: MDE-DC at D = 50 with one thing wrong. The ablations serve as faults too.
faults:
  no-local-search: {<<: &fault {algorithms: [mde-dc], dimensions: [50], seeds: 25}, parameters: {localsearch_freq: 1000000}, note: The local search never runs}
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
