version: 1
keys:
  all: {count: 12000, value_size: {uniform: {min: 500, max: 3000}}}
phases:
  - {requests: 30000, rate: 2000, operations: {get: 60%, set: 37%, delete: 3%}, popularity: {zipf: 0.7}}
