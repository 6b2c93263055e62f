"""The statements of a project's tariff, without building a site."""

from datetime import date

from fwpub.project import load_project
from fwpub.statement.context import Context
from fwpub.statement.sheet import statement_on
from fwpub.statement.tariff import TariffStatements


def context_of(root, today, tariff="t"):
    project = load_project(root, date.fromisoformat(today))
    project.require_sound()
    return Context(project.timeline(tariff), project.series, project.today)


def statements_of(root, today, tariff="t"):
    return TariffStatements(context_of(root, today, tariff))


def statement_of(root, today, tariff="t"):
    return statement_on(context_of(root, today, tariff), date.fromisoformat(today))


def plain(text):
    return text.replace("\u00a0", " ")
