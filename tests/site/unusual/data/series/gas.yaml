name: "Gas <img src=x onerror=alert(1)> {{ 7 * 7 }}"
kind: monthly
unit: 2020=100
note: "<ROOT>/ <SLOT body> {0} %s"
