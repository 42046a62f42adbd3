version: 1
keys:
  all: {count: 40000, value_size: 4000}
phases:
  - {requests: 60000, rate: 1000, operations: {get: 70%, set: 30%}, popularity: {zipf: 0.7}}
