"""Benchmarks. Every figure that matters is a ratio of commands timed side by side in one run."""
