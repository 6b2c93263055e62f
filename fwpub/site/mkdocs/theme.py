"""Makes Material the frame of the generated pages."""

import os
from functools import partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader
from mkdocs.theme import Theme

from fwpub.site.template_cache import cache_for


def adapt(theme: Theme) -> None:
    frame = str(Path(__file__).with_name("frame"))
    if frame not in theme.dirs:
        theme.dirs.insert(1 if theme.custom_dir else 0, frame)
    theme["language"] = "de"
    theme["features"] = []  # they need the theme's script, and some write to the device
    theme.static_templates.discard("sitemap.xml")  # it would list the utility's own pages alone
    theme.get_env = partial(_environment, theme)  # type: ignore[method-assign]


def _environment(theme: Theme) -> Environment:
    environment = Theme.get_env(theme)
    environment.loader, environment.bytecode_cache = _Loader(theme.dirs), cache_for(environment)
    return environment


class _Loader(FileSystemLoader):
    def list_templates(self) -> list[str]:
        """Without hidden folders. MkDocs would go through Material's thousands of icons, only to drop them."""
        found: set[str] = set()
        for top in self.searchpath:
            for folder, folders, names in os.walk(top):
                folders[:] = (name for name in folders if not name.startswith("."))
                found |= {Path(folder, name).relative_to(top).as_posix() for name in names}
        return sorted(found)
