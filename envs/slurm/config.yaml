# snakemake --profile envs/slurm
# Needs the extra `slurm`, and a home directory or MEMREP_CACHE that the nodes share.
# Each job asks for one core, and for its own memory and time in rules/runs.smk.
executor: slurm
jobs: 100
local-cores: 2
latency-wait: 60
# default-resources:
#   slurm_partition: short
#   slurm_account: my-project
# slurm-status-command: squeue  # needed where Slurm keeps no accounting, or Snakemake waits for ever
