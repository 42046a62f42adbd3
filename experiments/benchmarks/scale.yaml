# A billion requests whose new keys fill 256 GiB twice. With --limit 10000000 it does the same to a hundredth of that.
version: 1
summary: Sets of 560 M new keys of 1 KiB, mixed with Zipf gets

keys:
  new: {count: 1_000_000_000, value_size: 1KiB}
  popular: {count: 1_000_000, value_size: 1KiB}

phases:
  - requests: 1_000_000_000
    rate: 100_000
    traffic:
      - {share: 56%, keys: new, operations: set, popularity: sequential}
      - {share: 44%, keys: popular, operations: get, popularity: {zipf: 0.9}}
