# What is popular keeps changing, so a cache must let go of what used to be.
version: 1
summary: 90% of requests go to a 50 MB window that slides through 1 GB of keys

keys:
  objects: {count: 1_000_000, key_size: 20, value_size: 980}

phases:
  - requests: 5_000_000
    rate: 5000
    operations: {get: 90%, set: 10%}
    # The window is wholly new after 50 seconds.
    popularity: {hot_spot: {keys: 5%, requests: 90%, keys_per_second: 1000}}
