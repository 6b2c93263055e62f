"""What customers were told: the records, the guard that holds the files to them, and the commands that write them."""
