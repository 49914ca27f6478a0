/* What the console does at each key. */
#include "admin/console/state.h"
#include "admin/turboctl/output.h"

#include <ctype.h>
#include <string.h>

#define CONTROL_KEY(letter) ((letter) - '@')

enum {
    ESCAPE = 0x1b,
    DELETE = 0x7f,
};

static int within(int value, int least, int most)
{
    if (value > most)
        value = most;
    return value < least ? least : value;
}

void keys_move(struct dashboard *dashboard, int rows)
{
    int height = draw_list_height(dashboard), before = dashboard->first;
    int total = dashboard_is_current(dashboard) ? dashboard_number(dashboard, "total") : 0;

    dashboard->cursor = within(dashboard->cursor + rows, 0, total - 1);
    dashboard->first = within(before, dashboard->cursor - height + 1, dashboard->cursor);
    dashboard->first = within(dashboard->first, 0, total - height);
    dashboard->changed |= dashboard->first != before;
}

static void start_over(struct dashboard *dashboard, int view)
{
    dashboard->view = (view + VIEW_COUNT) % VIEW_COUNT;
    dashboard->cursor = dashboard->first = 0;
    dashboard->changed = true;
}

static void sort_by_next(struct dashboard *dashboard)
{
    const struct field *fields = views[VIEW_CALLERS].fields, *field = fields;

    while (!field->sort || strcmp(field->sort, dashboard->sort) != 0)
        field++;
    do
        field = field[1].width ? field + 1 : fields;
    while (!field->sort);
    dashboard->sort = field->sort;
    start_over(dashboard, VIEW_CALLERS);
}

static void perform(struct dashboard *dashboard)
{
    const struct command *command = dashboard->action->command;

    dashboard->mode = MODE_BROWSING;
    link_close(&dashboard->command);
    if (!link_open(&dashboard->command, dashboard->folder, command, dashboard->arguments))
        dashboard_notify(dashboard, "The daemon is not running.", true);
    else if (command == &command_watch)
        watch_open(dashboard);
}

static void aim_at(struct dashboard *dashboard, const json_t *row)
{
    const struct view *view = &views[dashboard->view];
    const char *account = json_string_value(json_object_get(row, "account"));
    bool owned = account && *account;
    char cell[CELL_SIZE];

    for (const struct parameter *parameter = dashboard->action->command->parameters;
         parameter->name; parameter++)
        if (json_object_get(row, parameter->name))
            json_object_set(dashboard->arguments, parameter->name,
                            json_object_get(row, parameter->name));
    snprintf(dashboard->subject, sizeof dashboard->subject, " %s %.20s%s%.12s%s", view->noun,
             output_cell(cell, &(struct column){view->identity, "", COLUMN_PLAIN}, row),
             owned ? " (" : "", owned ? account : "", owned ? ")" : "");
}

static void begin_action(struct dashboard *dashboard, const struct action *action)
{
    const json_t *row = dashboard_row(dashboard, dashboard->cursor);

    if (!dashboard->frames.input || (!row && !action->needs_no_row))
        return;
    dashboard->action = action;
    dashboard->subject[0] = dashboard->typed[0] = '\0';
    json_object_clear(dashboard->arguments);
    if (!action->needs_no_row)
        aim_at(dashboard, row);
    if (action->question)
        dashboard->mode = MODE_ASKING;
    else
        perform(dashboard);
}

static bool navigate(struct dashboard *dashboard, int key)
{
    int page = draw_list_height(dashboard), all = dashboard_number(dashboard, "total");

    if (key == KEY_UP || key == KEY_DOWN)
        keys_move(dashboard, key == KEY_UP ? -1 : 1);
    else if (key == KEY_PPAGE || key == KEY_NPAGE)
        keys_move(dashboard, key == KEY_PPAGE ? -page : page);
    else if (key == KEY_HOME || key == KEY_END)
        keys_move(dashboard, key == KEY_HOME ? -all : all);
    else if (key == '\t' || key == KEY_RIGHT)
        start_over(dashboard, dashboard->view + 1);
    else if (key == KEY_BTAB || key == KEY_LEFT)
        start_over(dashboard, dashboard->view - 1);
    else if (key >= '1' && key < '1' + VIEW_COUNT)
        start_over(dashboard, key - '1');
    else
        return false;
    return true;
}

static void browse(struct dashboard *dashboard, int key)
{
    const struct action *action = views[dashboard->view].actions;

    if (navigate(dashboard, key))
        return;
    while (action->key && action->key != key)
        action++;
    if (action->key) {
        begin_action(dashboard, action);
    } else if (key == 'q' || key == KEY_F(10)) {
        dashboard->mode = MODE_LEAVING;
    } else if (key == '?' || key == KEY_F(1)) {
        dashboard->mode = MODE_HELP;
    } else if (dashboard->view == VIEW_CALLERS && key == 's') {
        sort_by_next(dashboard);
    } else if (dashboard->view == VIEW_CALLERS && key == '/') {
        dashboard->mode = MODE_FILTERING;
    } else if (key == ESCAPE && dashboard->filter[0]) {
        dashboard->filter[0] = '\0';
        dashboard->changed = true;
    }
}

/* True at the key that ends the text. Escape empties it first. */
static bool edit(char text[TYPED_SIZE], int key)
{
    size_t length = strlen(text);

    if (key == ESCAPE || key == CONTROL_KEY('U'))
        length = 0;
    else if (key == KEY_BACKSPACE || key == DELETE || key == '\b')
        length -= length > 0;
    else if (isascii(key) && isprint(key) && length < TYPED_SIZE - 1)
        text[length++] = (char)key;
    text[length] = '\0';
    return key == ESCAPE || key == '\n' || key == KEY_ENTER;
}

static void answer(struct dashboard *dashboard, int key)
{
    const char *argument = dashboard->action->asks_for;

    if (argument && !edit(dashboard->typed, key))
        return;
    if (argument)
        json_object_set_new(dashboard->arguments, argument, json_string(dashboard->typed));
    if (argument ? dashboard->typed[0] != '\0' : key == 'y' || key == 'Y')
        perform(dashboard);
    else
        dashboard->mode = MODE_BROWSING;
}

void keys_take(struct dashboard *dashboard, int key)
{
    if (key == KEY_RESIZE || key == CONTROL_KEY('L')) {
        clearok(curscr, true);
        keys_move(dashboard, 0);
        dashboard->changed = true;
        return;
    }
    dashboard->notice[0] = '\0';
    if (dashboard->mode == MODE_BROWSING) {
        browse(dashboard, key);
    } else if (dashboard->mode == MODE_ASKING) {
        answer(dashboard, key);
    } else if (dashboard->mode == MODE_FILTERING) {
        if (edit(dashboard->filter, key))
            dashboard->mode = MODE_BROWSING;
        start_over(dashboard, VIEW_CALLERS);
    } else if (dashboard->mode == MODE_WATCHING && (key == 'q' || key == ESCAPE)) {
        watch_close(dashboard);
    } else if (dashboard->mode == MODE_HELP) {
        dashboard->mode = MODE_BROWSING;
    }
}
