"""Random Mochi programs whose output is known, as a test of the whole compiler.

typesystem, syntax                          what a program is
scope, expressions, statements, generator   a seed becomes a program
printer                                     a program becomes source text
values, evaluator                           a program becomes its expected output
validity, shrinker                          a program becomes a smaller one with the same fault
campaign                                    programs meet the compiler
"""
