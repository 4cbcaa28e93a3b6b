# One non-recursive build. Each folder's local.mk adds to the variables that start here.
AM_CPPFLAGS = -I$(top_builddir) -I$(top_srcdir) -D_XOPEN_SOURCE=700 $(ZIP_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wno-missing-field-initializers $(WERROR)
ARFLAGS = cr

lib_LIBRARIES = libmochic.a
libmochic_a_SOURCES =
nodist_libmochic_a_SOURCES =
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
MAINTAINERCLEANFILES =
EXTRA_DIST = LICENSE
TESTS =

AM_TESTS_ENVIRONMENT = export MOCHIC='$(abs_top_builddir)/mochic';

include ir/local.mk
include grammar/local.mk
include passes/local.mk
include runtime-java/local.mk
include tools/irgen/local.mk
include tools/mochic/local.mk
include t/local.mk
