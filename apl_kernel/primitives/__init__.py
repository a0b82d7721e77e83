"""Algorithms that both languages share. Axes and indices count from 0 here."""
