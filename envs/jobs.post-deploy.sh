#!/usr/bin/env bash
# Snakemake runs this once, in the project's folder: it installs the lock, and links the package that planned the jobs.
set -euo pipefail
python -m pip install --no-deps --require-hashes -r envs/requirements.lock
ln -s "$MEMREP_PACKAGE" "$(python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/"
