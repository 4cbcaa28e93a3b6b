EXTRA_DIST += tools/fuzz

# Built by tools/fuzz/libfuzzer, which configures for clang and the sanitizers.
EXTRA_PROGRAMS = fuzz-source fuzz-dump
CLEANFILES += $(EXTRA_PROGRAMS)
fuzz_common = tools/fuzz/targets/mutator.c tools/fuzz/targets/target.c tools/fuzz/targets/target.h
fuzz_source_SOURCES = tools/fuzz/targets/source.c $(fuzz_common)
fuzz_source_LDADD = libmochic.a $(ZIP_LIBS)
fuzz_source_LDFLAGS = -fsanitize=fuzzer
fuzz_dump_SOURCES = tools/fuzz/targets/dump.c tools/fuzz/targets/edit_tree.c $(fuzz_common)
fuzz_dump_LDADD = $(fuzz_source_LDADD)
fuzz_dump_LDFLAGS = $(fuzz_source_LDFLAGS)
