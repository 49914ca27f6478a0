/* The keyboard's SVCs, and the editing of a line. */
#include "kernel/trsdos/svc.h"

enum {
    FIELD_MARK = '.',
    CONTROL_MARK = DELETE_KEY, /* The Model II's plus-or-minus sign. */
};

enum hold_function {
    HOLD_OFF,
    HOLD_ON,
};

enum trs_error svc_kbinit(struct trsdos *machine)
{
    trs_keyboard_clear(&machine->keyboard);
    return TRS_OK;
}

enum trs_error svc_kbchar(struct trsdos *machine)
{
    int key = trs_keyboard_take(&machine->keyboard);

    if (key == NO_KEY)
        return TRS_NO_CHARACTER;
    set_high(&machine->cpu.bc, key);
    return TRS_OK;
}

enum trs_error svc_kbput(struct trsdos *machine)
{
    return trs_keyboard_put(&machine->keyboard, high_byte(machine->cpu.bc)) ? TRS_OK
                                                                            : TRS_BAD_PARAMETER;
}

bool obey_hold(struct trsdos *machine)
{
    struct trs_keyboard *keyboard = &machine->keyboard;

    trs_keyboard_scan(keyboard);
    keyboard->pausing |= keyboard->held;
    for (keyboard->held = false; keyboard->pausing && !keyboard->held;) {
        if (!trs_machine_wait(machine))
            return false;
        trs_keyboard_scan(keyboard);
    }
    keyboard->pausing = keyboard->held = false;
    return !keyboard->break_due && !machine->process->ending;
}

enum trs_error svc_hldkey(struct trsdos *machine)
{
    struct trs_keyboard *keyboard = &machine->keyboard;
    uint8_t function = high_byte(machine->cpu.bc);

    if (function <= HOLD_ON) {
        keyboard->hold_on = function == HOLD_ON;
        keyboard->pausing = keyboard->held = false;
    } else if (!obey_hold(machine)) {
        return TRS_INTERRUPTED;
    }
    return answer(machine, 0, keyboard->hold_on, false);
}

static void place_cursor(struct trsdos *machine, unsigned position)
{
    struct video *video = &machine->video;
    int cell = (int)(machine->editor.start + position - video->scrolled);

    if (cell >= 0 && (unsigned)cell < video_size(video))
        video->cursor = cell;
}

/* A caller without a screen is shown no field. */
static void fill(struct trsdos *machine, unsigned from, unsigned to, uint8_t filler)
{
    place_cursor(machine, from);
    for (unsigned i = from; i < to; i++) {
        *byte_at(machine, machine->editor.buffer + i) = filler;
        if (machine->video.picture.is_screen)
            video_put(&machine->video, filler);
    }
}

static void edit(struct trsdos *machine, uint8_t key)
{
    struct line_editor *editor = &machine->editor;

    switch (key) {
    case '\b':
        if (editor->position) {
            editor->position--;
            fill(machine, editor->position, editor->position + 1, FIELD_MARK);
        }
        break;
    case VIDEO_ERASE_LINE:
    case VIDEO_ERASE_REST:
        fill(machine, editor->position, editor->size, ' ');
        video_put(&machine->video, key);
        break;
    case ESCAPE_KEY:
        fill(machine, 0, editor->size, FIELD_MARK);
        editor->position = 0;
        break;
    case LEFT_KEY:
        editor->position -= editor->position > 0;
        break;
    case RIGHT_KEY:
        editor->position += editor->position + 1 < editor->size;
        break;
    default:
        *byte_at(machine, editor->buffer + editor->position++) = key;
        display_code(machine, key < ' ' ? CONTROL_MARK : key);
    }
}

/* From the do-file while there is one. NO_KEY if an interrupt comes first. */
static int await_key(struct trsdos *machine)
{
    struct do_file *file = &machine->do_file;
    int key;

    while (machine->has_do_file) {
        if (!do_file_ready(file))
            do_file_refill(machine->process, file);
        machine->has_do_file = do_file_ready(file);
        /* BUILD begins its files with a byte that has bit 7 set. */
        if (machine->has_do_file && (key = do_file_take(file)) <= DELETE_KEY)
            return key;
    }
    while ((key = trs_keyboard_take(&machine->keyboard)) == NO_KEY && trs_machine_wait(machine))
        continue;
    return key;
}

static bool is_resuming(const struct trsdos *machine, uint16_t buffer)
{
    const struct line_editor *editor = &machine->editor;

    return editor->active && editor->buffer == buffer && editor->stack == machine->cpu.sp;
}

enum trs_error read_trs_line(struct trsdos *machine, uint16_t buffer, uint8_t size, uint8_t *count)
{
    struct line_editor *editor = &machine->editor;
    int key = 0;

    if (!is_resuming(machine, buffer)) {
        *editor = (struct line_editor){.active = true,
                                       .buffer = buffer,
                                       .stack = machine->cpu.sp,
                                       .size = size,
                                       .start = machine->video.cursor + machine->video.scrolled};
        fill(machine, 0, size, FIELD_MARK);
    }
    while (editor->position < editor->size && key != '\r') {
        place_cursor(machine, editor->position);
        if ((key = await_key(machine)) == NO_KEY)
            return TRS_INTERRUPTED;
        if (key == '\r')
            *byte_at(machine, buffer + editor->position++) = key;
        else
            edit(machine, key);
    }
    video_put(&machine->video, VIDEO_ERASE_REST);
    display_code(machine, '\r');
    editor->active = false;
    *count = editor->position;
    return TRS_OK;
}

static enum trs_error give_line(struct trsdos *machine, uint16_t buffer, uint8_t size)
{
    uint8_t count;
    enum trs_error error = read_trs_line(machine, buffer, size, &count);

    if (!error)
        machine->cpu.bc =
            word_of(count, count && *byte_at(machine, buffer + count - 1) == '\r' ? '\r' : 0);
    return error;
}

enum trs_error svc_kbline(struct trsdos *machine)
{
    uint8_t size = high_byte(machine->cpu.bc);

    return size ? give_line(machine, machine->cpu.hl, size) : TRS_BAD_PARAMETER;
}

enum trs_error svc_vidkey(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    enum trs_error error = is_resuming(machine, cpu->de)
                               ? TRS_OK
                               : display_memory(machine, cpu->hl, high_byte(cpu->bc));

    return error ? error : give_line(machine, cpu->de, low_byte(cpu->bc));
}
