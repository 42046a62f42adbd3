# Objects so small that a full index would need too much DRAM, which is the case that set-associative
# flash caches are made for. About 600 MB of them are touched.
version: 1
summary: 20 M requests for objects of about 100 B, Zipf 0.8

keys:
  objects:
    count: 10_000_000
    key_size: 20
    value_size: {lognormal: {mean: 80, sigma: 0.5, max: 1000}}

phases:
  - requests: 20_000_000
    rate: 10_000
    operations: {get: 95%, set: 5%}
    popularity: {zipf: 0.8}
