"""From cells to runs: executing them, resuming them, storing them and estimating their cost."""
