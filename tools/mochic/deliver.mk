mochic_SOURCES += tools/mochic/deliver.c
