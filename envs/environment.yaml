# conda env create -f envs/environment.yaml && conda activate memetic-replication
# pip install --no-deps --no-build-isolation -e .
name: memetic-replication
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.lock
