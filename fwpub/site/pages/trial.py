"""The data of "try it yourself", which a price sheet loads when a reader opens it."""

import json

from fwpub.site.context import File, Output, Part
from fwpub.statement import addresses
from fwpub.statement.tariff import TariffStatements


class TrialData(Part):
    def tariff(self, statements: TariffStatements) -> Output:
        if data := statements.trial_data:
            text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
            yield File(addresses.trial_data(statements.tariff.id), text.encode("utf-8"))
