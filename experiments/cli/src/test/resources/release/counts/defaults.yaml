# The same for the defaults, on objects of one size at a rate that the SSD keeps up with.
trace: even.yaml
flash: 64MiB
cache: [slab, log]
runs:
  - {cache: slab, gc: [fifo, hot]}
