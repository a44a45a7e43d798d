# snakemake --profile envs/slurm
# Needs the extra `slurm`, and a home directory or MEMREP_CACHE that the nodes share.
# Each cell asks for its own memory and time in rules/runs.smk.
executor: slurm
jobs: 100
cores: 4  # of one Slurm job
local-cores: 2
latency-wait: 60
group-components:
  cells: 8  # most cells take seconds, so each Slurm job gets several
# default-resources:
#   slurm_partition: short
#   slurm_account: my-project
# slurm-status-command: squeue  # needed where Slurm keeps no accounting, or Snakemake waits for ever
