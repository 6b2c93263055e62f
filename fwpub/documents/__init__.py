"""What customers read, free of any one medium, and the files that they download."""
