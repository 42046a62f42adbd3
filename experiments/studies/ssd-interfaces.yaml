# The same caches on four kinds of SSD, with equal NAND and DRAM.
#   ./flashbed sweep experiments/studies/ssd-interfaces.yaml --out results/ssd-interfaces
version: 1
flash: 128MiB
dram-budget: 5MiB
warmup: 50%
channels: 2
luns: 2
block-size: 64KiB
ftl-unit: superblock            # on ftl as on fdp, so that the two differ only in the handles

runs:
  - {label: slab, trace: workloads/small-and-large.yaml, cache: slab, ssd: [open-channel, zns, ftl, fdp]}
  - {label: log, trace: workloads/small-and-large.yaml, cache: log, ssd: [open-channel, zns, ftl, fdp]}
  - {label: winnow, trace: workloads/small-and-large.yaml, cache: winnow, ssd: [open-channel, zns, ftl, fdp]}

  # CacheLib's pair of caches. Its sets are rewritten in place, so it needs an FTL.
  - {label: hybrid 4% sets, trace: workloads/small-and-large.yaml, cache: hybrid, soc-share: 4%, ssd: [ftl, fdp]}
  - {label: hybrid 40% sets, trace: workloads/small-and-large.yaml, cache: hybrid, soc-share: 40%, ssd: [ftl, fdp]}

  # The causes of two results: the tail of reads on one LUN, and what the FTL copies for want of TRIM.
  - {label: cause, trace: workloads/small-and-large.yaml, cache: log, ssd: zns, zone-luns: 4}
  - {label: cause, trace: workloads/small-and-large.yaml, cache: winnow, ssd: fdp, trim: off}
