# Synthetic: modelled on the published statistics of Twitter's cluster 52 (Yang, Yue and Rashmi, OSDI 2020,
# CC BY 4.0), and holding none of its requests. The rate, operations, Zipf exponent, TTLs, key size and mean
# value size are that cluster's. The number of keys and the spread of value sizes are not published figures.
version: 1
summary: Synthetic, after Twitter's cluster 52; 93% gets of values of about 270 B
ttl_on_gets: false

keys:
  objects:
    count: 20_000_000
    key_size: 20
    value_size: {lognormal: {mean: 273, sigma: 0.5}}
    ttl: {choice: {1d: 65%, 14d: 27%, 12h: 7%}}

phases:
  - requests: 20_000_000
    rate: 24_250
    operations: {get: 93%, add: 4%, replace: 2%}    # gets counts as get, and cas as replace
    popularity: {zipf: 1.2117}
