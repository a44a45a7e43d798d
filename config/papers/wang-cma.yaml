title: Wang-CMA
citation: >-
  A paper that pairs an improved Wang genetic algorithm with CMA-ES. Our copy has lost its
  title and authors.
short_citation: authors unknown
order: 5
about: A genetic algorithm that crosses only dissimilar parents, in turns with CMA-ES as its local search.
findings:
  - text: Our copy has lost its formulas, settings and tables, so we had to reconstruct the algorithm.
  - text: >-
      We check three of its comparators against their own papers. IPOP-CMA-ES's printed results behave as if seven
      functions had no bounds. Within the bounds, as its rivals ran, it is much weaker on F9, F10 and F12.
    see: [tables.IPOP-30, departures]
assumptions:
  - >-
    We calibrated at D = 10. Nothing is printed for the paper's own algorithm, so there the lowest error won. The files
    of its Tables 1 to 4 are empty, for someone who has the paper to fill in.
  - >-
    CMA-ES has the constants of Hansen's C program and the stopping rules of Auger and Hansen. Its stall test and its
    limit on the change of step are the cma package's. It has no active update.
  - >-
    IPOP-CMA-ES's penalty for leaving the range simplifies a port of a later version of its authors' code. How fast its
    weights grow is calibrated, but misses on F9 to F12 at D = 30 prompted that calibration. Two more forms were tried
    at D = 10 and not kept.
  - >-
    MA-LSCh-CMA has no printed numbers here. As run, it takes its first step and its population from its authors'
    library, Rmalschains, and leaves out the library's other differences. At D = 30 its errors are distributed like the
    library's on the functions tried, except F5, F8 and, less clearly, F4.
  - >-
    Pro-SaDE and Pro-DEGL use the proximity rule as printed, which is almost uniform. SaDE draws one K a generation, as
    its authors' program does. Pro-DEGL is the first of its paper's two variants.
  - >-
    SaDE and DEGL draw a stray variable again, the crossover PNX keeps the parent's, and the others move it onto the
    bound.
  - >-
    A noisy value is never evaluated again.

suite: cec2005
functions: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25]
dimensions: [10, 30, 50]  # the paper's two are lost; 30 and 50 are those that its DE comparators were published for
budget: {evaluations_per_dimension: 10000}
checkpoints: [1000, 10000, 100000]
target: 1.0e-8
runs: 25
seeds: 25
controls_from: [baselines-cec2005]

algorithms:
  wang-cma:
    label: Wang-CMA
    line: {colour: "#0072B2"}
    reconstruction: &lost Only the paper's prose survives. Every formula and value is assumed.
    parameters:
      <<: &ga
        population: {value: 60, basis: assumed, note: As MA-LSCh-CMA}
        crossover: {value: blx, basis: assumed, note: The paper studies three; which gave its main tables is lost}
        alpha: {value: 0.5, basis: assumed, note: As MA-LSCh-CMA}
        mutation_shape: {value: 5, basis: assumed, note: The usual value for non-uniform mutation}
        difference: {value: distance, basis: assumed, note: "The definition is lost; by calibration"}
      threshold: &threshold {value: mean, basis: assumed, note: "The rule is lost; by calibration"}
      engine: &engine {value: compiled, basis: assumed, note: "The constants of Hansen's C program; the paper's are lost"}
      laziness: &laziness {value: 0.5, basis: assumed, note: "As the cma package's purecma: every third generation at D = 30"}
      stretch: {value: 500, basis: assumed, note: As MA-LSCh-CMA}
      local_share: {value: 0.5, basis: assumed, note: "The paper tuned it, and its value is lost; by calibration"}
      least_gain: {value: 1.0e-8, basis: assumed, note: As MA-LSCh-CMA}
      patience: {value: 10, basis: assumed, note: The paper restarts on stagnation; its test is lost}
      restart: {value: all, basis: assumed, note: By calibration}
      new_leader: {value: move-mean, basis: assumed, note: By calibration}
  ipop-cma-es:
    label: IPOP-CMA-ES
    line: {colour: "#D55E00", dashes: "--"}
    parameters:
      engine: *engine
      laziness: *laziness
      first_step: {value: 0.5, basis: cited, note: Auger and Hansen 2005}
      growth: {value: 2, basis: cited, note: Auger and Hansen 2005}
      penalty: {value: fast, basis: assumed, note: "Their 2005 program's rule was not available; by calibration"}
  ma-lsch-cma:
    label: MA-LSCh-CMA
    line: {colour: "#009E73", dashes: "-."}
    parameters:
      engine: *engine
      laziness: *laziness
      population: {value: 60, basis: cited, note: &article "Molina et al. 2010, at second hand"}
      alpha: {value: 0.5, basis: cited, note: &program "The authors' Rmalschains program"}
      mutation_rate: {value: 0.125, basis: cited, note: *program}
      suitors: {value: 3, basis: cited, note: *program}
      stretch: {value: 500, basis: cited, note: *program}
      local_share: {value: 0.5, basis: cited, note: *program}
      least_gain: {value: 1.0e-8, basis: cited, note: *article}
      without_candidate: {value: refine-best, basis: cited, note: *article}
  uacor-style:
    label: UACOR-style
    line: {colour: "#CC79A7", dashes: ":"}
    aliases: [UACOR-c, UACOR]
    reconstruction: UACOR-c's pseudocode and tuned values were not available. This is an untuned design from its outline.
    own_design: true
    parameters:
      engine: *engine
      laziness: *laziness
      first_size: {value: 50, basis: assumed, note: &stand-in A round stand-in}
      largest_size: {value: 1000, basis: assumed, note: *stand-in}
      restart_size: {value: 10, basis: assumed, note: *stand-in}
      elite_probability: {value: 0.05, basis: assumed, note: *stand-in}
      best_guide_probability: {value: 0.2, basis: assumed, note: *stand-in}
      spread: {value: 0.7, basis: assumed, note: *stand-in}
      grow_every: {value: 10, basis: assumed, note: *stand-in}
      failures: {value: 3, basis: assumed, note: *stand-in}
      offspring_factor: {value: 8, basis: assumed, note: *stand-in}
      first_step: {value: 0.5, basis: assumed, note: *stand-in}
      patience: {value: 10, basis: assumed, note: *stand-in}
      least_gain: {value: 1.0e-3, basis: assumed, note: *stand-in}
      shake: {value: 0.05, basis: assumed, note: *stand-in}
  pro-sade:
    label: Pro-SaDE
    line: {colour: "#E69F00"}
    parameters:
      population: &members {value: 100, basis: assumed, note: What Epitropakis et al. 2011 state for the classic strategies}
      learning_period: {value: 50, basis: cited, note: "The SaDE program of Qin, Huang and Suganthan"}
      weighting: &weighting {value: row-sum, basis: cited, note: "As Epitropakis et al. 2011 print it, which is almost uniform"}
  pro-degl:
    label: Pro-DEGL
    line: {colour: "#56B4E9", dashes: "--"}
    aliases: [Pro-DEGL1]
    parameters:
      population: *members
      scale: {value: 0.8, basis: cited, note: &das "Das et al. 2009, at second hand"}
      crossover_rate: {value: 0.9, basis: cited, note: *das}
      neighbourhood: {value: 0.1, basis: cited, note: *das}
      weighting: *weighting
  wang-ga:
    label: Wang GA
    line: {colour: "#777777", dashes: ":"}
    reconstruction: *lost
    parameters:
      <<: *ga
      first_threshold: {value: 0.4, basis: assumed, note: About the mean difference of a uniform population}
      cooling: {value: 0.999, basis: assumed, note: The value and the geometric form are both assumed}
  wang-ga-adaptive:
    label: Adaptive Wang GA
    line: {colour: "#000000", dashes: "-."}
    reconstruction: *lost
    parameters:
      <<: *ga
      threshold: *threshold

exceptions:
  - algorithms: [pro-sade, pro-degl]
    dimensions: [50]
    parameters: {population: 200}
    note: Epitropakis et al. 2011 double the population at D = 50
  - {algorithms: [pro-sade, pro-degl], seeds: 50, note: Pro-SaDE and Pro-DEGL have the 50 runs that their printed numbers fit}
  - {dimensions: [10], seeds: 0, note: D = 10 serves calibration}
  - {algorithms: [ipop-cma-es], dimensions: [10], seeds: 25, note: Auger and Hansen also print D = 10}
  - {algorithms: &gas [wang-ga, wang-ga-adaptive], seeds: 0, note: The GAs alone are in none of the paper's tables}
  - algorithms: *gas
    functions: &subset [3, 5, 6, 9, 10, 12, 13, 14, 15, 18]
    dimensions: [30]
    seeds: 25
    note: The GAs alone run on the subset of Tables 1 and 2

variants:
  share:
    <<: &study {algorithms: [wang-cma], functions: *subset, dimensions: [30]}
    grid: {local_share: [0.2, 0.5, 0.8]}
    note: Table 1's ratios, functions and dimension are lost. Ours are two unimodal, four basic, two expanded and two composed functions
  crossover:
    <<: *study
    grid: {crossover: [blx, undx, pnx]}
    note: Table 2's functions and dimension are lost. We use the subset of Table 1
  unconditional:
    <<: *study
    parameters: {threshold: none}
    grid: {crossover: [blx, undx, pnx]}
    note: The difference test switched off, so that every pair of distinct points is crossed
  cma:
    algorithms: [ipop-cma-es]
    functions: [1, 2, 3, 6, 7]
    dimensions: [10]
    parameters: {engine: cma}
    note: The cma package as the engine, on cells that end early

departures:
  no-bounds:
    text: On F1 to F4, F9, F10 and F12, IPOP-CMA-ES starts in the range and then searches without bounds.
    algorithms: [ipop-cma-es]
    functions: [1, 2, 3, 4, 9, 10, 12]
    basis: fitted
    source: >-
      Errors that Auger and Hansen 2005 print. At D = 50, they are F4, F9, F10 and F12 throughout, F1 and F2 at 1e3
      evaluations, and F3 at 1e4. At D = 30, they are F4 throughout, F9 at 1e5, F12 at 1e3 and 1e4, and the final errors of
      F9, F10 and F12. F12 at D = 10 and 1e3 fits bounds instead. Their paper describes a penalty; their program, version
      2.35, was not found.
    switches: {unbounded: true}
    undo: [{functions: [4], dimensions: [30, 50], seeds: 25}]
  long-first-step:
    text: On F4, IPOP-CMA-ES's first step is the whole range, twice the stated length.
    algorithms: [ipop-cma-es]
    functions: [4]
    basis: fitted
    source: >-
      The errors that Auger and Hansen 2005 print for F4 from 1e3 evaluations on. A starting range twice as wide fits the
      early ones as well.
    caveat: It is fitted to one function and holds only there, and so rests on little.
    parameters: {first_step: 1.0}
    undo: [{dimensions: [30, 50], seeds: 25}]
  clipping:
    text: Pro-DEGL moves a variable that leaves the range onto the bound, where we assumed that it is drawn again.
    algorithms: [pro-degl]
    basis: fitted
    source: The means that Epitropakis et al. 2011 print. No source states the rule.
    parameters: {repair: clip}
  confined:
    text: The published DE runs took the starting ranges of F7 and F25 for bounds, which shut the optima out.
    algorithms: [pro-sade, pro-degl]
    functions: [7, 25]
    dimensions: [30, 50]
    basis: fitted
    source: The means that Epitropakis et al. 2011 print for these two functions.
    switches: {confined: true}
    see: [tables.Pro-30]
    holds_in: variant
  library-first-step:
    text: >-
      MA-LSCh-CMA starts each variable of a chain at half the least gap to another member, which is far shorter than half
      the whole distance.
    <<: &release
      algorithms: [ma-lsch-cma]
      basis: program
      source: The authors' library, Rmalschains 0.2-10, which is later than their article.
    parameters: {first_step: half-gaps}
  population-50:
    text: MA-LSCh-CMA has 50 members, where its article is reported to have 60.
    <<: *release
    parameters: {population: 50}

calibration:
  cells: {dimension: [10]}
  also_seen:
    - cells: {table: [IPOP-30], function: [9, 10, 11, 12]}
      evidence: Our misses on F9 to F12 at D = 30 prompted the calibration of the penalty.
  seeds: 9
  seeds_of: {ipop-cma-es: 25}
  readings:
    ipop-cma-es:
      - {penalty: [none, slow, fast]}
    wang-cma:
      - {local_share: [0.5, 0.8], restart: [all, all-but-best], new_leader: [new-chain, move-mean]}
      - {difference: [distance, direction], threshold: [mean, quantile], new_leader: [new-chain]}

main_tables: [3]
# The files of Tables 1 to 4 are empty. Whoever has the paper can fill them in, and verdicts then appear.
tables:
  1: &lost-table
    caption: Mean error by the local search's share of the evaluations, at D = 30
    rows: [function]
    columns: algorithm
    fixed: {dimension: 30, statistic: mean}
  2: {<<: *lost-table, caption: "Mean error by crossover, at D = 30"}
  3: {<<: *lost-table, caption: Mean error of the six algorithms at D = 30}
  4: {<<: *lost-table, caption: Mean error of the six algorithms at D = 50, fixed: {dimension: 50, statistic: mean}}
  IPOP-10: &ipop
    caption: Final error of IPOP-CMA-ES at D = 10
    source: Auger and Hansen 2005, Table 5
    rows: [function]
    columns: statistic
    fixed: {algorithm: ipop-cma-es, dimension: 10}
  IPOP-30:
    <<: *ipop
    caption: Final error of IPOP-CMA-ES at D = 30
    source: Auger and Hansen 2005, Table 6
    fixed: {algorithm: ipop-cma-es, dimension: 30}
  IPOP-50:
    <<: *ipop
    caption: Final error of IPOP-CMA-ES at D = 50
    source: Auger and Hansen 2005, Table 7
    fixed: {algorithm: ipop-cma-es, dimension: 50}
  Pro-30: &proximity
    <<: *lost-table
    caption: Mean error of the proximity-based DEs at D = 30
    source: Epitropakis et al. 2011, Tables III and IV
    number_format: .3e
    runs: 50  # their paper says 100, but several means and deviations fit exactly 50
    floor: 1.0e-3  # those same cells show errors stored to three decimals
  Pro-50:
    <<: *proximity
    caption: Mean error of the proximity-based DEs at D = 50
    source: Epitropakis et al. 2011, Tables V and VI
    fixed: {dimension: 50, statistic: mean}

confirmation:
  tables:
    IPOP-10-early: &early
      <<: *ipop
      caption: IPOP-CMA-ES at its early checkpoints, at D = 10
      rows: [evaluations, function]
    IPOP-30-early:
      <<: *early
      caption: IPOP-CMA-ES at its early checkpoints, at D = 30
      source: Auger and Hansen 2005, Table 6
      fixed: {algorithm: ipop-cma-es, dimension: 30}
    IPOP-50-early:
      <<: *early
      caption: IPOP-CMA-ES at its early checkpoints, at D = 50
      source: Auger and Hansen 2005, Table 7
      fixed: {algorithm: ipop-cma-es, dimension: 50}
  sets:
    - source: Auger and Hansen's early checkpoints, on the 18 functions with unchanged bounds
      cells:
        table: &early-tables [IPOP-10-early, IPOP-30-early, IPOP-50-early]
        function: [5, 6, 7, 8, 11, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25]
      leave_out:
        - cells: {dimension: [30, 50], function: [13], evaluations: [1000]}
          evidence: &seen We looked at these numbers to decide which functions had bounds.
        - {cells: {dimension: [30], function: [5], evaluations: [1000]}, evidence: *seen}
        - {cells: {dimension: [30], function: [11], evaluations: [10000]}, evidence: *seen}
        - {cells: {dimension: [50], function: [14], evaluations: [10000]}, evidence: *seen}
      note: The two readings have the same settings on these functions, so this confirms nothing about the departures.
    - source: Auger and Hansen's early checkpoints, on the 7 functions that are unbounded as run
      cells: {table: *early-tables, function: [1, 2, 3, 4, 9, 10, 12]}
      clean: false
      leave_out:
        - {cells: {dimension: [10], function: [4], evaluations: [1000]}, evidence: *seen}
        - {cells: {dimension: [30], function: [4]}, evidence: *seen}
        - {cells: {dimension: [30], function: [9], evaluations: [100000]}, evidence: *seen}
        - {cells: {dimension: [30], function: [12], evaluations: [1000, 10000]}, evidence: *seen}
        - {cells: {dimension: [50], function: [4, 9, 10, 12]}, evidence: *seen}
        - {cells: {dimension: [50], function: [1, 2], evaluations: [1000]}, evidence: *seen}
        - {cells: {dimension: [50], function: [3], evaluations: [10000]}, evidence: *seen}
      note: >-
        Our list of the numbers that we looked at is rebuilt from notes, and the trials may have shown more. So this set
        is reported apart, and is not counted as confirmation.

comparisons:
  six:
    caption: The six algorithms of Tables 3 and 4
    entrants: &six [wang-cma, ipop-cma-es, ma-lsch-cma, uacor-style, pro-sade, pro-degl]
    dimensions: [30, 50]
  parts:
    caption: The memetic algorithm against the two GAs alone
    entrants: [wang-cma, wang-ga-adaptive, wang-ga]
    <<: &on-subset {functions: *subset, dimensions: [30]}
  unconditional:
    caption: Table 2 with the difference test switched off
    entrants: [wang-cma+unconditional_blx, wang-cma+unconditional_undx, wang-cma+unconditional_pnx]
    <<: *on-subset
    ranked: false

summaries:
  success:
    kind: success
    caption: Runs that reach the competition's accuracy
    entrants: *six
    dimensions: [30, 50]
  engines:
    kind: engines
    caption: Median evaluations that IPOP-CMA-ES uses, with the compiled engine and with the cma package
    entrants: [ipop-cma-es, ipop-cma-es+cma]
    functions: [1, 2, 3, 6, 7]
    dimensions: [10]

figures:
  figure-1: {kind: convergence, algorithms: *six, dimension: 30, caption: "Figure 1, with the comparators added: D = 30"}
  figure-2: {kind: convergence, algorithms: *six, dimension: 50, caption: "Figure 2, with the comparators added: D = 50"}

# The power study, up to 10,000 evaluations. `none` supplies the second set of runs that false alarms need.
faults:
  none: {<<: &fault {algorithms: [ipop-cma-es], functions: *subset, dimensions: [30], stop_at: 10000}, note: Nothing}
  short-first-step: {<<: *fault, parameters: {first_step: 0.05}, note: "A first step of 5% of the range, not 50%"}
  no-penalty: {<<: *fault, parameters: {penalty: none}, note: "Points are clipped, with no penalty"}
  stale-axes: {<<: *fault, parameters: {laziness: 50}, note: The axes are renewed a hundred times less often}
  no-bounds: {<<: *fault, switches: {unbounded: true}, note: The range is only where the search starts}

claims:
  best-in-both-dimensions:
    text: The memetic algorithm is better than its comparators in both dimensions.
    main: true
    check: ranks-first
    <<: &against-four
      subject: wang-cma
      rivals: [ipop-cma-es, ma-lsch-cma, pro-sade, pro-degl]
      dimensions: [30, 50]
      each_dimension: true
      note: UACOR-c is left out, since ours only resembles it.
  beats-ipop:
    text: The memetic algorithm is clearly better than IPOP-CMA-ES in both dimensions.
    check: significant
    subject: wang-cma
    rivals: [ipop-cma-es]
    dimensions: [30, 50]
    each_dimension: true
  significantly-best:
    text: The memetic algorithm's advantage over each comparator is statistically significant.
    check: significant
    <<: *against-four
  beats-uacor:
    text: The memetic algorithm is better than UACOR-c.
    check: significant
    subject: wang-cma
    rivals: [uacor-style]
    dimensions: [30, 50]
  crossover-hardly-matters:
    text: The crossovers BLX-α, UNDX and PNX give similar results in the memetic algorithm.
    check: similar
    subject: wang-cma
    rivals: [wang-cma+crossover_undx, wang-cma+crossover_pnx]
    <<: *on-subset
    margin: 2
    note: Similar is read as within a factor of 2, as for a verdict of close.
  because-of-the-difference-test:
    text: The choice of crossover hardly matters because only dissimilar parents are crossed.
    check: differ
    subject: wang-cma+unconditional_blx
    rivals: [wang-cma+unconditional_undx, wang-cma+unconditional_pnx]
    <<: *on-subset
    note: If so, the crossovers should differ once the difference test is switched off.
  advantage-from-wang-ga:
    text: The memetic algorithm's strength comes from pairing CMA-ES with the improved Wang GA.
    check: significant
    subject: wang-cma
    rivals: [wang-cma+unconditional_blx]
    <<: *on-subset
    note: Tested against the same algorithm with a plain GA.
  ratio-matters:
    text: The memetic algorithm's performance depends on the ratio of local to global search.
    check: differ
    subject: wang-cma
    rivals: [wang-cma+share_0.2, wang-cma+share_0.8]
    <<: *on-subset
  mutation-then-crossover:
    text: The improved Wang GA mutates more early and crosses more late, with no threshold to tune.
    check: untestable
    note: Our reconstruction builds this in, so it is no evidence for the paper.
  good-in-both-dimensions:
    text: The best-ranked algorithms do well in both dimensions.
    check: untestable
    note: The sentence is cut short in our copy.
