"""The framework that every YAML file is read with: a tree of texts, and shapes that turn it into values."""
