# Synthetic: modelled on the published statistics of Twitter's cluster 23 (Yang, Yue and Rashmi, OSDI 2020,
# CC BY 4.0), and holding none of its requests. The rate, operations, Zipf exponent, TTLs, key size and mean
# value size are that cluster's. The number of keys and the spread of value sizes are not published figures.
version: 1
summary: Synthetic, after Twitter's cluster 23; small values, most of which expire in 2 minutes
ttl_on_gets: false

keys:
  objects:
    count: 2_500_000
    key_size: 35
    value_size: {lognormal: {mean: 224, sigma: 0.5}}
    ttl: {choice: {120s: 93%, 2700s: 5%, 5s: 3%}}

phases:
  - requests: 10_000_000
    rate: 8690
    operations: {get: 36%, set: 31%, incr: 30%, delete: 2%}
    popularity: {zipf: 0.274}
