"""`approval`: what a second person is shown, and who may not be that person."""
