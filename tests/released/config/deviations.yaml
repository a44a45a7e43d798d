# Every `better` and `worse` in results/verdicts.csv. The gate fails on one that is missing here, or no longer applies.
# Trials named under `tried` used seeds of their own, and changed no setting.
deviations:
  - paper: mde-dc
    cause: >-
      Probably the selection operator, whose chosen value is lost from Table I. Calibration at D = 50 narrowly
      favoured uniform donors, and these cells favour a tournament.
    tried: >-
      With a tournament, five runs of F9 average 7.5e-12 at D = 100 (printed 0) and 3.3e-7 at D = 200 (printed
      3.1e-7). We keep the calibrated reading, since these cells are held out.
    worse: [V/f9/mde-dc, V/f11/mde-dc, VI/f9/mde-dc, VI/f11/mde-dc]

  - paper: mde-dc
    cause: >-
      Unknown. The error is still falling fast at the end, so a small lag makes a factor of 4.
    tried: >-
      With a tournament, five runs average 1.5e-8: no nearer.
    worse: [VI/f2/mde-dc]

  - paper: mde-dc
    cause: >-
      Unknown. The printed means fit a few of 25 runs left in a local optimum near 1, and none of our 100 is.
    tried: >-
      With a tournament, and with that and 20 members, no run at D = 100 was left there either (5 and 25 runs).
    better: [IV/f4/mde-dc, V/f4/mde-dc, VI/f4/mde-dc]

  - paper: mde-dc
    cause: >-
      Probably the selection operator, whose chosen value is lost from Table I. Calibration at D = 50 favoured a
      tournament, and these cells favour uniform donors.
    tried: >-
      With uniform donors, five runs of F9 at D = 100 average 3.5e-10 (printed 3.2e-10). We keep the calibrated
      reading, since one setting must serve all functions.
    better: [IV/f9/de, IV/f11/de, V/f9/de, V/f11/de, VI/f9/de, VI/f11/de, VII/f9/de, VII/f11/de]

  - paper: mde-dc
    cause: >-
      Unknown. The paper's DE is about three times better than ours on Schwefel 2.21, and 2 to 18 times worse on
      Schwefel 1.2.
    tried: >-
      Twenty readings at D = 50. At D = 100, uniform donors give 11 on F2 (printed 3.0) and 2.0e3 on F8 (printed
      8.4e3) in five runs.
    better: [IV/f8/de, V/f8/de, VI/f8/de, VII/f8/de]
    worse: [IV/f2/de, V/f2/de]

  - paper: mde-dc
    cause: >-
      These means are set by the few runs in which a variable gets stuck, and how often that happens depends on the
      lost settings of Table I.
    tried: >-
      With uniform donors at D = 500, three runs average 0.23 on F4 (printed 0.37) and 0.18 on F6 (printed 0.057).
    better: [V/f5/de, VII/f6/de]
    worse: [VII/f4/de]

  - paper: mde-dc
    cause: >-
      Probably the precision of the LS1 column. Its means of 4.0000e-08 and 6.1200e-06 are whole multiples of 1e-6 /
      25, as if each run had been stored to six decimals. Then all these cells are zeros on both sides, or one unit
      apart.
    tried: >-
      A least step of 1e-17 takes F7 under the floor, but leaves F2 and F8 near 1e-11 (three runs each). We did not
      raise the floor after seeing the results.
    better: [VI/f2/mts-ls1]
    worse: [IV/f2/mts-ls1, IV/f8/mts-ls1, V/f2/mts-ls1, VII/f7/mts-ls1]

  - paper: mde-dc
    cause: >-
      It follows from the means above, and from ties: we treat errors at or under 1e-12 as equal. Our p-values are the
      lower, so the paper's conclusions stand.
    tried: >-
      The same code gives all 15 printed p-values from the paper's own means.
    better: [IX/d50/mde-dc-vs-de, IX/d50/mde-dc-vs-mts-ls1, IX/d200/mde-dc-vs-de, IX/all/mde-dc-vs-de,
      IX/all/mde-dc-vs-mts-ls1]

  - paper: ma-lsch
    cause: >-
      Probably when MTS-LS2 halves its step, which the paper leaves open. The calibrated reading halves it after a
      quarter of the variables fail, which is soon enough to leave some in a local optimum.
    tried: >-
      Halving after D failed moves solves F4 at D = 100 and brings F9 at D = 200 to a median of 0.36 (five runs each),
      but fits the calibration cells worse overall (gap 1.05 against 0.48). Resetting the step at 1e-15 does not help.
      A second step in the same direction leaves F4 at 1.3 at D = 50 (ten runs).
    worse: [2/f4/d50, 2/f4/d100, 2/f9/d100, 2/f9/d200, 2/f9/d500, 2/f11/d100, 2/f11/d200, 2/f11/d500]

  - paper: ma-lsch
    cause: >-
      Unknown; the paper's MTS-LS2 evidently differs from both of our readings on these non-separable functions.
    tried: >-
      Twenty readings at D = 50. At D = 100, moving the whole quarter at once gives 28 on F2 (printed 11.6) and 3e-13
      on F8 (printed 286). A later halving gives 2.3 and 0.38 (five runs each). At D = 50, a second step in the same
      direction leaves F8 at 330, and one quarter of the variables for a whole stretch at 78 (ten runs each).
    better: [2/f2/d100, 2/f8/d100, 2/f8/d200, 2/f8/d500]
    worse: [2/f8/d50]

  - paper: ma-lsch
    cause: >-
      Probably an outlier among the paper's runs: its mean at D = 100 is above its means at D = 200 and 500, which we
      match.
    tried: >-
      100 runs, of which the worst is 1.6e3.
    better: [2/f3/d100]

  - paper: ma-lsch
    cause: >-
      The printed means fit one or a few of 25 runs left in a local optimum of Griewank, near 0.01. None of ours is,
      and the paper's own mean at D = 500 has none.
    tried: >-
      A second step in the same direction, and one quarter of the variables for a whole stretch, leave no run there
      either (25 runs each at D = 100).
    better: [2/f5/d100, 2/f5/d200]

  - paper: imde
    cause: >-
      IMDE as written does not work. Its restart throws the whole population away whenever the best stalls for three
      generations, and formula 5 puts half of all variables on the lower bound.
    tried: >-
      32 readings, of which none matches a printed value on F2. With one normal draw for each point, the population
      starts on the diagonal through the optimum, and some readings then match F1, F3 and F4. Moving the optimum off
      the diagonal takes that reading's F4 from 0.007 to 96.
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
      Nine forms, all recorded. A linearly falling F comes near F1 and F4 with CR = 0.1, and near F2 only with CR =
      0.9.
    worse: [3/f1/ade/best, 3/f1/ade/worst, 3/f1/ade/mean, 3/f2/ade/best, 3/f2/ade/worst, 3/f2/ade/mean,
      3/f3/ade/worst, 3/f4/ade/best, 3/f4/ade/worst, 3/f4/ade/mean]

  - paper: ihdels
    cause: >-
      The printed numbers rest on one run stuck at 7.05e3, and fit 15 runs but not 25 (see the audit). None of ours is
      stuck.
    tried: >-
      The medians agree. A run that keeps to L-BFGS-B would stall, but higher: near 5e5 (three runs).
    better: [II/600000/worst/f1, II/600000/mean/f1, II/600000/std/f1]

  - paper: ihdels
    cause: >-
      Unknown. DE does most of the work on these Rastrigin functions, and our SaDE is the one that the paper cites.
    tried: >-
      The other readings of the first step, the credit and the restart, together, leave F9 at 3.8e8 after 6e5
      evaluations (printed 7.2e8). The SaDE of the first author's later program, with its other strategies, clipping
      and immediate replacement, leaves F9 at 3.6e8 and F5 at 4.4e6 (printed 1e7). Three runs each.
    better: [II/120000/best/f5, II/120000/median/f5, II/120000/mean/f5, II/600000/median/f5, II/600000/median/f9,
      II/600000/worst/f5, II/600000/mean/f5, II/600000/std/f5, II/600000/std/f9, II/3000000/median/f5,
      II/3000000/median/f9, II/3000000/worst/f5, II/3000000/mean/f5, II/3000000/mean/f9, II/3000000/std/f5,
      II/3000000/std/f9, III/ihdels/median/f5, III/ihdels/median/f9, III/ihdels/worst/f5, III/ihdels/mean/f5,
      III/ihdels/mean/f9, III/ihdels/std/f5, III/ihdels/std/f9, IV/f5/ihdels, IV/f9/ihdels]

  - paper: ihdels
    cause: >-
      Unknown. Both sets of runs end on Ackley's plateau, where ours are less scattered or more.
    tried: >-
      25 runs; the medians agree or are close.
    better: [II/120000/std/f10, II/600000/std/f6, II/3000000/std/f3, II/3000000/std/f6, III/ihdels/std/f3,
      III/ihdels/std/f6]

  - paper: ihdels
    cause: >-
      In part the checkpoint: the authors' program reads it at the end of a phase, near 150,000 evaluations. Our
      medians there are nearer, but on F4 still three times the printed one.
    tried: >-
      Both checkpoints are recorded, and stand in the table of checkpoints.
    better: [II/120000/worst/f12, II/120000/std/f12]
    worse: [II/120000/best/f4, II/120000/best/f7, II/120000/best/f8, II/120000/best/f11, II/120000/best/f14,
      II/120000/median/f4, II/120000/median/f7, II/120000/median/f8, II/120000/median/f11, II/120000/median/f14,
      II/120000/worst/f4, II/120000/worst/f7, II/120000/worst/f8, II/120000/worst/f11, II/120000/mean/f4,
      II/120000/mean/f7, II/120000/mean/f8, II/120000/mean/f11, II/120000/mean/f14, II/120000/std/f4,
      II/120000/std/f11]

  - paper: ihdels
    cause: >-
      Unknown. IHDELS's program is lost, and its SaDE and MTS-LS1 are read from its authors' later one.
    tried: >-
      The other readings of the first step, the credit and the restart, together, leave F8 at 1.3e14 after 6e5
      evaluations (printed 1.7e13). The later program's SaDE brings it to 4.6e13, from our 7.6e13. Three runs each.
    better: [II/600000/best/f12, II/600000/mean/f12]
    worse: [II/600000/best/f8, II/600000/median/f8, II/600000/median/f14, II/600000/worst/f4, II/600000/worst/f8,
      II/600000/worst/f14, II/600000/mean/f4, II/600000/mean/f8, II/600000/mean/f14, II/600000/std/f4,
      II/600000/std/f8, II/600000/std/f14, II/3000000/best/f7, II/3000000/best/f8, II/3000000/best/f11,
      II/3000000/median/f7, II/3000000/median/f8, II/3000000/median/f11, II/3000000/worst/f7, II/3000000/worst/f8,
      II/3000000/worst/f11, II/3000000/mean/f7, II/3000000/mean/f8, II/3000000/mean/f11, II/3000000/std/f7,
      II/3000000/std/f8, II/3000000/std/f11, III/ihdels/best/f7, III/ihdels/best/f8, III/ihdels/best/f11,
      III/ihdels/median/f7, III/ihdels/median/f8, III/ihdels/median/f11, III/ihdels/worst/f7, III/ihdels/worst/f8,
      III/ihdels/worst/f11, III/ihdels/mean/f7, III/ihdels/mean/f8, III/ihdels/mean/f11, III/ihdels/std/f7,
      III/ihdels/std/f8, III/ihdels/std/f11, IV/f7/ihdels, IV/f8/ihdels, IV/f11/ihdels, V/f7/ihdels, V/f8/ihdels,
      V/f11/ihdels]

  - paper: ihdels
    cause: >-
      The printed column is the competition's, from 2013, whose settings are unknown. Our medians are near those of a
      later DECC-G table of unknown origin, in the DT-GSK repository (F1 2.3e-6, F3 1.2, F4 2.1e11, F15 1.2e7).
    tried: >-
      A schedule of about 50 cycles leaves F1 at 4.0e-6 (one run; printed 2e-13). With 50 members F1 reaches 5.6e-12,
      and with one generation of weighting 5.8e-11, but F3 stays at 1.8 and 0.96 (two runs and one; printed 2.9e-10).
    better: [III/decc-g/best/f13, III/decc-g/best/f14, III/decc-g/best/f15, III/decc-g/median/f13,
      III/decc-g/median/f14, III/decc-g/median/f15, III/decc-g/worst/f13, III/decc-g/worst/f14, III/decc-g/mean/f13,
      III/decc-g/mean/f14, III/decc-g/mean/f15, III/decc-g/std/f11, III/decc-g/std/f13, III/decc-g/std/f14,
      IV/f13/decc-g, IV/f14/decc-g, IV/f15/decc-g, V/f13/decc-g, V/f14/decc-g, V/f15/decc-g]
    worse: [III/decc-g/best/f1, III/decc-g/best/f3, III/decc-g/best/f4, III/decc-g/best/f6, III/decc-g/best/f8,
      III/decc-g/best/f10, III/decc-g/best/f12, III/decc-g/median/f1, III/decc-g/median/f3, III/decc-g/median/f4,
      III/decc-g/median/f6, III/decc-g/median/f7, III/decc-g/median/f8, III/decc-g/median/f12, III/decc-g/worst/f1,
      III/decc-g/worst/f3, III/decc-g/worst/f4, III/decc-g/worst/f6, III/decc-g/worst/f8, III/decc-g/worst/f10,
      III/decc-g/worst/f12, III/decc-g/mean/f1, III/decc-g/mean/f3, III/decc-g/mean/f4, III/decc-g/mean/f6,
      III/decc-g/mean/f8, III/decc-g/mean/f10, III/decc-g/mean/f12, III/decc-g/std/f1, III/decc-g/std/f3,
      III/decc-g/std/f4, III/decc-g/std/f8, III/decc-g/std/f12, IV/f1/decc-g, IV/f3/decc-g, IV/f4/decc-g, IV/f6/decc-g,
      IV/f7/decc-g, IV/f8/decc-g, IV/f12/decc-g, V/f1/decc-g, V/f3/decc-g, V/f4/decc-g, V/f6/decc-g, V/f8/decc-g,
      V/f10/decc-g, V/f12/decc-g]

  - paper: ihdels
    cause: >-
      Unknown. Our MOS follows a third party's copy of its program, which may be later than the competition.
    tried: >-
      Resetting the step to 0.4 or all of the range leaves F2 at 1.1e3 and 1.4e3 (one run each; printed 836). Equal
      shares for the three techniques leave F12 at 1.1e3 (three runs; printed 246).
    better: [IV/f7/mos, IV/f8/mos, IV/f11/mos, IV/f13/mos, IV/f14/mos, V/f4/mos, V/f7/mos, V/f11/mos, V/f13/mos,
      V/f14/mos]
    worse: [IV/f2/mos, IV/f12/mos, V/f2/mos, V/f6/mos, V/f12/mos]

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

  - paper: wang-cma
    cause: >-
      Our bound penalty, which stands in for that of the authors' 2005 program. The rule that fits D = 10 best holds the
      search back in higher dimensions. This counts against our IPOP-CMA-ES, not against theirs.
    tried: >-
      With `penalty: none`, nine runs at D = 30 have medians of 0.995, 0.995 and 433 on F9, F10 and F12 (printed 0.995,
      1.0 and 45), and five at D = 50 have 4.0 on F9 and 4.3e3 on F12 (printed 0.995 and 2.4e3). We keep the calibrated
      rule, since we do not choose by these cells.
    better: [IPOP-30/f12/worst, IPOP-30/f12/mean, IPOP-30/f12/std, IPOP-50/f12/worst, IPOP-50/f12/mean, IPOP-50/f12/std]
    worse: [IPOP-30/f9/best, IPOP-30/f9/median, IPOP-30/f9/worst, IPOP-30/f9/mean, IPOP-30/f9/std, IPOP-30/f10/median,
      IPOP-30/f10/worst, IPOP-30/f10/mean, IPOP-30/f12/best, IPOP-30/f12/median, IPOP-50/f9/best, IPOP-50/f9/median,
      IPOP-50/f9/worst, IPOP-50/f9/mean, IPOP-50/f10/best, IPOP-50/f10/median, IPOP-50/f10/worst, IPOP-50/f10/mean,
      IPOP-50/f10/std, IPOP-50/f12/best, IPOP-50/f12/median]

  - paper: wang-cma
    cause: >-
      Unknown. Our constants stand in for those of the authors' 2005 program, which was not available.
    tried: >-
      With `laziness: 5` at D = 50, five runs have a median of 1.3e4 (printed 4.3e5): no nearer.
    better: [IPOP-30/f4/worst, IPOP-30/f4/std, IPOP-50/f4/best, IPOP-50/f4/median, IPOP-50/f4/worst, IPOP-50/f4/mean,
      IPOP-50/f4/std]

  - paper: wang-cma
    cause: >-
      Unknown. These are the extremes and deviations of 25 runs, which a single run can set.
    tried: >-
      Through the cma package, five cheap cells at D = 10 take like numbers of evaluations.
    better: [IPOP-10/f25/std, IPOP-30/f15/std, IPOP-30/f24/std, IPOP-50/f15/std, IPOP-50/f16/worst, IPOP-50/f16/std]
    worse: [IPOP-30/f11/best, IPOP-30/f24/best]

  - paper: wang-cma
    cause: >-
      Probably the population, which the source does not state for SaDE. We assume 200 at D = 50, and no run stays in a
      local optimum.
    tried: >-
      With 50 members, 6 of 25 runs stay in one, for a mean of 0.28 (printed 0.66). That size takes F4 at D = 30 further
      away, to 3.0 (printed 2e-5).
    better: [Pro-50/f9/pro-sade+confined]

  - paper: wang-cma
    cause: >-
      Unknown. The proximity rule as printed is almost uniform, and its source states no settings for SaDE or DEGL.
    tried: >-
      Means of seven runs at D = 30. The sharper rule of `weighting` gives Pro-SaDE 2.4e4 on F3 (printed 2.3e6), 875 on
      F5 (55) and 38 on F10 (100), and Pro-DEGL 293 on F5 (19) and 3.8e3 on F12 (2.4e4). With 50 members, Pro-SaDE has
      3.8e4 on F3 and 1.9e3 on F5. With 300, Pro-DEGL has 0.0018 on F5 and 739 on F12. Over 25 runs, the sharper rule
      leaves Pro-SaDE at 0.086 on F4 (printed 2e-5).
    better: [Pro-30/f3/pro-sade+confined, Pro-30/f10/pro-sade+confined, Pro-30/f12/pro-degl+confined,
      Pro-30/f24/pro-degl+confined, Pro-50/f3/pro-sade+confined, Pro-50/f4/pro-degl+confined,
      Pro-50/f12/pro-degl+confined, Pro-50/f24/pro-degl+confined]
    worse: [Pro-30/f4/pro-sade+confined, Pro-30/f5/pro-sade+confined, Pro-30/f5/pro-degl+confined,
      Pro-50/f4/pro-sade+confined, Pro-50/f10/pro-sade+confined, Pro-50/f13/pro-degl+confined]
  - paper: sixth
    cause: Unknown.
    tried: Nothing yet.
    worse: [1/f4/de]
