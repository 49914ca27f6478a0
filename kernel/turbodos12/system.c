/* TurboDOS 1.22, which has what later became the T-functions among its C-functions. */
#include "kernel/guest_system.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/bios.h"
#include "kernel/turbodos/fcb.h"
#include "kernel/turbodos/functions.h"
#include "kernel/turbodos/z80_machine.h"

enum {
    BDOS_VERSION = 0x30,
    TURBODOS_VERSION = 0x12,
    LAST_FUNCTION = 127,
    EXTENT_MASK_FORCED = 0x40,
    LOG_OFF = 0xff,
    SAME_DRIVE = 0xff,
    CODE_END_OF_FILE = 1,
    CODE_UNWRITTEN_DATA = 2,
};

struct state {
    bool has_logged_on;
};

static struct state *state_of(const struct call *call)
{
    return machine_of(call)->program->state;
}

static void return_version(struct call *call)
{
    call_return(call, BDOS_VERSION);
}

/* Function 111 takes no drive: LOGON selects the account's afterwards, and it must last. */
static void select_drive(struct call *call)
{
    struct process *process = call->process;

    c_select_disk(call);
    if (state_of(call)->has_logged_on && kernel_volume(process->kernel, process->drive))
        process->slave->logon.drive = process->drive;
}

/* Both attributes ask for whichever of exclusive and permissive is not the default. */
static void open_file(struct call *call)
{
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    if (fcb.attributes & INTERFACE_F5 && fcb.attributes & INTERFACE_F6 &&
        open_mode_default(call->process) == OPEN_EXCLUSIVE)
        call->mode = OPEN_PERMISSIVE;
    c_open_file(call);
}

static void read_next_record(struct call *call)
{
    struct open_file *file;
    struct fcb fcb;

    c_read_sequential(call);
    if (call->out.a != CODE_END_OF_FILE || call->fault != FILE_OK)
        return;
    fcb_fetch(&fcb, call);
    if (file_use(call->process, &fcb.ref, &file) == FILE_OK &&
        !(file->shared->info.attributes & ATTRIBUTE_FIFO) &&
        fcb_position(&fcb) < file->shared->info.records)
        call_return(call, CODE_UNWRITTEN_DATA);
}

/* E means nothing yet, so it may hold anything. */
static void chain_to_program(struct call *call)
{
    call->in.de = 0;
    c_chain_to_program(call);
}

static void return_allocation_info(struct call *call)
{
    t_return_allocation_info(call);
    call->out.a &= ~EXTENT_MASK_FORCED;
}

static void log_on_log_off(struct call *call)
{
    call->in.de = word_of(SAME_DRIVE, low_byte(call->in.de));
    t_log_on_log_off(call);
    state_of(call)->has_logged_on = low_byte(call->in.de) != LOG_OFF && !call->out.a;
}

static void return_serial_number(struct call *call)
{
    t_return_serial_number(call);
    call->out.bc = word_of(high_byte(call->out.bc), TURBODOS_VERSION);
}

static const struct function_table functions = {
    .prefix = "TD12",
    .base = &c_functions,
    .functions = {
        [12] = {"Return BDOS Version", return_version, TAKES_NOTHING},
        [14] = {"Select Default Drive", select_drive, TAKES_E},
        [15] = {"Open File", open_file, TAKES_FCB},
        [20] = {"Read Next Record", read_next_record, TAKES_FCB},
        [44] = {"Set Multi-Sector Count", NULL, TAKES_E},
        [47] = {"Chain to Program", chain_to_program, TAKES_NOTHING},
        [74] = {"Return Disk Allocation Information", return_allocation_info, TAKES_REGISTERS},
        [75] = {"Return Physical Disk Information", t_return_physical_info, TAKES_REGISTERS},
        [76] = {"Set/Return Print Mode", t_get_set_print_mode, TAKES_REGISTERS},
        [77] = {"Signal End-of-Print-Job", t_signal_end_of_print, TAKES_NOTHING},
        [78] = {"Set/Return De-Spool Mode", t_get_set_despool_mode, TAKES_REGISTERS},
        [79] = {"Queue a Print File", t_queue_print_file, TAKES_FCB},
        [83] = {"Set Date and Time", t_set_date_and_time, TAKES_REGISTERS},
        [84] = {"Return Date and Time", t_get_date_and_time, TAKES_REGISTERS},
        [85] = {"Set/Return Drive Status", t_get_set_drive_status, TAKES_DE},
        [86] = {"Physical Disk Access", t_physical_disk_access, TAKES_DE},
        [87] = {"Return Comm Channel Status", t_get_comm_channel_status, TAKES_DE},
        [88] = {"Comm Channel Input", t_comm_channel_input, TAKES_DE},
        [89] = {"Comm Channel Output", t_comm_channel_output, TAKES_DE},
        [90] = {"Set Comm Channel Baud Rate", t_set_comm_baud_rate, TAKES_DE},
        [91] = {"Return Comm Channel Baud Rate", t_get_comm_baud_rate, TAKES_DE},
        [92] = {"Set Modem Controls", t_set_modem_controls, TAKES_DE},
        [93] = {"Return Modem Status", t_get_modem_status, TAKES_DE},
        [96] = {"Set Buffer Parameters", t_set_buffer_parameters, TAKES_DE},
        [97] = {"Return Buffer Parameters", t_get_buffer_parameters, TAKES_NOTHING},
        [98] = {"Activate Do-File", t_activate_do_file, TAKES_FCB},
        [99] = {"Disable/Enable Autoload", t_disable_enable_autoload, TAKES_E},
        [108] = {"Send Command Line", t_send_command_line, TAKES_DE},
        [109] = {"Set Error Intercept Address", t_set_error_address, TAKES_DE},
        [110] = {"Set Abort Intercept Address", t_set_abort_address, TAKES_DE},
        [111] = {"Log-On/Log-Off", log_on_log_off, TAKES_E},
        [112] = {"Lock/Unlock Drive", t_lock_unlock_drive, TAKES_DE},
        [113] = {"Load Program", t_load_file, TAKES_FCB},
        [114] = {"Rebuild Disk Allocation Map", t_rebuild_disk_map, TAKES_E},
        [115] = {"Flush/Free Buffers", t_flush_free_buffers, TAKES_DE},
        [118] = {"Remote Console Input/Output", t_remote_console_io, TAKES_NOTHING},
        [119] = {"Return TurboDOS Serial Number", return_serial_number, TAKES_REGISTERS},
        [120] = {"Set Compatibility Flags", t_set_compatibility_flags, TAKES_E},
        [121] = {"Allocate Memory Segment", t_allocate_memory, TAKES_DE},
        [122] = {"De-Allocate Memory Segment", t_deallocate_memory, TAKES_DE},
        [123] = {"Send Inter-Process Message", t_send_message, TAKES_REGISTERS},
        [124] = {"Receive Inter-Process Message", t_receive_message, TAKES_DE},
        [125] = {"Delay Process", c_delay, TAKES_DE},
        [126] = {"Create Process", t_create_process, TAKES_REGISTERS},
        [127] = {"User-Defined Function", t_user_defined_function, TAKES_REGISTERS},
    }};

static enum file_status run_program(struct process *process, const struct program *program)
{
    static const struct z80_system system = {
        .functions = &functions, .bios = &bios_functions, .last_function = LAST_FUNCTION};

    return z80_machine_run(process, program, &system, &(struct state){0});
}

const struct guest_system turbodos12_system = {.name = "TD12", .run = run_program};
