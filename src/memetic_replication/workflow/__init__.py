"""What the Snakefile asks of the package, and the steps that its rules call."""
