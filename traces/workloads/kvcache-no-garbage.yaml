# KVCache's first published experiment, "heavy write load with zero garbage". It ran on 1 GiB of flash
# with 64 MiB of slab memory, so the data does not quite fit.
version: 1
summary: KVCache's first experiment; 1 M keys written once at 100,000 a second, then each read

keys:
  objects: {count: 1_000_000, key_size: 12, value_size: 1000}

phases:
  - {name: write, requests: 1_000_000, rate: 100_000, operations: set, popularity: sequential}
  # A miss inserts nothing, so the hit ratio is the share of keys that the cache kept.
  - {name: read, requests: 1_000_000, rate: 100_000, operations: get, popularity: sequential, fill: false}
