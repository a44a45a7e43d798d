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
    worse: [2/f4/d50, 2/f4/d100, 2/f9/d100, 2/f9/d200, 2/f9/d500, 2/f11/d100, 2/f11/d200, 2/f11/d500]

  - paper: ma-lsch
    cause: >-
      Unknown; the paper's MTS-LS2 evidently differs from both of our readings on these non-separable functions.
    tried: >-
      Twenty readings at D = 50. At D = 100, moving the whole quarter at once gives 28 on F2 (printed 11.6) and 3e-13
      on F8 (printed 286). A later halving gives 2.3 and 0.38 (five runs each).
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
      100 runs at D = 100, and 25 at D = 200.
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
