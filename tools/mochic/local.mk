bin_PROGRAMS += mochic
mochic_SOURCES = tools/mochic/command.h tools/mochic/deliver.c tools/mochic/main.c
mochic_LDADD = libmochic.a $(ZIP_LIBS)
