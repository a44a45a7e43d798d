# Every printed number that is `better` or `worse` as run, and so stays unexplained (docs/readings.md). The gate fails on
# one that is missing here, or no longer applies. Trials named under `tried` used seeds of their own, and changed no setting.
deviations:
  - paper: mde-dc
    cause: >-
      The cause is probably chance. A few runs that stay in a local optimum set these printed means, and we have fewer
      such runs or none.
    tried: >-
      Both readings, with 100 runs each.
    better: [V/f6/de, VI/f4/mde-dc]

  - paper: mde-dc
    cause: >-
      The printed mean fits one run stored as 1e-6 and 24 stored as 0. All of ours are stored as 0.
    tried: >-
      Both readings, with 100 runs each. We did not raise the floor after seeing the results.
    better: [VI/f2/mts-ls1]

  - paper: ma-lsch
    cause: >-
      The cause is unknown. F9 and F11 differ by one term, yet the printed F9 lies well below the printed F11, which we
      match. That points to the function or to its row, and not to the algorithm.
    tried: >-
      The authors' later library gives errors like ours on F9, and its author's code for the function has the usual
      formula.
    worse: [2/f9/d50, 2/f9/d100, 2/f9/d200, 2/f9/d500]

  - paper: imde
    cause: >-
      IMDE as written does not work. Its restart throws the whole population away whenever the best stalls for three
      generations, and formula 5 puts half of all variables on the lower bound.
    tried: >-
      32 readings, of which none matches a printed value on F2. With one normal draw for each point, the population
      starts on the diagonal through the optimum, and some readings then match F1, F3 and F4. Moving the optimum off the
      diagonal takes that reading's F4 from 0.007 to 96.
    worse: [3/f1/imde/best, 3/f1/imde/worst, 3/f1/imde/mean, 3/f2/imde/best, 3/f2/imde/worst, 3/f3/imde/best,
      3/f3/imde/worst, 3/f3/imde/mean, 3/f4/imde/best, 3/f4/imde/worst, 3/f4/imde/mean]

  - paper: imde
    cause: >-
      The paper gives neither F nor CR for DE, and no one pair gives all four of its rows.
    tried: >-
      Eight pairs, all recorded: see the table of readings.
    better: [3/f4/de/best, 3/f4/de/worst, 3/f4/de/mean]
    worse: [3/f1/de/worst, 3/f2/de/best, 3/f2/de/worst, 3/f2/de/mean, 3/f3/de/worst]

  - paper: imde
    cause: >-
      ADE is a reconstruction from its name and F = 0.6, so this says nothing about the paper's ADE.
    tried: >-
      Nine forms, all recorded. A linearly falling F comes near F1 and F4 with CR = 0.1, and near F2 only with CR = 0.9.
    worse: [3/f1/ade/best, 3/f1/ade/worst, 3/f1/ade/mean, 3/f2/ade/best, 3/f2/ade/worst, 3/f2/ade/mean, 3/f3/ade/worst,
      3/f4/ade/best, 3/f4/ade/worst, 3/f4/ade/mean]

  - paper: wang-cma
    cause: >-
      One run far above the others evidently sets these printed numbers, and we have none such at D = 50.
    tried: >-
      Both readings, with 25 runs each. As run, the median is no longer among the disagreements.
    better: [IPOP-50/f12/worst, IPOP-50/f12/mean, IPOP-50/f12/std]

  - paper: wang-cma
    cause: >-
      The cause is unknown. These are the extremes and deviations of 25 runs, which a single run can set.
    tried: >-
      Through the cma package, five cheap cells at D = 10 take like numbers of evaluations.
    better: [IPOP-10/f25/std, IPOP-30/f15/std, IPOP-30/f24/std, IPOP-50/f15/std, IPOP-50/f16/worst, IPOP-50/f16/std]
    worse: [IPOP-30/f9/best, IPOP-30/f11/best, IPOP-30/f24/best, IPOP-50/f10/best]

  - paper: wang-cma
    cause: >-
      The cause is probably the population, which the source does not state for SaDE. We assume 200 at D = 50, and no
      run stays in a local optimum.
    tried: >-
      With 50 members, 6 of 25 runs stay in one, for a mean of 0.28 (printed 0.66). That size takes F4 at D = 30 further
      away, to 3.0 (printed 2e-5).
    better: [Pro-50/f9/pro-sade+confined]

  - paper: wang-cma
    cause: >-
      The cause is unknown. The proximity rule as printed is almost uniform, its source states no settings for SaDE, and
      its authors' code was not found.
    tried: >-
      Means of 7 to 25 runs at D = 30. The sharper rule of `weighting` gives 2.4e4 on F3 (printed 2.3e6), 0.086 on F4
      (2e-5), 875 on F5 (55) and 38 on F10 (100). With 50 members, F3 is 3.8e4 and F5 1.9e3. Clipping brings F5 to 336,
      and a binomial crossover for the fourth strategy brings F4 to 4e-6, but each takes F12 further away.
    better: [Pro-30/f3/pro-sade+confined, Pro-30/f10/pro-sade+confined, Pro-50/f3/pro-sade+confined]
    worse: [Pro-30/f4/pro-sade+confined, Pro-30/f5/pro-sade+confined, Pro-50/f4/pro-sade+confined,
      Pro-50/f6/pro-sade+confined, Pro-50/f10/pro-sade+confined]

  - paper: ihdels
    cause: >-
      sacc-style is our own design, so this is not held against SACC.
    tried: >-
      Nothing: tuning it towards SACC's numbers would make them no more SACC's.
    better: [IV/f2/sacc-style, IV/f3/sacc-style, IV/f4/sacc-style, IV/f7/sacc-style, IV/f8/sacc-style,
      IV/f13/sacc-style, IV/f14/sacc-style, V/f2/sacc-style, V/f4/sacc-style, V/f7/sacc-style, V/f8/sacc-style,
      V/f13/sacc-style, V/f14/sacc-style]
    worse: [IV/f6/sacc-style, IV/f10/sacc-style, V/f5/sacc-style, V/f6/sacc-style, V/f9/sacc-style, V/f11/sacc-style,
      V/f12/sacc-style]

  - paper: ihdels
    cause: >-
      The printed numbers rest on one run stuck at 7.05e3, and fit 15 runs but not 25 (see the audit). None of ours is
      stuck.
    tried: >-
      The medians agree. A run that keeps to L-BFGS-B would stall, but higher: near 5e5 (three runs).
    better: [II/600000/worst/f1, II/600000/mean/f1, II/600000/std/f1]

  - paper: ihdels
    cause: >-
      The cause is unknown. A few slow runs raise our means and deviations, and the paper has no such runs. The authors'
      surviving program is as slow: 2.0e10 to 5.9e10 on F11 at the first checkpoint (four runs), and 5.2e8 and 4.4e9 on
      F14 at 600,000.
    tried: >-
      Both readings. The runs of that program used groups of 1,000 variables.
    worse: [II/120000/mean/f11, II/120000/std/f11, II/600000/mean/f14, II/600000/std/f14]

  - paper: ihdels
    cause: >-
      Our runs all end on the same plateau of the Ackley function, and some of the paper's stop a little above it. The
      means and medians differ by 4% at most.
    tried: >-
      Both readings.
    better: [II/600000/std/f3, II/600000/std/f6, II/3000000/std/f3, II/3000000/std/f6, III/ihdels/std/f3,
      III/ihdels/std/f6]

  - paper: ihdels
    cause: >-
      The cause is unknown. The surviving program may be a later revision than the one that made the tables, and we take
      only its DE and its late checkpoint.
    tried: >-
      Both readings.
    better: [II/120000/best/f12, II/120000/worst/f12, II/120000/std/f12, II/600000/best/f12, II/600000/worst/f2,
      II/600000/worst/f7, II/600000/mean/f12, II/600000/std/f2, II/600000/std/f7, II/3000000/median/f7,
      II/3000000/median/f15, II/3000000/worst/f4, II/3000000/mean/f7, II/3000000/mean/f8, II/3000000/std/f4,
      III/ihdels/median/f7, III/ihdels/median/f15, III/ihdels/worst/f4, III/ihdels/mean/f7, III/ihdels/mean/f8,
      III/ihdels/std/f4, IV/f7/ihdels, IV/f15/ihdels]
    worse: [II/120000/best/f4, II/600000/best/f8]

  - paper: ihdels
    cause: >-
      The cause is unknown. The printed best lies twelve orders of magnitude under the printed median on F6, and two on
      F10, and we have no such run. Our runs on F10 also spread half as much as the paper's.
    tried: >-
      Both readings. The means and medians of both functions agree as run.
    better: [III/decc-g/std/f10]
    worse: [III/decc-g/best/f6, III/decc-g/best/f10, V/f6/decc-g, V/f10/decc-g]

  - paper: ihdels
    cause: >-
      The cause is unknown. The printed best lies almost four orders of magnitude under the printed median, and we have
      no such run.
    tried: >-
      Both readings. The medians agree or are close.
    worse: [V/f6/mos]

  - paper: ihdels
    cause: >-
      The cause is unknown. MOS's program was read, and not run.
    tried: >-
      Both readings. The medians agree or are close as run.
    better: [V/f13/mos]
    worse: [V/f12/mos]

  - paper: baselines-lsgo
    cause: >-
      The cause is unknown. On these functions the authors' runs spread more widely than ours, mostly through a few poor
      ones.
    tried: >-
      Nothing further. The medians agree.
    better: [runs/120000/f3/std, runs/120000/f11/worst, runs/600000/f4/worst, runs/600000/f4/std, runs/600000/f7/worst,
      runs/600000/f7/std, runs/600000/f13/worst, runs/600000/f13/std, runs/3000000/f4/worst, runs/3000000/f4/std,
      runs/3000000/f13/worst, runs/3000000/f13/std]

  - paper: baselines-lsgo
    cause: >-
      The cause is unknown. On F8 the authors' best run is ahead of ours at the early checkpoints, and their mean is
      twice ours at the end.
    tried: >-
      Nothing further. The medians agree.
    better: [runs/3000000/f8/worst, runs/3000000/f8/mean, runs/3000000/f8/std]
    worse: [runs/120000/f8/best, runs/600000/f8/best]

  - paper: baselines-cec2014
    cause: >-
      The cause is probably chance. Each printed mean is the printed worst divided by 51, so one run missed the optimum.
      None of ours does.
    tried: >-
      Nothing. The medians agree.
    better: [I/d10/f6/worst, I/d10/f6/mean, I/d10/f6/std, I/d30/f6/worst, I/d30/f6/mean, I/d30/f6/std]

  - paper: baselines-cec2014
    cause: &one-run >-
      The cause is unknown. A single rare run can set such a number.
    tried: &nothing >-
      Nothing. The means and medians match.
    better: [I/d10/f30/std]
    worse: [I/d10/f9/best, I/d10/f19/best, I/d30/f18/best]

  - paper: baselines-cec2017
    cause: *one-run
    tried: *nothing
    better: [jSO-30/300000/f4/std, jSO-30/300000/f18/std]
