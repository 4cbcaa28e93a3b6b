libmochic_a_SOURCES += \
    passes/emit/class/bytes.h \
    passes/emit/class/class_file.c \
    passes/emit/class/class_file.h \
    passes/emit/class/code.c \
    passes/emit/class/code.h \
    passes/emit/class/descriptors.c \
    passes/emit/class/descriptors.h \
    passes/emit/class/expressions.c \
    passes/emit/class/members.c \
    passes/emit/class/opcodes.h \
    passes/emit/class/pool.c \
    passes/emit/class/pool.h \
    passes/emit/class/stack_map.c \
    passes/emit/class/statements.c \
    passes/emit/emit.h \
    passes/emit/jar.c \
    passes/emit/java/calls.c \
    passes/emit/java/expressions.c \
    passes/emit/java/expressions.h \
    passes/emit/java/file.c \
    passes/emit/java/literals.c \
    passes/emit/java/statements.c \
    passes/emit/java/types.c \
    passes/emit/java/writer.c \
    passes/emit/java/writer.h \
    passes/emit/layout.c \
    passes/emit/layout.h \
    passes/emit/libraries.c \
    passes/emit/source_map.c \
    passes/emit/source_map.h

## The Java libraries are part of the compiler, so that it works wherever it is put.
nodist_libmochic_a_SOURCES += passes/emit/runtime_jar.c passes/emit/data_jar.c
CLEANFILES += passes/emit/runtime_jar.c passes/emit/data_jar.c

passes/emit/runtime_jar.c: runtime-java/mochi-runtime.jar
	@$(MKDIR_P) passes/emit
	$(AM_V_GEN)$(SHELL) $(srcdir)/tools/mochic/embed runtime_jar runtime-java/mochi-runtime.jar >$@.new && mv $@.new $@

passes/emit/data_jar.c: runtime-java/mochi-data.jar
	@$(MKDIR_P) passes/emit
	$(AM_V_GEN)$(SHELL) $(srcdir)/tools/mochic/embed data_jar runtime-java/mochi-data.jar >$@.new && mv $@.new $@
