title: A sixth paper
citation: An invented example.
suite: classic
functions: [1, 2, 3, 4]
dimensions: [10]
budget: {evaluations: 5000}
runs: 25
seeds: 25

algorithms:
  de:
    label: DE
    parameters:
      population: {value: 30, basis: stated}
      crossover_rate: {value: 0.9, basis: stated}
      scale: {value: 0.5, basis: assumed, note: The paper gives none}
      model: {value: classic, basis: stated}
      crossover: {value: exponential, basis: stated}
      selection: {value: uniform, basis: cited, note: Storn and Price 1997}
      replacement: {value: generational, basis: cited, note: Storn and Price 1997}
  mts-ls1:
    label: LS1
    parameters:
      first_step: {value: 0.5, basis: stated}
      least_step: {value: 1.0e-14, basis: stated}
      reset_step: {value: 0.4, basis: stated}

tables:
  1:
    caption: Mean error
    rows: [function]
    columns: algorithm
    fixed: {statistic: mean}

figures:
  convergence: {kind: convergence, caption: Convergence}

claims:
  de-wins: {text: DE is better on every function., check: wins, subject: de, rivals: [mts-ls1]}
