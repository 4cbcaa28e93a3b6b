## The longest come first, for `make -j check`.
TESTS += t/whole-programs t/cli/run t/large-programs t/random-programs t/passes/run tools/fuzz/selftest
EXTRA_DIST += $(filter-out %/unit,$(wildcard $(srcdir)/t/*))

include t/programs/local.mk
include t/unit/local.mk
