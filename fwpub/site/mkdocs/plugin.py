"""The plugin for MkDocs, and `build` and `serve` for the command line."""

import logging
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from jinja2 import Environment
from markupsafe import Markup
from mkdocs.commands.build import build as run_mkdocs
from mkdocs.commands.build import get_context
from mkdocs.config.base import Config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort, ConfigurationError, PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.files import Files, InclusionLevel
from mkdocs.structure.nav import Link, Navigation
from mkdocs.structure.pages import Page
from mkdocs.theme import Theme
from mkdocs.utils import CountHandler, get_theme_dir

from fwpub.model.findings import DataError, Finding, error
from fwpub.model.language import _
from fwpub.project import load_project
from fwpub.reading.own_files import SETTINGS, USUAL_FOLDER
from fwpub.site.context import Options, Site
from fwpub.site.mkdocs import framing, preview, settings
from fwpub.site.mkdocs.theme import adapt
from fwpub.site.mkdocs.writing import write_site
from fwpub.site.rendering import ROOT
from fwpub.storage.files import inside
from fwpub.storage.site_folder import SiteFolder

log = logging.getLogger("mkdocs.plugins.fwpub")
_LEFT_OUT = (InclusionLevel.EXCLUDED, InclusionLevel.DRAFT)
Report = Callable[[list[Finding]], None]


class _NoSettings(Config):  # type: ignore[no-untyped-call]
    """Logo and colour are the theme's settings, and all else is data."""


class FwpubPlugin(BasePlugin[_NoSettings]):  # type: ignore[no-untyped-call]
    """MkDocs builds the utility's own pages into a staging folder, and the generated pages are streamed in after."""

    def __init__(self) -> None:
        self.options = Options()
        self._undo = ExitStack()

    def on_config(self, config: MkDocsConfig) -> None:
        root = Path(os.path.abspath(config.config_file_path)).parent  # noqa: PTH100 - as MkDocs does with docs_dir
        if config.theme.name != "material":
            config.theme = Theme("material", custom_dir=config.theme.custom_dir)
        adapt(config.theme)
        with self._stopping():
            project = load_project(root, self.options.on)
            sources = Path(config.docs_dir)
            settings.check_sources(root, sources, config.theme.custom_dir)
            look = settings.look(config.theme, root, sources, Path(get_theme_dir("material")))
            self._site = Site(project, self.options, look, config.site_url or None)
            # MkDocs empties `site_dir` before it builds anything, so it must never see the real one.
            self._folder = SiteFolder(root, Path(config.site_dir))
        self._undo.callback(self._folder.close)
        self._undo.callback(setattr, config, "site_dir", config.site_dir)
        config.site_dir = str(self._folder.stage)
        self._warnings = CountHandler(level=logging.WARNING)
        logging.getLogger("mkdocs").addHandler(self._warnings)
        self._undo.callback(logging.getLogger("mkdocs").removeHandler, self._warnings)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        stylesheets = (Path(get_theme_dir("material")) / "assets/stylesheets").glob("main.*.css")
        self._stylesheet = f"assets/stylesheets/{next(stylesheets).name}"
        theme = get_theme_dir("material")
        kept = Files(file for file in files if file.src_dir != theme or file.src_uri == self._stylesheet)
        hidden = self._site.project.hidden.own_files
        kept = Files(file for file in kept if file.src_dir != config.docs_dir or file.src_uri not in hidden)
        own = (file for file in kept if file.src_dir == config.docs_dir and file.inclusion not in _LEFT_OUT)
        self._site = replace(self._site, own_files={file.src_uri: file.url.removeprefix("./") for file in own})
        for warning in (*settings.broken_links(self._site), *self._site.project.clock_warnings()):
            log.warning(warning)
        return kept

    def on_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        self._nav = nav

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        entries: list[Page | Link] = [*self._nav.pages, *(item for item in self._nav.items if isinstance(item, Link))]
        links = [(entry.url, Markup(entry.title).striptags()) for entry in entries if entry.url]
        pages = (file.page for file in files.documentation_pages() if file.page and file.inclusion not in _LEFT_OUT)
        omitted = [(page.url, Markup(page.title).striptags()) for page in pages if page.url and page not in entries]
        menu, footer = (links, omitted) if config.nav else ([], links + omitted)
        if home := next((file.page for file in files.documentation_pages() if file.page and not file.page.url), None):
            self._site = replace(self._site, introduction=home.content or "")
        env.globals["fwpub"] = framing.frame_values(self._site, self._stylesheet, menu, footer)
        self._template = env.get_template("main.html")

    @event_priority(-100)  # after every other plugin has written its files
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        def render(section: str) -> str:
            context = get_context(self._nav, [], config, base_url=ROOT)
            return self._template.render(context, generated={**framing.SLOTS, "section": section})

        with self._stopping(), self._undo:
            write_site(self._site, framing.Frame(self._site, render), self._folder.stage, log.warning)
            # In strict mode MkDocs fails on a warning only after this event.
            if not (config.strict and self._warnings.get_counts()):
                self._folder.commit()

    def on_build_error(self, *, error: Exception) -> None:
        self._undo.close()

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Callable[..., None]) -> None:
        server.watch(str(self._site.project.root / "data"))

        def rebuild() -> None:
            preview.rebuild(_with_findings(builder), Path(server.root))

        server.builder = rebuild

    @contextmanager
    def _stopping(self) -> Iterator[None]:
        try:
            yield
        except (DataError, OSError) as fault:
            raise PluginError(str(fault)) from fault


def build(root: Path, out: Path | None, options: Options, report: Report, site_url: str | None = None) -> Path:
    """Returns the site's folder. Raises DataError; warnings go to `report`."""
    with settings.logged_warnings(report), TemporaryDirectory() as empty:
        config = _load_config(root, out, Path(empty))
        config.site_url = site_url or config.site_url
        if "fwpub" not in config.plugins:
            config.plugins["fwpub"] = FwpubPlugin()
        plugin = config.plugins["fwpub"]
        assert isinstance(plugin, FwpubPlugin)
        plugin.options = options
        with plugin._undo:  # on Ctrl-C, MkDocs does not call on_build_error
            _with_findings(lambda: run_mkdocs(config))()
        return Path(config.site_dir)


def serve(root: Path, port: int, options: Options, report: Report, announce: Callable[[str], None]) -> None:
    """Runs until it is interrupted. A fault in the data shows in the browser until it is mended."""
    with TemporaryDirectory(prefix="fwpub-") as temporary:
        out = Path(temporary, "site")
        mount_path = urlsplit(_load_config(root, out, Path(temporary, "none")).site_url or "/").path

        watched: set[Path] = set()

        def rebuild() -> None:
            report(preview.rebuild(lambda: build(root, out, options, report, server.url), out))
            for source in set(settings.watched(root)) - watched:  # an edit of mkdocs.yml may name another folder
                server.watch(str(source))
                watched.add(source)

        server = LiveReloadServer(rebuild, preview.HOST, port, str(out), mount_path, polling_interval=0.1)
        preview.check_port(port)
        rebuild()
        announce(server.url)
        try:
            server.serve()  # type: ignore[no-untyped-call]
        except KeyboardInterrupt:
            pass
        finally:
            server.shutdown()


def site_url(root: Path) -> str | None:
    """The site's public address, if mkdocs.yml gives one."""
    with settings.logged_warnings(lambda findings: None), TemporaryDirectory() as empty:
        return _load_config(root, None, Path(empty)).site_url or None


def _load_config(root: Path, out: Path | None, empty: Path) -> MkDocsConfig:
    """mkdocs.yml, or its defaults. `empty` stands in where the project has no pages of its own."""
    # Resolved, because MkDocs shortens ".." without regard to links.
    path = inside(root.resolve(), SETTINGS)
    config = MkDocsConfig(config_file_path=str(path))
    config.load_dict({"site_name": "fwpub", "theme": "material", "plugins": []})
    try:
        if path.is_file():
            with path.open("rb") as file:
                config.load_file(file)
        else:
            config.docs_dir = USUAL_FOLDER
    except (ConfigurationError, RecursionError) as fault:
        raise DataError(settings.fault(str(fault), root)) from None
    if isinstance(config.docs_dir, str) and not (path.parent / config.docs_dir).exists():
        empty.mkdir(exist_ok=True)
        config.docs_dir = str(empty)
    if out is not None:
        config.site_dir = str(out.absolute())
    faults, warnings = config.validate()
    for key, warning in warnings:
        log.warning(settings.fault(str(warning), root, key, "warning"))
    if faults:
        raise DataError(*(settings.fault(str(fault), root, key) for key, fault in faults))
    return config


def _with_findings(run: Callable[[], object]) -> Callable[[], None]:
    """Turns the ways in which MkDocs stops back into the findings behind them."""

    def wrapped() -> None:
        try:
            run()
        except (Abort, ConfigurationError) as stop:
            cause = stop.__context__ and stop.__context__.__cause__
            if isinstance(cause, DataError | OSError):
                raise cause from None
            message = _("MkDocs stopped: {cause} Mend mkdocs.yml or the page that it names.")
            raise DataError(error("site-settings", message.format(cause=stop.__context__ or stop))) from None

    return wrapped
