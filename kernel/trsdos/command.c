#include "kernel/trsdos/command.h"

#include "kernel/trsdos/loader.h"
#include "kernel/trsdos/svc.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_NESTED = 4,
    ANSWER_BUFFER = COMMAND_BUFFER - 2,
};

static library_function library_lib;

static const struct library_entry {
    const char *name;
    library_function *run;
    size_t least, most;  /* Operands. */
    const char *options; /* NULL if its tail is free text. */
} library[] = {
    {"ATTRIB", library_attrib, 1, 1, " ACC UPD PROT "},
    {"CLEAR", library_clear, 0, 0, ""},
    {"CLS", library_cls, 0, 0, ""},
    {"COPY", library_copy, 2, 2, " ABS "},
    {"DATE", library_date, 0, 1, ""},
    {"DIR", library_dir, 0, 1, " SYS PRT "},
    {"DO", library_do, 1, 1, ""},
    {"ERROR", library_error, 1, 1, ""},
    {"EXIT", library_exit, 0, 0, ""},
    {"FORMS", library_forms, 0, 0, " P L W T X N D A "},
    {"FREE", library_free, 0, 1, ""},
    {"KILL", library_kill, 1, 1, " ABS "},
    {"LIB", library_lib, 0, 0, ""},
    {"LIST", library_list, 1, 1, " A PRT "},
    {"LOAD", library_load, 1, 1, ""},
    {"PAUSE", library_pause, 0, 0, NULL},
    {"RENAME", library_rename, 2, 2, ""},
    {"TIME", library_time, 0, 1, ""},
};

static enum trs_error library_lib(const struct trs_command *command)
{
    for (size_t i = 0; i < COUNT_OF(library); i++)
        display_format(command->machine, "%-8s", library[i].name);
    display_code(command->machine, '\r');
    return TRS_OK;
}

const char *trs_option(const struct trs_command *command, const char *name)
{
    size_t length = strlen(name);

    for (size_t i = 0; i < command->option_count; i++) {
        const char *option = command->options[i];
        if (strcspn(option, "=") == length && strncmp(option, name, length) == 0)
            return option + length + (option[length] == '=');
    }
    return NULL;
}

int trs_command_ask(const struct trs_command *command, const char *question)
{
    struct trsdos *machine = command->machine;
    uint8_t count;

    display_format(machine, "%s ", question);
    enum trs_error error = read_trs_line(machine, ANSWER_BUFFER, 2, &count);
    machine->editor.active = false;
    return error ? NO_KEY : toupper(*byte_at(machine, ANSWER_BUFFER));
}

static bool add_option(struct trs_command *command, const struct library_entry *entry,
                       const char *word)
{
    char padded[TRS_COMMAND_SIZE + 2];

    snprintf(padded, sizeof padded, " %.*s ", (int)strcspn(word, "="), word);
    if (command->option_count == MOST_OPTIONS || !strstr(entry->options, padded))
        return false;
    command->options[command->option_count++] = word;
    return true;
}

/* The braces may be left out once no more operands can come. */
static enum trs_error split(struct trs_command *command, const struct library_entry *entry,
                            char *tail)
{
    const char *brace = tail + strcspn(tail, "{");
    char *word, *rest = tail;

    while ((word = strtok_r(rest, " ,{}", &rest))) {
        bool is_option = word > brace || command->operand_count == entry->most;
        if (!is_option && !(command->operand_count == 1 && strcmp(word, "TO") == 0))
            command->operands[command->operand_count++] = word;
        else if (is_option && !add_option(command, entry, word))
            return TRS_BAD_ARGUMENT;
    }
    return command->operand_count < entry->least ? TRS_MISSING_ARGUMENT : TRS_OK;
}

/* A command with the option PRT is printed as well as shown. */
static enum trs_error run_library(struct trsdos *machine, const struct library_entry *entry,
                                  char *tail)
{
    struct trs_command command = {.machine = machine};
    bool dual = machine->video.dual, hold_on = machine->keyboard.hold_on;

    for (char *at = tail; entry->options && *at; at++)
        *at = (char)toupper((unsigned char)*at);
    enum trs_error error = entry->options ? split(&command, entry, tail) : TRS_OK;
    machine->video.dual |= trs_option(&command, "PRT") != NULL;
    machine->keyboard.hold_on = true;
    if (!error)
        error = entry->run(&command);
    machine->video.dual = dual;
    machine->keyboard.hold_on = hold_on;
    return error;
}

static void store_command(const struct trsdos *machine, const char *text)
{
    size_t length = strlen(text);

    *byte_at(machine, COMMAND_BUFFER) = length;
    memcpy(byte_at(machine, COMMAND_BUFFER + 1), text, length);
    *byte_at(machine, COMMAND_BUFFER + 1 + length) = '\r';
}

/* A program that another has called runs on the caller's stack, and the registers come back. */
static enum trs_error run_program(struct trsdos *machine, const char *text)
{
    struct z80 *cpu = &machine->cpu;
    const struct z80 caller = *cpu;
    struct filespec spec;
    struct loaded loaded;
    enum trs_error error = filespec_parse(&spec, text);

    if (machine->depth == MOST_NESTED)
        return TRS_LOAD_FAULT;
    if (error || (error = trs_load(machine, &spec, &loaded)))
        return error;
    if (loaded.starts) {
        if (!machine->depth) {
            cpu->sp = SYSTEM_STACK;
            file_name_format(&spec.name, machine->process->slave->program);
        }
        store_command(machine, text);
        cpu->bc = loaded.end;
        cpu->de = USER_MEMORY_TOP;
        cpu->hl = COMMAND_BUFFER;
        trs_machine_run(machine, loaded.entry);
        *cpu = caller;
    }
    cpu->hl_alt = loaded.entry;
    cpu->de_alt = USER_MEMORY_TOP;
    cpu->bc_alt = loaded.end;
    return TRS_OK;
}

enum trs_error trs_command_run(struct trsdos *machine, const char *text)
{
    char line[TRS_COMMAND_SIZE];

    text += strspn(text, " ");
    snprintf(line, sizeof line, "%.*s", (int)strcspn(text, "\r"), text);
    size_t length = strcspn(line, " {");
    for (size_t i = 0; i < COUNT_OF(library); i++) {
        if (strlen(library[i].name) == length && strncasecmp(library[i].name, line, length) == 0)
            return run_library(machine, &library[i], line + length);
    }
    return *line ? run_program(machine, line) : TRS_OK;
}
