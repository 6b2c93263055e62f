"""The template environment of generated pages. It knows nothing of MkDocs or its theme."""

from collections.abc import Callable, MutableMapping
from functools import cache, lru_cache
from types import SimpleNamespace
from typing import Any, Protocol, cast

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from fwpub.model.utility import is_url
from fwpub.site import charts, formulas
from fwpub.site.compiling import PlainCode
from fwpub.site.context import Site
from fwpub.site.hyphens import hyphenated
from fwpub.site.scripts import scripts_digest
from fwpub.site.template_cache import cache_for
from fwpub.statement import addresses
from fwpub.statement.notices.expiry import overdue
from fwpub.statement.price.working import ELEMENTS, HOW_TO_CHECK
from fwpub.statement.sections.headline import TOTAL_NAME
from fwpub.statement.views.glance import ZONE_LEAD, ZONE_RULE
from fwpub.statement.words import german
from fwpub.statement.words.clause_text import PENDING, STATUS_MARKS, WITHHELD

_PAGES = SimpleNamespace(**{name.lower(): path for name, path in vars(addresses).items() if name.isupper()})
_SENTENCES = SimpleNamespace(
    elements=ELEMENTS,
    how_to_check=HOW_TO_CHECK,
    pending=PENDING,
    total_name=TOTAL_NAME,
    withheld=WITHHELD,
    zone_lead=ZONE_LEAD,
    zone_rule=ZONE_RULE,
)
# Stands for the way from a page up to the site's root. Users' text is escaped, so it never holds this.
ROOT = "<ROOT>"


class Macros(Protocol):
    def __getattr__(self, name: str) -> Callable[..., Markup]: ...


def render(template: str, site: Site, **values: object) -> str:
    return _environment().get_template(template).render(values, site=site)


@cache
def macros(template: str) -> Macros:
    """A template's macros as functions. Calling one is quicker than `render`."""
    return cast(Macros, _environment().get_template(template).module)


@lru_cache(maxsize=1024)
def link(address: str) -> Markup:
    """The href of one of the site's addresses, right on any page and under any sub-path."""
    return Markup(f"{ROOT}/{escape(address)}")


def href(site: Site, target: str | None) -> str | None:
    """The href of a link in the data, or None where it leads nowhere."""
    address = site.address_of(target)
    return address if address is None or is_url(address) else link(address)


class _Environment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        return {**self.globals, **(d or {})}  # Jinja's ChainMap is walked again for each import of each page


@cache
def _environment() -> Environment:
    environment = _Environment(
        loader=PackageLoader("fwpub.site"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.code_generator_class = PlainCode
    environment.bytecode_cache = cache_for(environment)
    # Templates lay out values. They get notation, addresses and shared sentences, and nothing that could decide a fact.
    environment.globals.update(
        PAGES=_PAGES,
        SCRIPTS=scripts_digest(),
        SENTENCES=_SENTENCES,
        EXAMPLE_MARK=STATUS_MARKS["example"],
        bars=charts.bars,
        href=href,
        link=link,
        math_symbol=formulas.symbol,
        overdue=overdue,
        outlook_page=addresses.outlook,
        trial_file=addresses.trial_data,
        series_page=addresses.series,
        span=german.span,
    )
    environment.filters.update(
        day=german.day,
        figure=german.figure,
        hyphenated=hyphenated,
        long_day=german.long_day,
        percent=german.percent,
        period=german.period,
        signed=german.signed,
        status_mark=STATUS_MARKS.get,
        unit=german.unit,
    )
    return environment
