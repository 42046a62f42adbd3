# synthetic:zipf's objects, but each is popular only for a while, so a cache that is slow to admit it loses hits.
version: 1
summary: Gets of 100 to 500 B; 90% go to a 60 MB window that slides by one key every ten requests

keys:
  objects:
    count: 4_000_000
    value_size: {uniform: {min: 100, max: 500}}

phases:
  - requests: 5_000_000
    rate: 10_000
    operations: get
    popularity: {hot_spot: {keys: 5%, requests: 90%, keys_per_second: 1000}}
