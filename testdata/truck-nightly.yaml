# A nightly check of the whole range. Run it with: ./variscope report testdata/truck-nightly.yaml
title: Truck range, nightly check
model: truck.vs
baseline: truck-2025.vs
health: true
changes: true
parts: truck-parts.csv
orders: truck-orders.csv

scopes:
  - name: Engine mounts
    variables: [cab, engine]
    designs: truck-mounts.csv
    ranges: [price, kerb_weight]

outputs:
  - ../target/reports/nightly.xlsx
  - ../target/reports/nightly.html
