name: Umlage
kind: step
unit: ct/kWh
