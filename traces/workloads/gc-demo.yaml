# Shows how GC policies differ on 256 MiB of flash. The live data always fits, except in the burst.
# A policy that drops old slabs loses the cold keys; one that only copies falls behind in the burst.
version: 1
summary: Cold keys, overwritten hot keys and a short burst; tells GC policies apart on 256 MiB of flash

keys:
  cold:                 # 60 MB, written once
    count: 60_000
    key_size: 20
    value_size: &about_1kb {uniform: {min: 900, max: 1060}}
  hot:                  # 30 MB, overwritten all the time
    count: 30_000
    key_size: 20
    value_size: *about_1kb
  burst:                # 180 MB, never read
    count: 180_000
    key_size: 20
    value_size: *about_1kb

phases:
  - {name: load cold, requests: 60_000, rate: 4000, keys: cold, operations: set, popularity: sequential}
  - {name: load hot, requests: 30_000, rate: 4000, keys: hot, operations: set, popularity: sequential}

  - name: calm          # writes about 1.2 GB, which fills the device several times
    requests: 2_000_000
    rate: 4000
    traffic: &calm
      - {share: 95%, keys: hot, operations: {set: 65%, get: 35%}, popularity: uniform}
      # Nothing writes a cold key back after a miss, so one that GC drops stays lost.
      - {share: 5%, keys: cold, operations: get, popularity: uniform, fill: false}

  - {name: burst, requests: 180_000, rate: 60_000, keys: burst, operations: set, popularity: sequential}

  - {name: calm again, requests: 730_000, rate: 4000, traffic: *calm}
