name: fwpub einrichten
description: Installiert fwpub aus der Quelle, die in .github/requirements.txt steht.
runs:
  using: composite
  steps:
    - uses: actions/setup-python@v6
      with:
        python-version-file: .github/python-version
    - name: fwpub installieren
      shell: bash
      run: |
        if ! python -m pip install --quiet --disable-pip-version-check --requirement .github/requirements.txt; then
          echo "::error::fwpub ließ sich nicht installieren. Prüfen Sie, ob die Quelle in .github/requirements.txt ohne Anmeldung erreichbar ist."
          exit 1
        fi
