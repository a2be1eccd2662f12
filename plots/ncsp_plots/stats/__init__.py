"""Intervals and bounds, on plain numbers."""
