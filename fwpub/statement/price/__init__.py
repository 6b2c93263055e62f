"""What is said about one price: its amounts, its working, and why it changed."""
