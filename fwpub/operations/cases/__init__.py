"""What a year costs the standard cases, for `fwpub cases`."""
