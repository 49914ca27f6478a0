#include "kernel/program.h"

#include "kernel/comm.h"
#include "kernel/guest_system.h"
#include "kernel/master.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"

enum file_status program_run(struct process *process, const struct program *program)
{
    struct slave *slave = process->slave;

    if (slave->memory_is_stale)
        slave_wipe_memory(slave);
    file_name_format(&program->ref.name, slave->program);
    process->compat = process->kernel->settings.compat;
    const struct guest_system *system =
        program->system ? program->system : guest_system_for(process->kernel, &program->ref);
    enum file_status status = system->run(process, program);

    if (status == FILE_OK)
        print_end_job(process);
    process_release(process);
    comm_release(slave);
    console_set_transparency(&slave->console, TRANSLATED);
    console_flush(&slave->console);
    console_notify(&slave->console, LINE_PROGRAM_ENDED);
    master_detach(process);
    polling_reset(&process->polling);
    process->ignoring_errors = false;
    process->user = slave->logon.user;
    process->drive = slave->logon.drive;
    slave->console.style = READ_COOKED;
    *slave->program = '\0';
    if (slave->memory_is_stale)
        slave_wipe_memory(slave);
    return status;
}
