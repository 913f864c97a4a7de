title: Truck range, next release
model: next.vs
baseline: range.vs
describe: true
health: true
changes: true
parts: parts.csv
orders: orders.csv
demand: true
by: month
scopes:
  - name: Cab
    variables: [market, cab, heater]
    demand: true
