TESTS += t/passes/run
EXTRA_DIST += t/passes
