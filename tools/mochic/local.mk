bin_PROGRAMS += mochic
mochic_SOURCES = \
    tools/mochic/arguments.c \
    tools/mochic/command.h \
    tools/mochic/compilation.c \
    tools/mochic/compilation.h \
    tools/mochic/compile.c \
    tools/mochic/dumps.c \
    tools/mochic/dumps.h \
    tools/mochic/guard.c \
    tools/mochic/guard.h \
    tools/mochic/main.c \
    tools/mochic/output.c \
    tools/mochic/output.h \
    tools/mochic/plan.c \
    tools/mochic/subprocess.c \
    tools/mochic/subprocess.h
nodist_mochic_SOURCES =
mochic_LDADD = libmochic.a $(ZIP_LIBS)
EXTRA_DIST += tools/mochic/embed

include tools/mochic/deliver.mk
