libmochic_a_SOURCES += \
    passes/jvm/assign_names.c \
    passes/jvm/java_names.c \
    passes/jvm/java_names.h
