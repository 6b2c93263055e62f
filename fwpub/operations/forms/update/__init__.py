"""The form for running a project: values, confirmations, network figures, amounts and rebasings."""
