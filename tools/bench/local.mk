EXTRA_DIST += tools/bench
