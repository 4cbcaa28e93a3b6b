libmochic_a_SOURCES += \
    passes/types/infer/infer.h \
    passes/types/infer/queries.c
