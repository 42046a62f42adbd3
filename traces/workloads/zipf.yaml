# The shape of the benchmark trace, and the simplest file to start your own from.
version: 1
summary: 20 M gets of 4 M keys, Zipf 0.9, values of 100 to 500 B

keys:
  objects:
    count: 4_000_000
    value_size: {uniform: {min: 100, max: 500}}   # a key keeps the size that it draws

phases:
  - requests: 20_000_000
    rate: 10_000                                  # requests a second
    operations: get                               # a miss inserts the object
    popularity: {zipf: 0.9}
