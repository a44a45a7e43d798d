# The environment of the workflow's jobs under `--software-deployment-method conda`. See jobs.post-deploy.sh.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
