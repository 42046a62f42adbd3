# Runs that no correction touches: nothing expires, no writer waits, and no default is one that decided a result.
plugins: plugin.jar
runs:
  - &slabs {trace: mixed.yaml, flash: 8MiB, block-size: 64KiB, slab-memory: 1MiB, nand: instant}
  - {<<: *slabs, gc: [quick, normal, fifo, lru, greedy, cost-benefit, hot, old-gc]}
  - {<<: *slabs, ops: [static, old-ops]}
  - {<<: *slabs, admission: [random, reject-first, old-admission]}
  - {<<: *slabs, dram: 512KiB}
  - {<<: *slabs, warmup: 20%, fill: [on, off]}
  - {<<: *slabs, ssd: ftl, ftl-spare: 20%, trim: [on, off]}
  - {<<: *slabs, cache: fatcache, ftl-spare: 20%}
  - {<<: *slabs, cache: log, reinsert-hits: [0, 1]}
  - {<<: *slabs, cache: hybrid, ftl-spare: 30%}
  - {<<: *slabs, device: memory, verify: on}
  - &sets {trace: small.yaml, cache: soc, flash: 4MiB, block-size: 32KiB, channels: 2, luns: 1, ftl-spare: 30%, nand: instant}
  - {<<: *sets, ftl-gc: [fifo, random, cost-benefit, d-choices]}
  - {<<: *sets, cache: old-flash}
  - {trace: mixed.yaml, cache: [lru, fifo, s3fifo, old-dram], dram: [1MiB, 10%]}
  - {trace: small.yaml, cache: compact, dram: 4MiB, compact-value: 400, compact-values: [fixed, variable]}
  - {trace: sites.log, format: old-text, old-site: [eu, us], cache: lru, dram: 1MiB}
  - {trace: keys.old, format: old-binary, cache: lru, dram: 1MiB}
