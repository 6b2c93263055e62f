name: X
kind: monthly
unit: 2020=100
