site_name: Test
docs_dir: site_src
theme:
  name: material
  palette: {primary: "#ffdd00"}
plugins: [fwpub]
