libmochic_a_SOURCES += \
    passes/jvm/assign_names.c \
    passes/jvm/choose_pieces.c \
    passes/jvm/code_size.c \
    passes/jvm/code_size.h \
    passes/jvm/java_names.c \
    passes/jvm/java_names.h \
    passes/jvm/name_space.c \
    passes/jvm/name_space.h \
    passes/jvm/pack_arguments.c \
    passes/jvm/spill_locals.c \
    passes/jvm/split_classes.c \
    passes/jvm/split_literals.c \
    passes/jvm/split_methods.c \
    passes/jvm/split_switches.c \
    passes/jvm/support.c \
    passes/jvm/support.h
