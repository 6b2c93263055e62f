site_name: Stadtwerke Musterstadt
site_url: https://example.org/fernwaerme/  # the public address, for documents, the feed and search engines
docs_dir: site_src

theme:
  name: material
  logo: logo.svg
  palette:
    primary: "#0b5c75"  # darkened for text where it would be too pale

plugins:
  - fwpub
