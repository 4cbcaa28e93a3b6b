libmochic_a_SOURCES += \
    passes/reuse/buffer_strings.c \
    passes/reuse/growth.c \
    passes/reuse/growth.h \
    passes/reuse/reuse_appends.c \
    passes/reuse/writers.c \
    passes/reuse/writers.h
