EXTRA_DIST += tools/harness
