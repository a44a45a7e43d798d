"""Variation operators and local searches. Each is written once, keeps its state in a struct, and resumes."""
