libmochic_a_SOURCES += \
    passes/closure/analyze_escapes.c \
    passes/closure/box_cells.c \
    passes/closure/captures.c \
    passes/closure/captures.h \
    passes/closure/closure_classes.c \
    passes/closure/closure_classes.h \
    passes/closure/closures_to_classes.c \
    passes/closure/closures_to_sites.c \
    passes/closure/defunctionalize.c \
    passes/closure/free_variables.c \
    passes/closure/gather_contexts.c \
    passes/closure/lift_lambdas.c \
    passes/closure/share_closures.c
