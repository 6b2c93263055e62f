name: M
kind: monthly
unit: 2020=100
source: {table: 1}
ended: 2030-12
