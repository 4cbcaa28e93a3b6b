libmochic_a_SOURCES += \
    passes/optimize/beta.c \
    passes/optimize/beta.h \
    passes/optimize/lower_pipelines.c \
    passes/optimize/pipeline.c \
    passes/optimize/pipeline.h \
    passes/optimize/wrap_overflow.c
