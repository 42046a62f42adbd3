# Synthetic: modelled on the published statistics of Twitter's cluster 37 (Yang, Yue and Rashmi, OSDI 2020,
# CC BY 4.0), and holding none of its requests. The rate, operations, Zipf exponent, TTLs, key size and mean
# value size are that cluster's. The number of keys and the spread of value sizes are not published figures.
version: 1
summary: Synthetic, after Twitter's cluster 37; values of about 20 KB, 37% sets
ttl_on_gets: false

keys:
  objects:
    count: 500_000
    key_size: 72
    value_size: {lognormal: {mean: 20134, sigma: 0.5}}
    ttl: {choice: {20s: 91%, 300s: 6%, 2h: 2%, 600s: 1%}}

phases:
  - requests: 2_000_000
    rate: 4150
    operations: {get: 63%, set: 37%}
    popularity: {zipf: 0.4251}
