# Objects of the mean size that Nemo's authors evaluate on, 246 B, with some overwrites and deletes.
version: 1
summary: Objects of about 246 B, Zipf 0.9; 9% sets and 1% deletes; two weeks at two requests a second

keys:
  objects:
    count: 2_000_000
    key_size: 16
    value_size: {lognormal: {mean: 230, sigma: 0.5, max: 2000}}

phases:
  - duration: 14d
    rate: 2
    operations: {get: 90%, set: 9%, delete: 1%}
    popularity: {zipf: 0.9}
