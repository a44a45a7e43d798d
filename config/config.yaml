# What the workflow does. Change it here, or for one call: snakemake --config papers=mde-dc,imde tier=smoke
papers: all  # or a list of names from config/papers/, which are run, reported and checked. `baselines` may be one
readings: [as-written, as-run]  # whose cells are executed; those of any other reading come from the record
tier: full  # or smoke: every algorithm at tiny budgets, to try the workflow out
runs: all  # or a number: execute only so many runs of each cell, compare them with the record, and report from that
