"""The texts that a supplier's site must hold."""

from collections.abc import Iterator

from fwpub.checks.duties import duty
from fwpub.checks.links import is_empty_file
from fwpub.checks.scope import Scope
from fwpub.model.findings import Finding
from fwpub.model.language import _


def imprint(scope: Scope) -> Iterator[Finding]:
    message = _('The site has no imprint. Write it in {folder}/ or give its address, as "imprint" under "legal".')
    return _required(scope, "imprint", "imprint-missing", message)


def privacy_notice(scope: Scope) -> Iterator[Finding]:
    message = _(
        'The site has no privacy notice. Write it in {folder}/ or give its address, as "privacy" under "legal".'
    )
    return _required(scope, "privacy", "privacy-missing", message)


def supply_terms(scope: Scope) -> Iterator[Finding]:
    message = _(
        "The site lacks the general supply terms. Put them in {folder}/ or give their address, "
        'as "terms" under "legal".'
    )
    if scope.serves_consumers():
        yield from _required(scope, "terms", "terms-missing", message)


def dispute_notice(scope: Scope) -> Iterator[Finding]:
    message = _(
        "The site does not say whether you take part in consumer conciliation. Name the statement "
        'as "disputes" under "legal", or give your exemption as the reason of a waiver.'
    )
    if scope.serves_consumers():
        yield from _required(scope, "disputes", "dispute-notice-missing", message)


def price_in_force(scope: Scope) -> Iterator[Finding]:
    if any(tariff.in_force(scope.today) and not tariff.is_internal for tariff in scope.tariffs.values()):
        return
    if scope.tariffs_are_whole and scope.serves_consumers():
        message = _(
            "No tariff is in force on {day}, so the site shows no current price. "
            'Add one in data/tariffs, or correct "valid_from" or "valid_until".'
        )
        yield duty("terms-missing", message.format(day=scope.today), scope.utility.location)


def _required(scope: Scope, key: str, code: str, message: str) -> Iterator[Finding]:
    link, folder = scope.utility.legal.get(key), scope.own_files.folder
    if link is None:
        yield duty(code, message.format(folder=folder), scope.utility.location)
    elif is_empty_file(scope, link.target):
        message = _("The file {folder}/{path} is empty. Fill it in.")
        yield duty(code, message.format(folder=folder, path=link.target), link.location)
