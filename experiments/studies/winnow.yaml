# winnow and --ops on-demand against slab with fifo, on ten real traces and on the workloads. docs/winnow.md has the
# tables, and docs/studies/real-traces.md says where to get the traces.
#   ./flashbed sweep experiments/studies/winnow.yaml --out results/winnow
version: 1
trace:
  # The half on which the design was settled.
  - traces/cloudPhysicsIO.vscsi
  - traces/tencent-time-id-size.tsv
  - traces/arc-P3.csv.zst
  - traces/arc-OLTP.keys.zst
  - traces/wikipedia-2018.txt
  # The half on which it was checked.
  - traces/spc-fin1.csv.zst
  - traces/tencent-3906.tsv
  - traces/arc-P6.csv.zst
  - traces/orm-night.keys.zst
  - traces/mooncake-conversation.csv.zst
object-size: 4KiB               # for the traces that have no sizes
flash: [1%, 10%, 30%]
cache: [slab, winnow]
gc: fifo

runs:
  - {flash: 10%, cache: winnow, winnow-without: [queue, history, forecast, bar, guard, copies, choice, streams]}
  - {flash: 10%, cache: winnow, write-price: 0%}
  - {flash: 10%, cache: slab, gc: adaptive, ops: on-demand}
  - trace:
      - workloads/updates.yaml
      - synthetic:moving-hot-spot
      - synthetic:twitter-large-values
      - synthetic:twitter-short-ttl
      - synthetic:twitter-write-heavy
      - synthetic:twitter-read-heavy
    flash: 10%
    object-size: ~
  - {trace: synthetic:gc-demo, flash: 256MiB, object-size: ~}
  - {trace: synthetic:gc-demo, flash: 256MiB, object-size: ~, cache: slab, gc: adaptive, ops: [self-tuning, on-demand]}
