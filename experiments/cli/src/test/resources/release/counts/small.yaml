version: 1
keys:
  all: {count: 60000, value_size: {uniform: {min: 50, max: 400}}}
phases:
  - {requests: 30000, rate: 500, operations: {get: 80%, set: 20%}, popularity: {zipf: 0.6}}
