# KVCache's second published experiment, "heavy write load with 50% garbage". It ran on 1 GiB of flash
# with 64 MiB of slab memory: the live data takes half of it, and the writes fill it more than twice.
version: 1
summary: KVCache's second experiment; 500,000 keys written five times at 10,000 a second, then each read

keys:
  objects: {count: 500_000, key_size: 12, value_size: 1000}

phases:
  - {name: write, requests: 2_500_000, rate: 10_000, operations: set, popularity: sequential}
  # A miss inserts nothing, so the hit ratio is the share of keys that the cache kept.
  - {name: read, requests: 500_000, rate: 10_000, operations: get, popularity: sequential, fill: false}
