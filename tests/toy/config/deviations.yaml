deviations:
  - paper: sixth
    cause: Unknown.
    tried: Nothing yet.
    worse: [1/f4/de]
