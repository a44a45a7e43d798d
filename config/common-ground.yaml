# Our own experiment: the papers' algorithms against today's baselines, untuned and on equal terms.
# An entrant keeps the parameters of its own paper, in the reading given here. Its recorded cells serve wherever they
# already are this experiment.
grounds:
  cec2005:
    title: CEC 2005 at D = 30
    about: Most of its functions are rotated. It is the suite of Wang-CMA and IPOP-CMA-ES, and of SHADE's paper.
    suite: cec2005
    dimension: 30
    evaluations: 300000
    runs: 25
    classes:
      Unimodal: [1, 2, 3, 4, 5]
      Multimodal: [6, 7, 8, 9, 10, 11, 12, 13, 14]
      Composed: [15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25]
    reference: baselines-cec2005/l-shade
    entrants:
      <<: &papers
        mde-dc/mde-dc: as-run
        ma-lsch/ma-lsch-mts2: as-run
        imde/imde: as-written
        ihdels/ihdels: as-run
        wang-cma/wang-cma: as-written
        wang-cma/ipop-cma-es: as-written  # as run, it searches some functions without bounds
      baselines-cec2005/shade: as-written
      baselines-cec2005/l-shade: as-written
      baselines-lsgo/shade-ils: as-written
      baselines-cec2005/random-search: as-written

  isda2009:
    title: ISDA 2009 at D = 50
    about: >-
      None of its functions is rotated. It is the suite of MDE-DC and MA-LSCh-MTS2. We shift F7 to F11, since their optima
      lie at the centre, which IHDELS and SHADE-ILS evaluate first.
    suite: isda2009
    dimension: 50
    evaluations: 250000
    runs: 25
    classes:
      Separable: [1, 4, 6, 7]
      Not separable: [2, 3, 5, 8, 9, 10, 11]
    switches: {shifted: [7, 8, 9, 10, 11]}
    reference: baselines-isda2009/l-shade
    entrants:
      <<: *papers
      baselines-isda2009/shade: as-written
      baselines-isda2009/l-shade: as-written
      baselines-lsgo/shade-ils: as-written
      baselines-isda2009/random-search: as-written

  cec2017:
    title: CEC 2017 at D = 30
    about: None of the five papers uses it, and jSO and L-SRTDE were entered in competitions on it.
    suite: cec2017
    dimension: 30
    evaluations: 300000
    runs: 25
    classes:
      Unimodal: [1, 3]
      Multimodal: [4, 5, 6, 7, 8, 9, 10]
      Hybrid: [11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
      Composed: [21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
    highest_target: 1.0e+4  # on the composed functions, hardly a run gets under COCO's 100
    reference: baselines-cec2017/l-shade
    entrants:
      mde-dc/mde-dc: as-run
      ma-lsch/ma-lsch-mts2: as-run
      imde/imde: as-written
      ihdels/ihdels: as-run
      wang-cma/wang-cma: as-written
      baselines-cec2017/ipop-cma-es: as-written
      baselines-cec2017/l-shade: as-written
      baselines-cec2017/jso: as-written
      baselines-cec2017/l-srtde: as-written

  lsgo:
    title: CEC 2013 LSGO at D = 1000
    about: >-
      It is the suite of IHDELS and SHADE-ILS, in its current form for all. We leave out Wang-CMA and IPOP-CMA-ES,
      since a covariance matrix of this size costs too much. Nor did we run IMDE or the other baselines on it.
    suite: cec2013lsgo
    dimension: 1000
    evaluations: 3000000
    runs: 25
    classes:
      Separable: [1, 2, 3]
      Partly separable: [4, 5, 6, 7, 8, 9, 10, 11]
      Overlapping or not separable: [12, 13, 14, 15]
    highest_target: 1.0e+14  # few final errors here are under COCO's 100
    reference: baselines-lsgo/shade-ils
    entrants:
      mde-dc/mde-dc: as-run
      ma-lsch/ma-lsch-mts2: as-run
      ihdels/ihdels+fair: as-run
      ihdels/decc-g+fair: as-run
      ihdels/mos+fair: as-run
      ihdels/sacc-style+fair: as-written
      baselines-lsgo/shade-ils: as-written

# Every method, as `minimize` runs it, with each optimum at the centre of the range and then away from it.
centre_bias:
  suite: classic
  dimension: 30
  evaluations: 50000
  runs: 25
  about: >-
    Medians were our first statistic. We changed it after a first look at the results, because a median jumps by ten
    orders where about half the runs solve a function, and that change cleared Pro-DEGL. DECC-G's bias comes from its
    weighting step, which the version that we rank, DECC-G as run, leaves out.
  also_as_run: [mde-dc/mde-dc, ma-lsch/ma-lsch-mts2, ihdels/ihdels, ihdels/decc-g, ihdels/mos]  # as the grounds rank them
  entrants:
    mde-dc/mde-dc: as-written
    mde-dc/de: as-written
    mde-dc/mts-ls1: as-written
    ma-lsch/ma-lsch-mts2: as-written
    imde/imde: as-written
    imde/ade: as-written
    ihdels/ihdels: as-written
    ihdels/decc-g: as-written
    ihdels/mos: as-written
    ihdels/sacc-style: as-written
    wang-cma/wang-cma: as-written
    wang-cma/ipop-cma-es: as-written
    wang-cma/ma-lsch-cma: as-written
    wang-cma/uacor-style: as-written
    wang-cma/pro-sade: as-written
    wang-cma/pro-degl: as-written
    wang-cma/wang-ga: as-written
    wang-cma/wang-ga-adaptive: as-written
    baselines-classic/shade: as-written
    baselines-classic/l-shade: as-written
    baselines-cec2017/jso: as-written
    baselines-cec2017/l-srtde: as-written
    baselines-lsgo/shade-ils: as-written
    baselines-classic/random-search: as-written
