# GC policies against fatcache at two sizes of flash, with three seeds each.
#   ./flashbed sweep examples/study.yaml --out results/study
version: 1
trace: synthetic:gc-demo
warmup: 10%

gc: [quick, normal, adaptive]
flash: [256MiB, 512MiB]
seed: [1, 2, 3]

runs:
  - cache: fatcache   # at each size and seed
