#include "kernel/shell.h"

#include "kernel/commands.h"
#include "kernel/file_spec.h"
#include "kernel/guest_system.h"
#include "kernel/input.h"
#include "kernel/logon.h"
#include "kernel/open_file.h"
#include "kernel/program.h"
#include "kernel/rights.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"

#include <ctype.h>
#include <string.h>

/* Later commands may depend on the one that failed, so they go with it. */
static void give_up(struct process *process)
{
    char *fallback = process->slave->logon.fallback;

    commands_cancel(process->slave, SOURCE_ANY);
    if (*fallback)
        commands_push_line(process, fallback, strlen(fallback), ECHO_ALL);
    *fallback = '\0';
}

static void fail(struct process *process, const char *command, size_t length, const char *why)
{
    console_fresh_line(process);
    console_print(process, "%.*s <-- %c%s\n", (int)length, command, toupper(*why), why + 1);
    give_up(process);
    process->slave->failed = true;
}

/* Returns what is wrong with it, or NULL. */
static const char *change_place(struct process *process, const struct file_spec *spec)
{
    struct logon *logon = &process->slave->logon;

    if (spec->user != NOT_GIVEN && !rights_reach_library(process, spec->user))
        return "non-privileged user";
    if (spec->drive != NOT_GIVEN && !kernel_volume(process->kernel, spec->drive))
        return file_status_text(FILE_NOT_READY);
    if (spec->user != NOT_GIVEN)
        process->user = logon->user = spec->user;
    if (spec->drive != NOT_GIVEN)
        process->drive = logon->drive = spec->drive;
    return NULL;
}

/* The types to try, run together, for a command that gives none. */
static const char *types_for(const struct guest_system *system)
{
    return !system ? "COMCMD" : system == &turbodos86_system ? "CMD" : "COM";
}

/* Gives it the next of the types. False if none is left. */
static bool take_type(struct file_ref *ref, const char **types)
{
    if (!**types)
        return false;
    memcpy(ref->name.text + NAME_LENGTH, *types, TYPE_LENGTH);
    *types += TYPE_LENGTH;
    return true;
}

/* A privileged visitor who types DIR must not run whatever the library's owner has called DIR. */
static bool prefer_global_when_visiting(struct process *process, struct file_ref *ref,
                                        const char *types)
{
    struct file_ref global = file_ref_of(SYSTEM_DRIVE, GLOBAL_USER, ref->name.text);
    struct file_ref found;
    struct file_info info;

    if (process->user == process->slave->logon.own_user || !process_privileged(process))
        return false;
    while (take_type(&global, &types)) {
        if (file_find(process, &global, &found, &info) == FILE_OK &&
            info.attributes & ATTRIBUTE_GLOBAL) {
            *ref = global;
            return true;
        }
    }
    return false;
}

static enum file_status run_first_found(struct process *process, struct program *program,
                                        const char *types)
{
    enum file_status status = FILE_NOT_FOUND;

    while (status == FILE_NOT_FOUND && take_type(&program->ref, &types))
        status = program_run(process, program);
    return status;
}

static const char *run_named_program(struct process *process, const struct file_spec *spec,
                                     const char *tail, const struct guest_system *system)
{
    struct program program = {.tail = tail, .system = system};
    char given[TYPE_LENGTH + 1] = {0};

    memcpy(given, spec->text + NAME_LENGTH, TYPE_LENGTH);
    const char *types = *given == ' ' ? types_for(system) : given;
    program.ref = file_ref_of(spec->drive == NOT_GIVEN ? process->drive : spec->drive,
                              spec->user == NOT_GIVEN ? process->user : spec->user, spec->text);
    if (!rights_reach_globals(process, program.ref.name.user))
        return "non-privileged user";
    if (!file_name_valid(&program.ref.name))
        return "invalid command";
    if (strlen(tail) > COMMAND_TAIL_MAX)
        return "command tail too long";

    bool is_global = spec->user == NOT_GIVEN && spec->drive == NOT_GIVEN &&
                     prefer_global_when_visiting(process, &program.ref, types);
    enum file_status status =
        is_global ? program_run(process, &program) : run_first_found(process, &program, types);
    if ((status == FILE_NOT_FOUND || status == FILE_NOT_READY) && spec->drive == NOT_GIVEN &&
        program.ref.drive != SYSTEM_DRIVE) {
        program.ref.drive = SYSTEM_DRIVE;
        status = run_first_found(process, &program, types);
    }
    switch (status) {
    case FILE_OK:
    case FILE_ABORTED:
        return NULL;
    case FILE_NOT_FOUND:
        return "command not found";
    case FILE_TOO_LARGE:
        return "program too large for the TPA";
    default:
        return file_status_text(status);
    }
}

/* To upper case, with a space for each control character, and none at the end. */
static void normalise(char *command)
{
    char *end = command;

    for (char *at = command; *at; at++) {
        *at = (char)(iscntrl(*at & 0x7f) ? ' ' : toupper((unsigned char)*at));
        if (*at != ' ')
            end = at + 1;
    }
    *end = '\0';
}

/* True if a program ran. */
static bool execute(struct process *process, char *command, const struct guest_system *system)
{
    struct file_spec spec;
    const char *fault;

    normalise(command);
    command += strspn(command, " ");
    if (system && system->command) {
        if ((fault = system->command(process, command)))
            fail(process, command, strcspn(command, " "), fault);
        return !fault;
    }
    if (!*command)
        return false;
    const char *tail = file_spec_parse(&spec, command);
    bool names_program = *spec.text != ' ';
    if (!spec.valid || tail == command || (!names_program && (*tail || tail[-1] != ':')))
        fault = "invalid command";
    else if (names_program)
        fault = run_named_program(process, &spec, tail, system);
    else
        fault = change_place(process, &spec);
    if (fault)
        fail(process, command, strcspn(command, " "), fault);
    return names_program && !fault;
}

static void prompt(struct process *process)
{
    console_fresh_line(process);
    console_print(process, "%u%c}", process->user, 'A' + process->drive);
}

/* Runs one command, or reads one line of them. True if a program ran. */
static bool step(struct process *process)
{
    char command[COMMAND_LINE_MAX + 1];
    const struct guest_system *system;
    bool echo;

    if (commands_take(process->slave, command, &echo, &system)) {
        if (echo) {
            prompt(process);
            console_print(process, "%s\n", command);
        }
        return !process->ending && execute(process, command, system);
    }
    prompt(process);
    int length = input_read_line(process, (uint8_t *)command, sizeof command);
    if (length == CONSOLE_ABORTED || !console_write(process, '\n'))
        return false;
    if (length > COMMAND_LINE_MAX)
        fail(process, command, NAME_LENGTH, "command line too long");
    else if (!commands_push_line(process, command, length, ECHO_LATER))
        fail(process, command, length, "do-files nested too deeply");
    return false;
}

static void ask_for_logon(struct process *process)
{
    struct program logon = {
        .ref = file_ref_of(SYSTEM_DRIVE, GLOBAL_USER, "LOGON   COM"),
        .tail = "",
        .system = &turbodos_system,
        .is_system = true,
    };

    logon_start_deadline(process->slave);
    console_fresh_line(process);
    enum file_status status = program_run(process, &logon);
    if (status == FILE_OK || status == FILE_ABORTED)
        return;
    report(process->kernel->host.reporter, "nobody can log on: 0A:LOGON.COM: %s",
           file_status_text(status));
    console_print(process, "Log-on is not available\n");
    slave_hang_up(process->slave, "no LOGON.COM");
}

static bool autoload(struct process *process, const char *name)
{
    struct program program = {.ref = file_ref_of(process->drive, process->user, name), .tail = ""};

    return program_run(process, &program) == FILE_OK;
}

/* Clears the way for the next command. False if there will be none. */
static bool recover(struct process *process)
{
    struct slave *slave = process->slave;

    if (process->ending == ENDING_EXIT)
        process->ending = ENDING_NONE;
    process_pause(process);
    if (console_await_resume(process))
        return true;

    enum ending ending = process->ending;
    slave->failed |= ending != ENDING_HANG_UP || *slave->hang_up_reason;
    if (ending == ENDING_HANG_UP || slave->console.input_ended)
        return false;
    process->ending = ENDING_NONE;
    give_up(process);
    slave->logon.autoload = false;
    return true;
}

/* False if the line is to be dropped. */
static bool begin_call(struct process *process)
{
    struct slave *slave = process->slave;

    if (slave->account && !logon_automatically(process, slave->account)) {
        report(process->kernel->host.reporter,
               "a listener logs on to %s, which is not in USERID.SYS", slave->account);
        console_print(process, "Log-on is not available\n");
        slave_hang_up(slave, "no such account");
    }
    while (slave->captive && process->rights == RIGHTS_NONE) {
        if (!recover(process))
            return false;
        ask_for_logon(process);
    }
    if (!slave->captive)
        return true;
    if (!recover(process))
        return false;
    return commands_push_line(process, slave->captive, strlen(slave->captive), ECHO_NONE);
}

void shell_run(struct process *process)
{
    struct slave *slave = process->slave;
    struct logon *logon = &slave->logon;
    bool warm_start = false;

    if (!begin_call(process))
        return;
    while (recover(process)) {
        bool pending = commands_pending(process);
        if (process->ending)
            continue;
        /* A program that handles its own abort may have cancelled the way back. */
        if (slave->captive && !pending && *logon->fallback) {
            give_up(process);
            continue;
        }
        if (((slave->one_command || slave->captive) && !pending) ||
            (slave->account && process->rights == RIGHTS_NONE))
            return;
        if (process->rights == RIGHTS_NONE) {
            ask_for_logon(process);
        } else if (logon->cold_start_due) {
            logon->cold_start_due = false;
            autoload(process, "COLDSTRTAUT");
            warm_start = true;
        } else if (pending || !warm_start || !logon->autoload) {
            warm_start = step(process) || (warm_start && pending);
        } else if (!autoload(process, "WARMSTRTAUT")) {
            logon->autoload = false;
        }
    }
}
