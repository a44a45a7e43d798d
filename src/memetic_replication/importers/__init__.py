"""From a file of results to numbers with their labels: formats, layouts and printed precision."""
