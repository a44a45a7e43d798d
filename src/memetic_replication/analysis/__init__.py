"""Statistics, verdicts, controls, claims and audits, as tidy tables."""
