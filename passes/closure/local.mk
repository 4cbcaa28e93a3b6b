libmochic_a_SOURCES += passes/closure/name_lambdas.c
