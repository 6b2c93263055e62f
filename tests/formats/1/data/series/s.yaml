name: S
kind: step
unit: EUR
