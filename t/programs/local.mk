EXTRA_DIST += t/programs
