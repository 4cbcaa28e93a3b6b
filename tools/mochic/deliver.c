#include "tools/mochic/command.h"

void deliver(Ir *ir, Command *command, const Node *program)
{
    (void)command;
    (void)program;
    ir_fault(ir, "there is no emitter");
}
