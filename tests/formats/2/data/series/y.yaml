name: Y
kind: yearly
unit: 2020=100
