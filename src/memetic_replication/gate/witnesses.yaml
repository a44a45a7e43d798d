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

# Where BLAS takes part, the errors need only agree to `tolerance`. The problems are smooth and the runs short.
with_blas:
  bowl: {function: 2, dimension: 3, budget: 28, tolerance: 1.0e-3}
  rim: {function: 2, dimension: 3, budget: 140, interval: [-30, 30], tolerance: 1.0e-6}

aimed: {}
