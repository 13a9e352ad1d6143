# The Python that training and its checks run in. `npm run train` and `npm test` install it with micromamba.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12.15
  - pytorch-cpu=2.13.0
  - numpy=2.5.4
  - ruff=0.16.9
  - mypy=1.20.0
