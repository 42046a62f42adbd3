# The textbook load for an SSD's own garbage collector; use it with --cache none. The first phase
# writes every page, so that the device is full before the random writes begin.
version: 1
summary: A block workload; 900 MiB of 4 KiB pages written in order, then 20 times over at random
block: true             # keys are the pages of a disk, and value_size is the page size

keys:
  disk: {count: 230_400, value_size: 4KiB}

phases:
  - {name: fill, requests: 230_400, rate: 1000, operations: set, popularity: sequential}
  - {name: random, requests: 4_608_000, rate: 1000, operations: set, popularity: uniform}
