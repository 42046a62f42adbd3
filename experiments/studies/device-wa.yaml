# The conventional SSD's write amplification under uniform random page writes, to set beside theory.
#   ./flashbed sweep experiments/studies/device-wa.yaml --out results/device-wa
#
# Theory's spare is 1 - logical / physical, with no reserve. The workload writes 3,600 blocks' worth of pages, so each
# flash below is 3,600 / (1 - spare) blocks, to the nearest block, plus the FTL's reserve of two.
version: 1
cache: none
nand: instant
channels: 1
luns: 1
block-size: 256KiB              # 64 pages
warmup: 50%
ftl-gc: [fifo, greedy, random, d-choices]

runs:
  - {trace: synthetic:uniform-pages, ftl-spare: 7%, flash: 991488KiB}     # 3,873 blocks
  - {trace: synthetic:uniform-pages, ftl-spare: 10%, flash: 1024512KiB}   # 4,002
  - {trace: synthetic:uniform-pages, ftl-spare: 20%, flash: 1152512KiB}   # 4,502
  - {trace: synthetic:uniform-pages, ftl-spare: 28%, flash: 1280512KiB}   # 5,002
