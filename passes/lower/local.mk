libmochic_a_SOURCES += \
    passes/lower/choose_representations.c \
    passes/lower/chunk_lists.c \
    passes/lower/declare_records.c \
    passes/lower/derive_equality.c \
    passes/lower/flatten/flatten.h \
    passes/lower/flatten/flatten_expressions.c \
    passes/lower/flatten/statements.c \
    passes/lower/flatten/values.c \
    passes/lower/gather_classes.c \
    passes/lower/interfaces.c \
    passes/lower/interfaces.h \
    passes/lower/lower_builtins.c \
    passes/lower/lower_loops.c \
    passes/lower/name_records.c \
    passes/lower/negation.c \
    passes/lower/negation.h \
    passes/lower/outline_loops.c \
    passes/lower/select_interfaces.c \
    passes/lower/share_links.c \
    passes/lower/tidy_jumps.c
