"""The value model that both languages share, with its errors and limits."""
