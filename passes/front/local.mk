libmochic_a_SOURCES += \
    passes/front/alpha_rename.c \
    passes/front/declarations.c \
    passes/front/desugar_pipes.c \
    passes/front/expand_shorthand.c \
    passes/front/externs.c \
    passes/front/imports.h \
    passes/front/names.c \
    passes/front/names.h \
    passes/front/package_files.c \
    passes/front/parse.c \
    passes/front/patterns.c \
    passes/front/resolve_imports.c
