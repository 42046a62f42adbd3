# Synthetic: modelled on the published statistics of Twitter's cluster 12 (Yang, Yue and Rashmi, OSDI 2020,
# CC BY 4.0), and holding none of its requests. The rate, operations, Zipf exponent, TTLs, key size and mean
# value size are that cluster's. The number of keys and the spread of value sizes are not published figures.
version: 1
summary: Synthetic, after Twitter's cluster 12; 80% sets of about 1 KB, few keys used twice
ttl_on_gets: false

keys:
  objects:
    count: 20_000_000
    key_size: 44
    value_size: {lognormal: {mean: 1030, sigma: 0.5}}
    ttl: {choice: {300s: 98%, 299s: 2%}}

phases:
  - requests: 10_000_000
    rate: 4360
    operations: {set: 80%, get: 20%}
    popularity: {zipf: 0.3048}
