# Kangaroo against soc and log at equal raw flash, DRAM and NAND writes; then its sensitivity to four parameters.
#   ./flashbed sweep experiments/studies/kangaroo.yaml --out results/kangaroo
#
# The paper's server (1.92 TB of flash, 16 GB of DRAM, 100,000 requests a second, 3 drive writes a day), about 14,000
# times smaller. As there, the trace lasts seven days and the last is measured.
version: 1
flash: 128MiB
dram-budget: 1MiB
rate: 7
limit: 4233600
warmup: 3628800
admission: budget
write-budget: 3dwpd
channels: 1                     # the FTL holds back two blocks a LUN, which at this size would eat the spare
luns: 1
nand: instant

runs:
  # Each design's best spare lies inside its range.
  - {label: budget, trace: synthetic:zipf, cache: [soc, kangaroo], ftl-spare: [7%, 20%, 35%]}
  - {label: budget, trace: [synthetic:tiny-objects, workloads/drifting.yaml], cache: soc, ftl-spare: [35%, 50%, 65%]}
  - {label: budget, trace: [synthetic:tiny-objects, workloads/drifting.yaml], cache: kangaroo, ftl-spare: [20%, 35%, 50%]}
  - {label: budget, trace: [synthetic:zipf, synthetic:tiny-objects, workloads/drifting.yaml], cache: log}

  # The paper favours its log: about 30 bits an object, and as much DRAM again for an LRU.
  - {label: favoured, trace: [synthetic:zipf, synthetic:tiny-objects, workloads/drifting.yaml], cache: log,
     dram-budget: ~, dram: 1MiB, index-memory: 1MiB, index-entry: 4}

  # The paper lets a set's residents win ties of RRIP value. Both of its authors' programs let newcomers win.
  - {label: newcomers win, trace: synthetic:zipf, cache: kangaroo, ftl-spare: [7%, 20%, 35%], rrip-ties: newcomer}
  - {label: newcomers win, trace: [synthetic:tiny-objects, workloads/drifting.yaml], cache: kangaroo,
     ftl-spare: [20%, 35%, 50%], rrip-ties: newcomer}

  # The causes of the differences: what RRIParoo does where popularity moves, and what the budget costs soc.
  - {label: FIFO sets, trace: workloads/drifting.yaml, cache: kangaroo, ftl-spare: 35%, rrip-bits: 0}
  - {label: no budget, trace: [synthetic:zipf, workloads/drifting.yaml], cache: soc, ftl-spare: 20%,
     write-budget: ~, admission: all}

  # Sensitivity, without a budget. As in the paper, each step adds one technique to plain FIFO sets.
  - {label: admission, trace: synthetic:zipf, cache: kangaroo, ftl-spare: 20%, write-budget: ~, admission: random,
     log-share: 0%, rrip-bits: 0, admit-probability: [25%, 90%, 100%]}
  - {label: RRIP bits, trace: synthetic:zipf, cache: kangaroo, ftl-spare: 20%, write-budget: ~, admission: random,
     log-share: 0%, rrip-bits: [1, 3]}
  - {label: log share, trace: synthetic:zipf, cache: kangaroo, ftl-spare: 20%, write-budget: ~, admission: random,
     log-share: [2%, 5%, 10%], threshold: 1}
  - {label: threshold, trace: synthetic:zipf, cache: kangaroo, ftl-spare: 20%, write-budget: ~, admission: random,
     threshold: [2, 3, 4]}
  # What the log saves when no set turns a newcomer away.
  - {label: FIFO sets, trace: synthetic:zipf, cache: kangaroo, ftl-spare: 20%, write-budget: ~, admission: random,
     rrip-bits: 0, threshold: 1}
