/* The SVCs that start and end programs, and set up their interrupts. */
#include "kernel/trsdos/command.h"
#include "kernel/trsdos/svc.h"

#include <stdio.h>
#include <string.h>

enum {
    MESSAGE_LENGTH = 80,
    DELAY_STEP_NS = 6500,
    DELAY_FIRST_US = 22,
};

enum trs_error svc_initio(struct trsdos *machine)
{
    trs_keyboard_clear(&machine->keyboard);
    trs_printer_reset(&machine->printer);
    machine->video.mode = 0;
    video_clear(&machine->video, VIDEO_COLUMNS);
    return TRS_OK;
}

/* A vector must be removed before it is set anew, and removing it gives it back in HL. */
static enum trs_error set_vector(struct z80 *cpu, uint16_t *vector, bool remove)
{
    if (remove) {
        cpu->hl = *vector;
        *vector = 0;
    } else if (*vector || cpu->hl < USER_MEMORY) {
        return TRS_BAD_PARAMETER;
    } else {
        *vector = cpu->hl;
    }
    return TRS_OK;
}

enum trs_error svc_setusr(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;
    unsigned index = high_byte(cpu->bc) - FIRST_USER_SVC;

    if (index >= COUNT_OF(machine->user_svcs))
        return TRS_BAD_PARAMETER;
    return set_vector(cpu, &machine->user_svcs[index], !low_byte(cpu->bc));
}

enum trs_error svc_setbrk(struct trsdos *machine)
{
    return set_vector(&machine->cpu, &machine->break_routine, !machine->cpu.hl);
}

enum trs_error svc_delay(struct trsdos *machine)
{
    int64_t steps = (uint16_t)(machine->cpu.bc - 1);

    process_sleep(machine->process, steps * DELAY_STEP_NS / 1000 + DELAY_FIRST_US);
    return TRS_OK;
}

enum trs_error svc_timer(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;

    if (cpu->hl || !cpu->bc)
        machine->timer_routine = cpu->hl;
    machine->timer_due = machine->timer_routine ? time_now() + cpu->bc * SECOND : NEVER;
    return TRS_OK;
}

enum trs_error svc_jp2dos(struct trsdos *machine)
{
    machine->stop = STOP_READY;
    return TRS_OK;
}

enum trs_error svc_clrxit(struct trsdos *machine)
{
    memset(byte_at(machine, USER_MEMORY), 0, USER_MEMORY_TOP + 1 - USER_MEMORY);
    return svc_jp2dos(machine);
}

static char *fetch_command(const struct z80 *cpu, char text[TRS_COMMAND_SIZE])
{
    segment_read(cpu->memory, cpu->hl, text, high_byte(cpu->bc));
    text[high_byte(cpu->bc)] = '\0';
    return text;
}

enum trs_error svc_doscmd(struct trsdos *machine)
{
    fetch_command(&machine->cpu, machine->next_command);
    return svc_jp2dos(machine);
}

enum trs_error svc_retcmd(struct trsdos *machine)
{
    char text[TRS_COMMAND_SIZE];

    return trs_command_run(machine, fetch_command(&machine->cpu, text));
}

enum trs_error svc_error(struct trsdos *machine)
{
    display_format(machine, "ERROR %u", high_byte(machine->cpu.bc));
    return TRS_OK;
}

enum trs_error svc_errmsg(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    char text[MESSAGE_LENGTH + 1];

    if (cpu->hl < USER_MEMORY)
        return TRS_BAD_PARAMETER;
    snprintf(text, sizeof text, "%-*s", MESSAGE_LENGTH, trs_error_text(high_byte(cpu->bc)));
    segment_write(cpu->memory, cpu->hl, text, MESSAGE_LENGTH);
    return TRS_OK;
}

enum trs_error svc_sound(struct trsdos *machine)
{
    if (machine->cpu.hl)
        video_put(&machine->video, '\a');
    return TRS_OK;
}
