"""The stylesheet, the scripts, the fonts and the tab icon."""

from importlib.resources import files

from fwpub.site.context import File, Output, Part
from fwpub.site.scripts import scripts

ICON = "assets/icon.svg"


class Assets(Part):
    def finish(self) -> Output:
        yield File("assets/fwpub.css", self.site.look.stylesheet().encode("utf-8"))
        yield File(ICON, self.site.look.icon().encode("utf-8"))
        for name, text in scripts().items():
            yield File(f"assets/{name}", text.encode("utf-8"))
        for source in (files("fwpub.site") / "assets").iterdir():
            if source.name.startswith("sans-"):
                yield File(f"assets/{source.name}", source.read_bytes())
