# The mix that CacheLib splits between its sets and its log: most requests are for small objects, and most bytes are
# in large ones.
version: 1
summary: Nine requests in ten for about 200 B, the rest for about 8 KB; a fifth are sets, Zipf 0.9

keys:
  small: {count: 400_000, key_size: 20, value_size: {lognormal: {mean: 180, sigma: 0.5, max: 900}}}
  large: {count: 200_000, key_size: 20, value_size: {lognormal: {mean: 8000, sigma: 0.4, max: 30_000}}}

phases:
  - requests: 3_000_000
    rate: 2000
    traffic:
      - {share: 90%, keys: small, operations: {get: 80%, set: 20%}, popularity: {zipf: 0.9}}
      - {share: 10%, keys: large, operations: {get: 80%, set: 20%}, popularity: {zipf: 0.9}}
