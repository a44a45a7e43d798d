"""From configuration to cells, from cells to runs, and the store that keeps the runs."""
