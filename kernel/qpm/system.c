/* QP/M 2.7: CP/M 2.2 with time stamps, and a search for the files that are opened. */
#include "kernel/cpm22/system.h"
#include "kernel/cpm22/allocation.h"
#include "kernel/cpm22/editor.h"
#include "kernel/guest_system.h"
#include "kernel/qpm/functions.h"
#include "kernel/turbodos/drive_calls.h"

#include <sys/param.h>

enum {
    QDOS_VERSION = 0x27,
    LAST_FUNCTION = 43,
};

static void print_string(struct call *call)
{
    c_print_string(call);
    for (uint32_t i = 0; i < SEGMENT_SIZE && call->segment[call->out.de] != '$'; i++)
        call->out.de++;
}

static void read_console_buffer(struct call *call)
{
    editor_read_buffer(call, EDIT_ON_SCREEN);
}

static void return_version(struct call *call)
{
    call_return(call, QDOS_VERSION);
}

/* Programs size their tables by the directory, so it is shown as small as it truthfully can be. */
static void get_dpb_address(struct call *call)
{
    bool fits = stamp_file_covers(call->process, call->process->drive);

    allocation_give_parameters(call, fits ? STAMP_FILE_ENTRIES : UINT32_MAX);
}

static void compute_free_space(struct call *call)
{
    struct volume_geometry geometry;

    if (call_geometry(call, call->process->drive, &geometry))
        call_return(call, MIN(geometry.free_blocks << geometry.block_shift, UINT16_MAX));
}

static const struct function_table functions = {
    .prefix = "QPM",
    .base = &cpm22_functions,
    .functions = {
        [9] = {"Print String", print_string, TAKES_DE},
        [10] = {"Read Console Buffer", read_console_buffer, TAKES_DE},
        [12] = {"Return Version Number", return_version, TAKES_NOTHING},
        [15] = {"Open File", q_open_file, TAKES_FCB},
        [16] = {"Close File", q_close_file, TAKES_FCB},
        [19] = {"Delete File", q_delete_file, TAKES_FCB},
        [20] = {"Read Sequential", q_read_sequential, TAKES_FCB},
        [21] = {"Write Sequential", q_write_sequential, TAKES_FCB},
        [22] = {"Make File", q_make_file, TAKES_FCB},
        [23] = {"Rename File", q_rename_file, TAKES_FCB},
        [30] = {"Set File Attributes", q_set_file_attributes, TAKES_FCB},
        [31] = {"Get DPB Address", get_dpb_address, TAKES_NOTHING},
        [33] = {"Read Random", q_read_random, TAKES_FCB},
        [34] = {"Write Random", q_write_random, TAKES_FCB},
        [35] = {"Compute File Size", q_compute_file_size, TAKES_FCB},
        [38] = {"Get Time/Date", q_get_time_date, TAKES_DE},
        [39] = {"Set File Time/Date", q_set_file_time_date, TAKES_FCB},
        [40] = {"Write Random Zero Fill", q_write_random, TAKES_FCB},
        [41] = {"Set/Get Default Drive", q_set_get_default_drive, TAKES_E},
        [42] = {"Set/Get Default User", q_set_get_default_user, TAKES_E},
        [43] = {"Compute Free Space", compute_free_space, TAKES_NOTHING},
    }};

static enum file_status run_program(struct process *process, const struct program *program)
{
    static const struct z80_system system = {
        .functions = &functions,
        .bios = &cpm22_bios_functions,
        .last_function = LAST_FUNCTION,
        .own_area_size = ALLOCATION_VECTOR_SIZE,
        .any_key_resumes = true,
    };
    struct qpm qpm = {0};
    enum file_status status = z80_machine_run(process, program, &system, &qpm);

    stamp_file_free(&qpm.stamp_file);
    return status;
}

const struct guest_system qpm_system = {.name = "QPM", .run = run_program};
