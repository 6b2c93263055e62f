name: fwpub einrichten
description: Installiert fwpub aus der Quelle, die in .github/requirements.txt steht.
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version-file: .github/python-version
    # "cache: pip" von setup-python höbe nur die Downloads auf, und nicht die installierten Bibliotheken.
    - id: libraries
      uses: actions/cache/restore@v5
      continue-on-error: true
      with:
        path: ${{ runner.temp }}/python
        key: bibliotheken-${{ runner.arch }}-${{ steps.python.outputs.python-version }}-${{ hashFiles('.github/requirements.txt', 'requirements.txt') }}
    # fwpub selbst kommt jedes Mal neu aus seiner Quelle: pip behielte sonst ein altes mit derselben Versionsnummer.
    - name: fwpub installieren
      shell: bash
      run: | # zizmor: ignore[github-env]
        folder="$RUNNER_TEMP/python"
        pip=("$folder/bin/python" -m pip --quiet --disable-pip-version-check)
        "${pip[@]}" uninstall --yes fwpub 2> /dev/null || python -m venv --clear "$folder"
        if ! "${pip[@]}" install --requirement .github/requirements.txt; then
          echo "::error::fwpub ließ sich nicht installieren. Prüfen Sie, ob die Quelle in .github/requirements.txt ohne Anmeldung erreichbar ist."
          exit 1
        fi
        echo "$folder/bin" >> "$GITHUB_PATH"
    - if: ${{ steps.libraries.outputs.cache-hit != 'true' }}
      uses: actions/cache/save@v5
      continue-on-error: true
      with:
        path: ${{ runner.temp }}/python
        key: ${{ steps.libraries.outputs.cache-primary-key }}
