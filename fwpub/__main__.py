"""Runs the command line for `python -m fwpub`."""

from fwpub.cli.main import main

main()
