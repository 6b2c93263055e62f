"""Each module writes one part of the site. `fwpub.site.generation` lists them."""
