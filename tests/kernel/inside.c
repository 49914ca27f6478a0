#include "tests/kernel/inside.h"

#include "kernel/slave_state.h"

void set_console_column(struct slave *slave, unsigned column)
{
    slave->console.column = column;
}

void hang_up_process(struct process *process)
{
    process_end(process, ENDING_HANG_UP);
}
