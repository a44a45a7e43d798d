# Witness runs: every set of parameters in the record, with its phases shortened, on each of these small problems.
# `function` is of the suite `classic`, with its optimum shifted. `snakemake mutate` measures what they catch.
problems:
  valley: {function: 3, dimension: 11, budget: 2500}
  ripples: {function: 4, dimension: 41, budget: 4000}  # more variables than a kernel takes at once
  terraces: {function: 2, dimension: 5, budget: 3000, terrace: 50}  # ties, stagnation and restarts
  corner: {function: 2, dimension: 9, budget: 2500, interval: [-10, 10]}  # the optimum lies beyond both bounds
  depths: {function: 2, dimension: 2, budget: 6000}  # convergence to the last digit, and the reset of steps
  open: {function: 1, dimension: 4, budget: 2000, interval: [100, 200], bounded: false}
  overflow: {function: 2, dimension: 3, budget: 600, ceiling: 3000}  # most values are infinite

# Where BLAS takes part, the errors need only agree to `tolerance`. The problems are smooth and the runs short.
with_blas:
  bowl: {function: 2, dimension: 3, budget: 28, tolerance: 1.0e-3}
  rim: {function: 2, dimension: 3, budget: 140, interval: [-30, 30], tolerance: 1.0e-6}

# Each method runs with each of its sets of changes.
shortened:
  de: [&small {population: 12}]
  ade: [*small]
  imde: [{population: 12, search_tries: 5}]
  mde-dc: [{population: 8, localsearch_freq: 3}]
  ma-lsch-mts2: [&chains {population: 8, stretch: 24}, {population: 8, stretch: 24, least_step: 0.01}]
  ma-lsch-cma: [*chains]
  ihdels: [{population: 8, de_evaluations: 200, ls_evaluations: 60, update_every: 3, learning_period: 4}]
  decc-g: [{population: 6, group_size: 4}, {population: 6, group_size: 4, generations: 3, weighting_generations: 3}]
  mos: [{population: 10, step_evaluations: 100, mutation_rate: 0.2, random_share: 0.2, least_step: 1.0e-4}]
  sacc-style: [{population: 6, group_size: 4, generations: 8, newton_evaluations: 50, escape_evaluations: 60}]
  pro-sade: [{population: 12, learning_period: 4}]
  pro-degl: [{population: 12, neighbourhood: 0.4}]
  uacor-style:
    - {first_size: 6, largest_size: 8, restart_size: 6, grow_every: 2, patience: 4, failures: 1, elite_probability: 0.3}
    - {first_size: 6, largest_size: 6, restart_size: 6, grow_every: 1, patience: 99, failures: 1, offspring_factor: 1}
  wang-cma: [{population: 8, stretch: 40, patience: 3}]
  wang-ga: [{population: 8, cooling: 0.98}]
  wang-ga-adaptive: [{population: 8}]
