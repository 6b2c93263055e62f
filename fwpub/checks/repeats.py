"""What stands in a clause file is reported once, however many tariffs extend it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from fwpub.model.findings import Finding, clause_id
from fwpub.model.language import _
from fwpub.publication.guard.findings import BACKDATED
from fwpub.publication.guard.remedies import correct_command, own_words


def once_for_each_clause(findings: Iterable[Finding]) -> list[Finding]:
    """The findings in their order. Apply waivers first: a finding that stands for several tariffs has no subject."""
    groups: dict[object, list[Finding]] = {}
    findings = list(findings)
    losses = {(each.moved.tariff, each.moved.place.file, each.moved.deleted) for each in findings if each.moved}
    # A key that several tariffs have lost at once stood in the file that they share.
    losers = Counter((file, deleted) for _tariff, file, deleted in losses)
    for number, each in enumerate(findings):
        moved = each.moved if each.level != "note" else None
        if moved and (not moved.is_guess or losers[moved.place.file, moved.deleted] > 1):
            groups.setdefault(moved.place.file, []).append(each)
        elif clause_id(each.location):
            groups.setdefault(replace(each, subject=None), []).append(each)
        else:
            groups[number] = [each]
    return [_moved(group) if isinstance(key, str) else _named(group) for key, group in groups.items()]


def _named(same: Sequence[Finding]) -> Finding:
    tariffs = [each.subject for each in same if each.subject]
    if not clause_id(same[0].location) or len(tariffs) < len(same):
        return same[0]
    concerned = _("This concerns {tariffs}.").format(tariffs=", ".join(sorted(set(tariffs))))
    return replace(same[0], message=f"{same[0].message} {concerned}", subject=None)


def _moved(findings: Sequence[Finding]) -> Finding:
    moves = sorted((each.moved for each in findings if each.moved), key=lambda each: (each.tariff, each.since))
    firsts = {each.tariff: each for each in reversed(moves)}
    gravest = min(findings, key=lambda each: (each.level != "error", each.code == BACKDATED, each.code))
    assert gravest.moved
    place, is_backdated = gravest.moved.place, gravest.code == BACKDATED
    is_narrow = all(each.prices or each.fees or each.billing for each in moves)
    command = correct_command(
        f"--clause {clause_id(place)}",
        min(each.since for each in moves),
        "Nachtrag" if is_backdated else "Berichtigung",
        prices=[name for each in moves for name in each.prices if is_narrow],
        fees=is_narrow and any(each.fees for each in moves),
        billing=is_narrow and any(each.billing for each in moves),
    )
    listed = (
        _("{tariff} from {day} ({what})").format(tariff=tariff, day=each.since, what=each.what)
        for tariff, each in sorted(firsts.items())
    )
    cause = _("This clause file now changes what was published for {tariffs}.").format(tariffs="; ".join(listed))
    if not all(each.has_price for each in moves):
        remedy = _("Undo the edit or move it to a later day. It can be confirmed only once it gives a price.")
    elif is_backdated:
        remedy = _('Undo the edit, move it to a later day, or confirm it with "{command}".') + " " + own_words()
    else:
        remedy = _('Undo the edit, date it under "changes", or run "{command}".') + " " + own_words()
    return Finding(gravest.level, gravest.code, f"{cause} {remedy.replace('{command}', command)}", place)
