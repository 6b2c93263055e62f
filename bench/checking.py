"""`fwpub check` on the example."""

from bench.measure import example, fwpub, report


def main() -> None:
    with example() as root:
        report("check --strict on the example", fwpub(root, "check", "--strict", repeat=3).seconds, " s", target=2)
