"""The stylesheet, the scripts and the tab icon."""

from importlib.resources import files

from fwpub.site.context import File, Output, Part

ICON = "assets/icon.svg"


class Assets(Part):
    def finish(self) -> Output:
        yield File("assets/fwpub.css", self.site.look.stylesheet().encode("utf-8"))
        yield File(ICON, self.site.look.icon().encode("utf-8"))
        for source in (files("fwpub.site") / "assets").iterdir():
            if source.name.endswith(".js"):
                yield File(f"assets/{source.name}", source.read_text(encoding="utf-8").encode("utf-8"))
