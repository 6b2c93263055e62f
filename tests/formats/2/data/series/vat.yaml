name: Umsatzsteuer
kind: step
unit: Prozent
