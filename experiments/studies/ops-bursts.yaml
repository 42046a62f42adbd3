# Static, self-tuning, queueing and on-demand over-provisioning under bursts of writes.
#   ./flashbed sweep experiments/studies/ops-bursts.yaml --out results/ops-bursts
version: 1
trace: workloads/bursts.yaml
flash: 256MiB
warmup: 1200000                 # the workload's first phase
interval: 500ms
gc: [adaptive, cost-benefit, hot]
ops: [static, self-tuning, queueing, on-demand]
ops-percent: [1, 10, 25]

runs:
  # The least that writers can wait: a device so large that GC never runs.
  - {label: no GC, flash: 2GiB, gc: adaptive, ops: self-tuning}
  # NormalGC alone never refills a pool that flushes have borrowed, unless it finds garbage.
  - {gc: normal, ops: static, ops-percent: [1, 25]}
  # The smallest reserve there is, which is about what queueing chooses.
  - {gc: cost-benefit, ops: static, ops-percent: 0, low-min: 0%}
