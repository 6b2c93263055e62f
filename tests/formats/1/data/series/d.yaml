name: D
kind: daily
unit: EUR
calendar: eex
closed: [2024-05-06]
republish: false
