"""Compiles many Mochi programs, runs them in few JVMs and judges what they print."""
