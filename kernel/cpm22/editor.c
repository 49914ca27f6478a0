#include "kernel/cpm22/editor.h"

#include "kernel/input.h"
#include "kernel/slave_state.h"

#include <string.h>

struct editor {
    struct process *process;
    enum edit_style style;
    unsigned margin; /* The column at which the line begins. */
    uint8_t length;
    uint8_t line[UINT8_MAX];
    unsigned columns[UINT8_MAX]; /* At which each character's echo begins. */
};

static unsigned column_of(const struct editor *editor)
{
    return editor->process->slave->console.column;
}

static void echo(struct process *process, uint8_t key)
{
    if (key < ' ' && key != '\t')
        console_print(process, "^%c", key + '@');
    else
        console_write(process, key);
}

static void add(struct editor *editor, uint8_t key)
{
    editor->columns[editor->length] = column_of(editor);
    editor->line[editor->length++] = key;
    echo(editor->process, key);
}

static void erase_to(struct editor *editor, unsigned column)
{
    for (unsigned at = column_of(editor); at > column && !editor->process->ending; at--)
        console_print(editor->process, "\b \b");
}

static void take_back(struct editor *editor, bool echoed)
{
    if (!editor->length)
        return;
    editor->length--;
    if (echoed)
        echo(editor->process, editor->line[editor->length]);
    else
        erase_to(editor, editor->columns[editor->length]);
}

/* Starts afresh below, with so many of the line's characters. */
static void retype(struct editor *editor, unsigned count)
{
    console_print(editor->process, editor->style == EDIT_ON_PAPER ? "#\n" : "\n");
    for (unsigned at = 0; at < editor->margin && console_write(editor->process, ' '); at++)
        continue;
    for (editor->length = 0; editor->length < count;)
        add(editor, editor->line[editor->length]);
}

static void break_line(struct editor *editor)
{
    console_print(editor->process, "\n");
    editor->margin = 0;
    memset(editor->columns, 0, sizeof editor->columns);
}

static void edit(struct editor *editor, uint8_t key)
{
    struct print_stream *print = &editor->process->slave->print;
    bool on_paper = editor->style == EDIT_ON_PAPER;

    if (key == '\b' || key == DELETE_KEY) {
        take_back(editor, on_paper && key == DELETE_KEY);
    } else if (key == CONTROL('E')) {
        break_line(editor);
    } else if (key == CONTROL('R') || key == CONTROL('U')) {
        retype(editor, key == CONTROL('R') ? editor->length : 0);
    } else if (key == CONTROL('X')) {
        erase_to(editor, editor->margin);
        editor->length = 0;
    } else if (key == CONTROL('P') && on_paper) {
        print->echo = !print->echo;
    } else {
        add(editor, key);
    }
}

void editor_read_buffer(struct call *call, enum edit_style style)
{
    struct process *process = call->process;
    struct editor editor = {.process = process, .style = style};
    uint8_t size = call->segment[call->in.de];

    editor.margin = column_of(&editor);
    while (editor.length < size) {
        int key = input_read(process, READ_COOKED);
        if (key == CONSOLE_ABORTED)
            return;
        if (key == '\r' || key == '\n')
            break;
        edit(&editor, key);
        if (key == CONTROL('C') && editor.length == 1) {
            process_end(process, ENDING_EXIT);
            return;
        }
    }
    console_write(process, '\r');
    segment_write(call->segment, call->in.de + 1, &editor.length, 1);
    segment_write(call->segment, call->in.de + 2, editor.line, editor.length);
}
