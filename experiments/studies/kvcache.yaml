# KVCache against fatcache: the three hit-rate tables of KVCache's evaluation, at full size.
#   ./flashbed sweep experiments/studies/kvcache.yaml --out results/kvcache
version: 1
slab-memory: 64MiB
nand: instant                   # both ran on a file, with no NAND timing

# KVCache's benchmark device and the constants of its source. fatcache's runs use only the geometry.
flash: 1288486912               # 4 channels of 78,643 blocks: 1.2 GiB
channels: 4
luns: 1
block-size: 4KiB
min-slot: 80
pool-start: 20%
pool-max: 20%
low-start: 7%
low-min: 2%
low-max: 20%
high-start: 80%
high-max: 90%
ops-decay: 0.0106%              # 10 blocks a round
gc-period: 300ms
quick-factor: 1.3
quick-top-up: on
quick-victim: [oldest, newest]

runs:
  - {label: KVCache, trace: synthetic:kvcache-no-garbage, item-header: 8}
  - label: KVCache
    trace: synthetic:kvcache-garbage
    item-header: 8
    background-flush: [on, off]
    background-gc: [on, off]

  - label: fatcache
    trace: [synthetic:kvcache-no-garbage, synthetic:kvcache-garbage]
    cache: fatcache
    flash: 1280MiB              # exactly 1 GiB usable
    ftl-spare: 20%
    block-size: 1MiB
    slab-size: [4KiB, 1MiB]
    evict-by-key: [on, off]

  # The causes of the differences: the same runs with the watermarks held at their first values.
  - {label: held watermarks, trace: synthetic:kvcache-no-garbage, item-header: 8, quick-victim: newest, watermark-growth: 1}
  - label: held watermarks
    trace: synthetic:kvcache-garbage
    item-header: 8
    quick-victim: newest
    watermark-growth: 1
    background-flush: [on, off]
    background-gc: off
