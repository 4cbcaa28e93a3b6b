EXTRA_DIST += tools/fuzz
