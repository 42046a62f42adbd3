# For 256 MiB of flash. The keys do not all fit, so a reserve costs hits. A burst is about all that the NAND can program.
version: 1
summary: Light Zipf load, and three bursts of 80 MB of sets in half a second

keys:
  objects: {count: 600_000, key_size: 20, value_size: 1000}

phases:
  - {name: warm, duration: 10m, rate: 2000, operations: &mix {get: 80%, set: 20%}, popularity: {zipf: 0.8}}
  - &calm {duration: 60s, rate: 2000, operations: *mix, popularity: {zipf: 0.8}}
  - &burst {requests: 80_000, rate: 160_000, operations: set, popularity: {zipf: 0.8}}
  - *calm
  - *burst
  - *calm
  - *burst
  - *calm
