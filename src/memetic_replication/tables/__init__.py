"""From a file to numbers with their labels: formats, layouts and printed precision."""
