"""Benchmark suites, their data, and the evaluator through which every algorithm sees a problem."""
