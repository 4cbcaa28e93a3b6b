#include "passes/emit/emit.h"

JavaSource emit_java(Ir *ir, const Node *program)
{
    (void)program;
    ir_fault(ir, "there is no Java emitter");
}
