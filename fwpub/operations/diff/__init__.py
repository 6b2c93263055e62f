"""`diff` and `report`: how two states of a project differ."""
