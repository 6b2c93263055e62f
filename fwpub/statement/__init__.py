"""All that is said about a sheet, worked out and worded once. Every output prints it."""
