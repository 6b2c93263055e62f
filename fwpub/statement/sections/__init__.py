"""What is said about a sheet's prices together, and about its fees."""
