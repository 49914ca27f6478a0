/* The sysop's menu: callers and files. Messages are edited and deleted where they are read. */
#include <string.h>

#include "sessions/programs/bbs/catalogue.h"
#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/menu.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"

static struct profile subject;

static void edit_caller(void)
{
    static const char level_keys[] = "DBRMS"; /* In the order of the levels. */
    char place[PLACE_SIZE];

    if (!caller_ask("Which caller? ", &subject))
        return;
    say(BRIGHT "%s" PLAIN " of %s, %s. Calls: %u. Messages: %u.\n", subject.name, subject.place,
        level_names[subject.level], subject.calls, subject.messages);
    if (!slot_of(subject.id)) {
        refuse("That account stays as it is.");
        return;
    }
    say("Make " HOT("B") "arred, " HOT("R") "eader, " HOT("M") "ember or " HOT("S") "ysop; set\n");

    char key = choose(HOT("P") "assword or " HOT("W") "here; " HOT("D") "elete; " HOT("Q") "uit: ",
                      "BRMSPWDQ");
    if (key == 'Q' || (key == 'P' && !password_choose()) ||
        (key == 'W' && !ask_line("Where: ", place, sizeof place)) ||
        (key == 'D' && !agree("Delete the account?")) || !caller_begin(&subject))
        return;
    if (key == 'P')
        password_store(slot_of(subject.id));
    else if (key == 'W')
        strcpy(subject.place, place);
    else
        subject.level = strchr(level_keys, key) - level_keys;
    caller_commit(&subject);
    confirm("Changed %s (%s).", subject.name, level_names[subject.level]);
}

static bool ask_area(void)
{
    items_list(settings.areas, NULL);

    uint8_t area = item_ask(settings.areas, "Which area? ");
    if (area)
        entry.area = area;
    return area != 0;
}

static bool ask_description(void)
{
    char text[sizeof entry.description];

    if (!ask_line("Description: ", text, sizeof text))
        return false;
    strcpy(entry.description, text);
    return true;
}

/* False if the sysop wants to see no more. */
static bool review_entry(void)
{
    for (;;) {
        say("\nFrom " BRIGHT "%s" PLAIN ", in %s%s\n", entry.from, settings.areas[entry.area].title,
            entry.state == ENTRY_ARRIVING ? " (arriving, or cut off)" : "");
        entry_show();

        char key = choose(HOT("V") "alidate " HOT("E") "dit " HOT("M") "ove " HOT("D") "elete " HOT(
                              "N") "ext " HOT("Q") "uit: ",
                          "VEMDNQ");
        if (key == 'N' || key == 'Q')
            return key == 'N';
        if (key == 'D' && agree("Delete it?") && catalogue_remove()) {
            confirm("Deleted.");
            return true;
        }
        if (key == 'V' && (entry_has_file() || refuse("The file is not there."))) {
            entry.state = ENTRY_PUBLIC;
            catalogue_update();
            confirm("%s is public.", entry.name);
            return true;
        }
        if ((key == 'E' && ask_description()) || (key == 'M' && ask_area()))
            catalogue_update();
    }
}

static bool is_waiting(void)
{
    return entry.state == ENTRY_WAITING || entry.state == ENTRY_ARRIVING;
}

uint16_t count_waiting_files(void)
{
    uint16_t count = 0;

    for (uint16_t slot = 0; catalogue_read(slot); slot++)
        count += is_waiting();
    return count;
}

static void validate_uploads(void)
{
    if (!file_drive_ready())
        return;
    for (uint16_t slot = 0; catalogue_read(slot); slot++) {
        if (is_waiting() && !review_entry())
            return;
    }
    say("No more uploads are waiting.\n");
}

/* A file that the sysop has copied to the drive is not in the catalogue yet, and is added. */
static void edit_file(void)
{
    char name[sizeof entry.name];

    if (!file_drive_ready() || !ask_file_name(name))
        return;
    if (catalogue_find(name)) {
        review_entry();
        return;
    }
    strcpy(entry.name, name);
    entry.state = ENTRY_PUBLIC;
    if (!(entry_has_file() || refuse("There is no %s on drive %c.", name, settings.file_drive)) ||
        !ask_description() || !ask_area())
        return;

    const char *fault = catalogue_add();
    if (fault)
        refuse(fault);
    else
        confirm("%s is public.", name);
}

void sysop_menu(void)
{
    static const struct choice choices[] = {
        {'C', "Edit a caller", LEVEL_SYSOP, edit_caller},
        {'V', "Validate uploads", LEVEL_SYSOP, validate_uploads},
        {'F', "Add or edit a file", LEVEL_SYSOP, edit_file},
        {'Q', "Quit to main", LEVEL_READER, NULL},
        {0},
    };
    static const struct menu menu = {"Sysop", "SYSMENU", choices};

    menu_run(&menu);
}
