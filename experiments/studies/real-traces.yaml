# Every flash design and GC policy on ten public traces, with flash for 10% and 30% of each trace's unique bytes.
#   ./flashbed sweep experiments/studies/real-traces.yaml --out results/real-traces
#
# The traces go in the folder `traces` beside this file; docs/studies/real-traces.md says where to get them.
version: 1
trace:
  - traces/cloudPhysicsIO.vscsi
  - traces/spc-fin1.csv.zst
  - traces/tencent-time-id-size.tsv
  - traces/tencent-3906.tsv
  - traces/wikipedia-2018.txt
  - traces/arc-P3.csv.zst
  - traces/arc-P6.csv.zst
  - traces/arc-OLTP.keys.zst
  - traces/orm-night.keys.zst
  - traces/mooncake-conversation.csv.zst
object-size: 4KiB               # for the last three, which give no sizes
flash: [10%, 30%]
gc: [fifo, adaptive, quick, normal, lru, greedy, cost-benefit, hot]

runs:
  - {gc: adaptive, ops: on-demand}
  - {cache: [fatcache, log, winnow], gc: ~}
  # Few of these objects are small enough for hybrid's sets, which by default would take half the flash.
  - {cache: hybrid, gc: ~, soc-share: 4%}
  # The designs for tiny objects, whose usual set of 4 KiB cannot hold a page of a block trace. They would wear out so
  # small a flash during the trace.
  - {cache: [fairywren, nemo], gc: ~, set-size: 32KiB, pe-cycles: 1000000}
  # These two depend on the FTL's spare. Small blocks keep the FTL's own reserve from taking most of it.
  - {cache: [soc, kangaroo], gc: ~, set-size: 32KiB, pe-cycles: 1000000, ftl-spare: 20%, block-size: 32KiB}

  # The yardsticks. The bound also gets DRAM for 4% of the flash, as winnow has.
  - {cache: bound, flash: 10%, dram-budget: 0.4%}
  - {cache: bound, flash: 30%, dram-budget: 1.2%}
  - {cache: belady, dram: [10%, 30%]}
