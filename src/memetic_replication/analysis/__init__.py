"""Reading printed tables, and judging them: statistics, verdicts, audits and claims."""
