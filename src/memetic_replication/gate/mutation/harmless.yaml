# Why no recorded run can be affected by a mutant that survives, or by a branch that no witness takes. Model-labelled.
reasons:
  It rejects parameters, and those of the record are valid:
  - 'algorithms/chained.py: _enough_members: branch: if self.suitors >= self.population: holds'
  - 'algorithms/uacor_style.py: _fits: branch: if max(self.first_size, self.restart_size) > self.largest_size: holds'
  No recorded cell has this setting:
  - 'algorithms/de.py: operator: branch: if self.model == ''classic'' fails'
  - 'algorithms/ihdels.py: credit: branch: if self._p.credit == ''mean'' holds'
  - 'algorithms/wang_cma.py: run: branch: if p.restart == ''all-but-best'' holds'
  - 'operators/cma_es.py: run: branch: if state.penalised fails'
  - 'operators/conditional_ga.py: _difference: branch: if not ga.by_direction: fails'
  - 'operators/conditional_ga.py: _difference: constant changed: 1 to 2 in return math.sqrt(max(0.0, (1 - dot(a, b) / lengths) / 2)) if lengths > 0 else 0.0'
  - 'operators/conditional_ga.py: _difference: branch: if lengths > 0 holds'
  - 'operators/conditional_ga.py: _difference: branch: if lengths > 0 fails'
  - 'operators/conditional_ga.py: _pair_up: constant changed: 1 to 2 in ga.threshold = ga.differences[ga.order[size - 1 - int(left / 2 * size)]]'
  - 'operators/conditional_ga.py: _pair_up: constant changed: 2 to 3 in ga.threshold = ga.differences[ga.order[size - 1 - int(left / 2 * size)]]'
  - 'operators/conditional_ga.py: _pair_up: branch: if ga.rule == Rule.QUANTILE: holds'
  - 'operators/de.py: breed: comparison flipped: de.strategy == Strategy.CURRENT_TO_BEST_2'
  - 'operators/de.py: breed: branch: if de.strategy == Strategy.CURRENT_TO_BEST_2 holds'
  - 'operators/mts_ls2.py: _advance: branch: if search.joint holds'
  - 'operators/proximity.py: draw_near_donors: branch: if proximity.weighting == Weighting.ROW_SUM fails'
  - 'operators/quasi_newton.py: forward_differences: constant changed: _STEP to 2e-08 in step = _STEP if x[variable] + _STEP != x[variable] else _STEP * abs(x[variable])'
  - 'operators/quasi_newton.py: forward_differences: branch: if x[variable] + _STEP != x[variable] fails'
  - 'operators/quasi_newton.py: forward_differences: branch: if x[variable] + step <= box.upper[variable] fails'
  - 'operators/quasi_newton.py: forward_differences: constant changed: 0.0 to 1.0 in gradient[variable] = rise / (moved_to - x[variable]) if moved_to != x[variable] else 0.0'
  - 'operators/quasi_newton.py: forward_differences: branch: if moved_to != x[variable] fails'
  Only `minimize` gives a starting point:
  - 'algorithms/ihdels.py: run: branch: if len(evaluator.start) holds'
  - 'algorithms/ipop_cma_es.py: run: constant changed: 0 to 1 in mean = Population.of(start, evaluator).x[0]'
  - 'algorithms/ipop_cma_es.py: run: branch: if (start := evaluator.first_point()) is None: fails'
  - 'operators/population.py: take_start: branch: if (start := evaluator.first_point()) is None: fails'
  It adds room that is never used, or picks other scratch space:
  - 'algorithms/ihdels.py: __init__: constant changed: 2 to 3 in self.probabilities = np.full(2, 0.5)'
  - 'algorithms/ihdels.py: credit: constant changed: 2 to 3 in self._gains, self._calls = (np.zeros(2), np.zeros(2)) (2)'
  - 'algorithms/pro_degl.py: run: constant changed: 1 to 2 in degl = Degl(scale=p.scale, crossover_rate=p.crossover_rate, repair=Repair[p.repair.upper()], radius=max(1, int(p.neighbourhood * p.population / 2)), weights=np.array([uniform(stream) for _ in range(p.population)]), mutant=Mutant.create(), proximity=Proximity.create(p.population, p.weighting), trial=Population.empty(1, evaluator)) (2)'
  - 'operators/cma_distribution.py: create: constant changed: 1 to 2 in return cls(weights=weights, mu_eff=mu_eff, c_sigma=c_sigma, damping=1 + 2 * max(0, math.sqrt((mu_eff - 1) / (dim + 1)) - 1) + c_sigma, c_c=4 / (dim + 4), c_1=c_cov / mu_eff, c_mu=c_cov * (1 - 1 / mu_eff), chi=math.sqrt(dim) * (1 - 1 / (4 * dim) + 1 / (21 * dim * dim)), decompose_every=max(1, math.ceil(laziness / (dim * c_cov))), mean=pad(mean[:dim]), sigma=sigma, covariance=pad(np.diag(shape * shape)), axes=pad(np.eye(dim)), deviations=pad(shape), root=zeros(dim * padded(dim)), sigma_path=zeros(dim), covariance_path=zeros(dim), steps=zeros(parents + 1, dim), spare=zeros(dim, dim), work=zeros(4, dim)) (11)'
  - 'operators/cma_distribution.py: adapt: constant changed: 2 to 3 in dim, shift, along, whitened = (len(d.axes), d.work[0], d.work[1], d.work[2])'
  - 'operators/roulette_de.py: create: constant changed: 1 to 2 in return cls(shares=shares, tried=tried, won=won, mutant=Mutant.create(), trial=Population.empty(1, evaluator))'
  - 'operators/sade.py: create: constant changed: _STRATEGIES to 5 in return cls(period=period, shares=np.full(_STRATEGIES, 1 / _STRATEGIES), rate_centres=np.full(_STRATEGIES, 0.5), tried=np.zeros((period, _STRATEGIES)), won=np.zeros((period, _STRATEGIES)), winning_rates=np.zeros((period * _STRATEGIES, size)), assigned=np.zeros(size, np.int64), scratch=np.zeros(period * size), mutant=Mutant.create(), proximity=Proximity.create(size, weighting), trials=Population.empty(size, evaluator)) (3)'
  - 'operators/sansde.py: create: constant changed: 2 to 3 in return cls(variables=np.arange(width), box=Box.between(np.zeros(width), np.ones(width)), x=zeros(size, width), values=values, trials=zeros(size, width), trial_values=trial_values, rates=rates, to_best=Coin(tally=np.ones((2, 2))), gaussian=Coin(tally=np.ones((2, 2))), mutant=Mutant.create()) (2)'
  The value is overwritten, only marks 'none', or sets how often Python regains control:
  - 'algorithms/de.py: run: constant changed: 100 to 101 in evolve(de, population, 100, evaluator, stream)'
  - 'algorithms/imde.py: run: constant changed: 0.9 to 1.8 in de = p.operator(evaluator, scale=0.9, crossover_rate=0.9) (2)'
  - 'algorithms/imde.py: run: constant changed: 1 to 2 in scatter(population, -1 if p.restart == ''all'' else best, evaluator, stream, p)'
  - 'algorithms/wang_cma.py: run: constant changed: 1 to 2 in chain, owner, stagnant = (CmaChain(p), -1, 0)'
  Only tests read this count:
  - 'operators/conditional_ga.py: mate: statement deleted: ga.crossed += 1'
  - 'operators/conditional_ga.py: mate: constant changed: 1 to 2 in ga.crossed += 1'
  The record counts failed decompositions, and has none:
  - 'operators/cma_distribution.py: _renew_axes: statement deleted: sound &= 0 < d.deviations[row] < math.inf'
  - 'operators/cma_distribution.py: _renew_axes: statement deleted: d.failures += not sound'
  - 'operators/cma_distribution.py: _renew_axes: statement deleted: d.deviations[row] = variance if 0 < variance < math.inf else 1.0'
  - 'operators/cma_distribution.py: _renew_axes: constant changed: 0 to 1 in d.deviations[row] = variance if 0 < variance < math.inf else 1.0'
  - 'operators/cma_distribution.py: _renew_axes: branch: if 0 < variance < math.inf holds'
  - 'operators/cma_distribution.py: _renew_axes: branch: if 0 < variance < math.inf fails'
  - 'operators/cma_distribution.py: _renew_axes: statement deleted: d.covariance[row, column] = d.axes[row, column] * d.deviations[row]'
  - 'operators/cma_distribution.py: _renew_axes: branch: if not sound: holds'
  The record's values are finite and its coordinates under 1e8:
  - 'operators/mos_techniques.py: run_reduced_ls1: branch: if gain < math.inf fails'
  It matters only where a continuous value is exactly 0 or 1:
  - 'operators/mos_techniques.py: _earnings: constant changed: 0 to 1 in return (reference - value) / abs(reference) if value < reference < math.inf and reference != 0 else 0.0'
  - 'operators/weighting.py: weigh: constant changed: 0 to 1 in ends = np.array([box.corner, box.corner + box.width]) / np.where(origin == 0, 1.0, origin)'
  A technique gets one evaluation only where the run ends:
  - 'operators/mos_techniques.py: run_reduced_ls1: constant changed: 1 to 2 in return (earned / max(evaluator.used - start, 1), moves)'
  With row-sum weights, at most one member is usually refused, so 1000 refusals in a row do not occur:
  - 'operators/proximity.py: draw_near_donors: constant changed: 1000 to 1001 in if scale > 0 and refusals < 1000 and (uniform(stream) * scale < row[member]):'
  Parents that are crossed differ by far more than 1e-150:
  - 'operators/variation.py: undx: constant changed: 1e-300 to 2e-300 in inverse = 1 / square if square > 1e-300 else 0.0'
  - 'operators/variation.py: undx: branch: if square > 1e-300 fails'
