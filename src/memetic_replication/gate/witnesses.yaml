# Witness runs: every set of parameters in the record, with its phases shortened, on each of these small problems.
# `witness_problem.py` explains the keys. `snakemake mutate` measures what they catch.
problems:
  valley: {function: 3, dimension: 11, budget: 2500}
  ripples: {function: 4, dimension: 41, budget: 4000}  # more variables than a kernel takes at once
  terraces: {function: 2, dimension: 5, budget: 3000, terrace: 50}  # ties, stagnation and restarts
  corner: {function: 2, dimension: 9, budget: 2500, interval: [-10, 10]}  # the optimum lies beyond both bounds
  depths: {function: 2, dimension: 2, budget: 6000}  # convergence to the last digit, and the reset of steps
  open: {function: 1, dimension: 4, budget: 2000, interval: [100, 200], bounded: false}
  overflow: {function: 2, dimension: 3, budget: 600, ceiling: 3000}  # most values are infinite

# A replay of a method that uses BLAS is exact only with the record's kernels. So it also has these witnesses, with its
# real parameters, in each dimension that the record has. Their budgets reach every phase of those methods.
real_size: {function: 3, dimension: 0, budget: 500000}
real_size_with_blas: {function: 2, dimension: 0, budget: 600, tolerance: 1.0e-6}  # for the `cma` package

# Where BLAS takes part, the errors need only agree to `tolerance`. The problems are smooth and the runs short.
with_blas:
  bowl: {function: 2, dimension: 3, budget: 28, tolerance: 0.5}  # near the optimum, forward differences magnify the rounding
  rim: {function: 2, dimension: 3, budget: 140, interval: [-30, 30], tolerance: 1.0e-6}

# Each of these was added for the mutants that its comment names, which the problems above let through.
aimed:
  spent-steps:  # MTS-LS1 resets a step that has collapsed
    methods: [ihdels]
    problem: {function: 2, dimension: 3, budget: 4000, interval: [-100, 100]}
    changes: {de_evaluations: 100, ls_evaluations: 400}
  rare-wins:  # the DE of IHDELS's program learns F from exactly two wins
    methods: [ihdels]
    problem: {function: 1, dimension: 3, budget: 6000}
    changes: {population: 6, de_evaluations: 400}
  short-turns:  # the GA of MOS gets a single generation
    methods: [mos]
    problem: {function: 3, dimension: 5, budget: 1000}
    changes: {step_evaluations: 30}
  tiny-steps:  # CMA-ES stops since its steps are tiny, while the values still differ
    methods: [ipop-cma-es]
    problem: {function: 2, dimension: 5, budget: 6000, scale: 1.0e+30}
    changes: {growth: 1}
  idle-steps:  # it stops since a step no longer moves the mean
    methods: [ipop-cma-es]
    problem: {function: 2, dimension: 2, budget: 12000, scale: 1.0e+40, ridge: 1.0e+4}
    changes: {growth: 1, first_step: 1.0e-7}
  ridge:  # it stops at its limit on the condition number
    methods: [ipop-cma-es]
    problem: {function: 2, dimension: 2, budget: 4000, ridge: 1.0e+20}
    changes: {growth: 1}
  late-exit:  # its mean leaves the box only when the penalty's memory is full
    methods: [ipop-cma-es]
    problem: {function: 4, dimension: 9, budget: 6000, interval: [-1, 1]}
    changes: {growth: 8, first_step: 1.0e-6}
  plain-with-blas:  # it stops and restarts with the `cma` package as its engine
    methods: [ipop-cma-es]
    problem: {function: 4, dimension: 2, budget: 300, scale: 1.0e-30, tolerance: 1.0e-6}
    changes: {growth: 2}
  thin-start:  # a chain's first shape is at its limit
    methods: [ma-lsch-cma]
    problem: {function: 3, dimension: 3, budget: 1500, ridge: 1.0e+20, interval: [0, 1.0e+4]}
    changes: {stretch: 100}
  stagnation:  # cycles are counted from the start, and from each restart
    methods: [wang-cma]
    problem: {function: 4, dimension: 4, budget: 2000, terrace: 50}
    changes: {patience: 2, new_leader: move-mean}
  failures:  # the same, and a member's failed local searches
    methods: [uacor-style]
    problem: {function: 1, dimension: 3, budget: 6000, terrace: 50}
    changes: {failures: 3, patience: 6, offspring_factor: 1, elite_probability: 0.9}
  second-chances:  # an ant's success clears those failures
    methods: [uacor-style]
    problem: {function: 3, dimension: 3, budget: 6000, scale: 1.0e-30}
    changes: {failures: 2, patience: 99, offspring_factor: 1, largest_size: 6}
