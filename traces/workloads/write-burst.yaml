# For watching the OPS pool grow and shrink, on about 256 MiB of flash.
version: 1
summary: Light load, a 5-second burst of new keys at 100,000 a second, then light load again

keys:
  steady: {count: 100_000, key_size: 20, value_size: 1000}
  new: {count: 500_000, key_size: 20, value_size: 1000}

phases:
  - &light
    duration: 10m
    rate: 1000
    keys: steady
    operations: {get: 30%, set: 70%}
    popularity: uniform
  - {name: burst, duration: 5s, rate: 100_000, keys: new, operations: set, popularity: sequential}
  - *light
