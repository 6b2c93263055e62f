site_name: Stadtwerke Musterstadt
# The public address, for documents, the feed and search engines.
site_url: !ENV [FWPUB_SITE_URL, "https://example.org/fernwaerme/"]
docs_dir: site_src

theme:
  name: material
  logo: logo.svg
  palette:
    primary: "#0b5c75"  # darkened for text where it would be too pale

plugins:
  - fwpub
