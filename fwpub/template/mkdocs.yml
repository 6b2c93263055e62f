site_name: Stadtwerke Beispiel
# Die öffentliche Adresse der Website. Sie steht in den PDF-Dateien und im Feed.
# Für GitHub Pages ist nichts zu tun: Der Workflow setzt FWPUB_SITE_URL.
# Liegt die Website woanders, ersetzen Sie die Adresse in den Anführungszeichen.
site_url: !ENV [FWPUB_SITE_URL, "https://example.org/fernwaerme/"]
docs_dir: site_src

theme:
  name: material
  # logo: logo.svg        # eine Datei in site_src/
  palette:
    primary: "#0b5c75"    # Ihre Hausfarbe, in Anführungszeichen

plugins:
  - fwpub
