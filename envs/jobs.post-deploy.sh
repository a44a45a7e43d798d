#!/usr/bin/env bash
# Snakemake runs this once, in the project's folder. It installs the lock, and then the numeric libraries and the
# package of the process that planned the jobs.
set -euo pipefail
# VARIABLES
python -m pip install --no-deps --require-hashes -r envs/requirements.lock
python -m pip install --no-deps "${libraries[@]}"
ln -s "$package" "$(python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/"
