libmochic_a_SOURCES += \
    passes/java/link_externs.c \
    passes/java/share_links.c \
    passes/java/wrap_exports.c
