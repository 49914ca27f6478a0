/* A visit to TRSDOS-II: one command and all that it leads to, or the Ready prompt until EXIT. */
#include "kernel/trsdos/system.h"

#include "kernel/trsdos/command.h"
#include "kernel/trsdos/svc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NAME "TRSDOS"

enum {
    READY_LINE_SIZE = VIDEO_COLUMNS - 1
};

struct visit {
    struct program program; /* Its tail is the command. */
    enum trs_error *outcome;
};

static void fresh_line(struct trsdos *machine)
{
    if (machine->video.cursor % machine->video.columns)
        display_code(machine, '\r');
}

/* The housekeeping after every command. */
static void become_ready(struct trsdos *machine)
{
    struct process *process = machine->process;

    dcb_close_all(machine);
    process_release(process);
    print_end_job(process);
    polling_reset(&process->polling);
    trs_keyboard_scan(&machine->keyboard);
    if (machine->keyboard.break_due)
        *machine->next_command = machine->has_do_file = false;
    machine->keyboard.break_due = machine->keyboard.hold_on = machine->editor.active = false;
    machine->printer.line = machine->printer.column = 0;
    machine->break_routine = machine->timer_routine = machine->bank_port = 0;
    machine->timer_due = NEVER;
    machine->stop = STOP_NONE;
    strcpy(process->slave->program, NAME);
}

static bool do_file_goes_on(struct trsdos *machine)
{
    if (machine->has_do_file && !do_file_ready(&machine->do_file))
        do_file_refill(machine->process, &machine->do_file);
    return machine->has_do_file && do_file_ready(&machine->do_file);
}

/* The command is empty after BREAK. */
static void prompt(struct trsdos *machine, char command[TRS_COMMAND_SIZE])
{
    struct video *video = &machine->video;
    uint8_t count = 0;

    video->mode = video->protected_rows = video->cursor_hidden = 0;
    if (video->columns != VIDEO_COLUMNS)
        video_clear(video, VIDEO_COLUMNS);
    fresh_line(machine);
    display_format(machine, "%cTRSDOS-II Ready\r", VIDEO_ERASE_REST);
    if (read_trs_line(machine, COMMAND_BUFFER, READY_LINE_SIZE, &count))
        video_put(video, VIDEO_ERASE_REST);
    memcpy(command, byte_at(machine, COMMAND_BUFFER), count);
    command[count] = '\0';
}

/* False if there is none to come. */
static bool next_command(struct trsdos *machine, char command[TRS_COMMAND_SIZE])
{
    if (!process_proceed(machine->process))
        return false;
    if (*machine->next_command) {
        memcpy(command, machine->next_command, TRS_COMMAND_SIZE);
        *machine->next_command = '\0';
        return true;
    }
    if (!do_file_goes_on(machine) && !machine->prompts)
        return false;
    prompt(machine, command);
    return true;
}

/* Without the prompt, the first error ends it, and is returned. */
static enum trs_error obey(struct trsdos *machine)
{
    char command[TRS_COMMAND_SIZE];

    while (next_command(machine, command)) {
        enum trs_error error = trs_command_run(machine, command);
        become_ready(machine);
        if (error && !machine->prompts)
            return error;
        if (error) {
            machine->has_do_file = false;
            fresh_line(machine);
            display_format(machine, "* * ERROR %u * * %s\r", error, trs_error_text(error));
        }
        process_pause(machine->process);
    }
    return TRS_OK;
}

static enum trs_error visit_with(struct process *process, const char *command)
{
    struct trsdos *machine = allocate(sizeof *machine);

    trs_machine_init(machine, process);
    trs_printer_reset(&machine->printer);
    trs_keyboard_begin(&machine->keyboard, process);
    video_begin(&machine->video, process, process->slave->console.line->ops->terminal);
    snprintf(machine->next_command, sizeof machine->next_command, "%s", command);
    machine->prompts = !*command;
    enum trs_error error = obey(machine);
    video_refresh(&machine->video);
    picture_end(&machine->video.picture);
    trs_keyboard_end(&machine->keyboard);
    free(machine);
    return error;
}

static enum file_status run_visit(struct process *process, const struct program *program)
{
    *CONTAINER_OF(program, struct visit, program)->outcome = visit_with(process, program->tail);
    return FILE_OK;
}

static const char *run_command(struct process *process, const char *text)
{
    static const struct guest_system visiting = {.name = NAME, .run = run_visit};
    enum trs_error error = TRS_OK;
    struct visit visit = {{.tail = text, .system = &visiting}, &error};

    file_name_parse(&visit.program.ref.name, process->user, NAME);
    program_run(process, &visit.program);
    return error && !process->ending ? trs_error_text(error) : NULL;
}

/* For a program that the operator has assigned to this system. */
static enum file_status run_file(struct process *process, const struct program *program)
{
    const struct file_ref *ref = &program->ref;
    char name[FILESPEC_SIZE], command[TRS_COMMAND_SIZE];
    struct file_ref found;
    struct file_info info;
    enum file_status status = file_find(process, ref, &found, &info);

    if (status != FILE_OK)
        return status;
    filespec_format(&ref->name, ref->drive < TRS_DRIVES ? ref->drive : ANY_DRIVE, name);
    snprintf(command, sizeof command, "%s%s", name, program->tail);
    enum trs_error error = visit_with(process, command);
    if (error) {
        console_print(process, "%s <-- %s\n", name, trs_error_text(error));
        process->slave->failed = true;
    }
    return FILE_OK;
}

const struct guest_system trsdos_system = {.name = NAME, .run = run_file, .command = run_command};
