# The environment of the workflow's jobs under `--software-deployment-method conda`. The workflow uses a copy of this
# and of jobs.post-deploy.sh, in results/work/conda/, which names the Python and the libraries that it runs with itself.
channels:
  - conda-forge
dependencies:
  - python
  - pip
