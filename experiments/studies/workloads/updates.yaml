# Popular keys are overwritten as often as they are read, so slabs die unevenly and GC has a choice to make.
version: 1
summary: Half gets and half sets of about 1 KB, Zipf 0.9

keys:
  objects:
    count: 2_000_000
    key_size: 20
    value_size: {lognormal: {mean: 1000, sigma: 0.5, max: 4000}}

phases:
  - requests: 6_000_000
    rate: 10_000
    operations: {get: 50%, set: 50%}
    popularity: {zipf: 0.9}
