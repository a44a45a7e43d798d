"""One short module for each algorithm, with a `Parameters` model and `run(evaluator, stream, parameters)`."""
