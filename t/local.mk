## The longest come first, for `make -j check`.
TESTS += t/cli/run t/limits/run t/whole-programs t/random-programs t/passes/run tools/fuzz/selftest
EXTRA_DIST += t/cli t/limits t/passes t/random-programs t/total t/whole-programs

include t/programs/local.mk
include t/unit/local.mk
