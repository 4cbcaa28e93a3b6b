mochic_SOURCES += \
    tools/mochic/deliver.c \
    tools/mochic/deliver.h \
    tools/mochic/deliver_javac.c \
    tools/mochic/deliver_jdk.c \
    tools/mochic/deliver_run.c
