# Five caches on tiny objects, at equal raw flash, DRAM and NAND writes; then what each writes when nothing limits it.
#   ./flashbed sweep experiments/studies/tiny-objects.yaml --out results/tiny-objects
#
# Requests, flash and DRAM stand in about the proportions of the Kangaroo study. The last four of 14 days are measured.
version: 1
flash: 32MiB
dram-budget: [320KiB, 1280KiB]  # 1% and 4% of the flash
warmup: 10d
admission: budget
channels: 1                     # the FTL holds back blocks on each LUN, which at this size would eat the spare
luns: 1
block-size: 32KiB
nand: instant

runs:
  # Of 20%, 35% and 50% spare, each budget has the best for both caches at 1% of DRAM, to within 0.002 in miss ratio.
  - {label: budget, trace: &tiny workloads/tiny-updates.yaml, cache: [soc, kangaroo], write-budget: 1.5dwpd, ftl-spare: 50%}
  - {label: budget, trace: *tiny, cache: [soc, kangaroo], write-budget: 3dwpd, ftl-spare: 35%}
  - {label: budget, trace: *tiny, cache: [soc, kangaroo], write-budget: 10dwpd, ftl-spare: 20%}
  - {label: budget, trace: *tiny, cache: fairywren, write-budget: [1.5dwpd, 3dwpd, 10dwpd]}

  # These stay under the least budget, so a larger one changes nothing. winnow keeps to a budget by itself.
  - {label: budget, trace: *tiny, cache: [nemo, bound], write-budget: 1.5dwpd}
  - {label: budget, trace: *tiny, cache: winnow, write-budget: 1.5dwpd, admission: all}

  # FairyWREN's write amplification, with the settings for which there are published figures.
  - {label: no budget, trace: *tiny, cache: fairywren, dram-budget: 320KiB, admission: all, log-share: [5%, 20%]}
  - {label: no budget, trace: *tiny, cache: fairywren, dram-budget: 320KiB, admission: all, fairywren-spare: 50%}
  - {label: no budget, trace: *tiny, cache: fairywren, dram-budget: 320KiB, admission: all, fairywren-divide: every-fifth}
