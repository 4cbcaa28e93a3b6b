libmochic_a_SOURCES += \
    passes/java/link_externs.c \
    passes/java/wrap_exports.c
