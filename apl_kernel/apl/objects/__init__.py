"""Scripted namespaces, classes and their instances."""
