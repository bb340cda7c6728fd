"""A document in each format, by way of pandoc."""
