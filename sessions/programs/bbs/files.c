/* The file areas. The stock XMODEM, YMODEM and ZMODEM commands do the transfers. */
#include <string.h>

#include "sessions/programs/bbs/catalogue.h"
#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/menu.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/format.h"

static uint8_t area;

static bool may_fetch(void)
{
    return entry.state == ENTRY_PUBLIC || (entry.state == ENTRY_WAITING && is_sysop());
}

static void list(void)
{
    bool any = false;

    heading(settings.areas[area].title);
    for (uint16_t slot = 0; catalogue_read(slot); slot++) {
        if (entry.area != area || !may_fetch())
            continue;
        if (!more())
            return;
        entry_show();
        any = true;
    }
    if (!any)
        say("There are no files here yet.\n");
}

static char ask_protocol(void)
{
    char key =
        choose(HOT("Z") "MODEM, " HOT("Y") "MODEM, " HOT("X") "MODEM or " HOT("Q") "uit: ", "ZYXQ");

    return key == 'Q' ? '\0' : key;
}

static _Noreturn void transfer(char protocol, bool sending)
{
    char command[40];

    format_text(command, sizeof command, sending ? "0A:%cMODEM S %c:%s" : "0A:%cMODEM R %c:%s ;N",
                protocol, settings.file_drive, entry.name);
    node_run(command, sending ? "Downloading" : "Uploading", MENU_FILES + area);
}

static void download(void)
{
    char name[sizeof entry.name];

    if (!ask_file_name(name))
        return;
    if (!catalogue_find(name) || !may_fetch() || !entry_has_file()) {
        refuse("There is no file %s.", name);
        return;
    }
    entry_show();

    char protocol = ask_protocol();
    if (protocol)
        transfer(protocol, true);
}

static void upload(void)
{
    memset(&entry, 0, sizeof entry);
    say("Up to %uK. Others see it once the sysop has.\n", settings.upload_kilobytes);
    if (!ask_file_name(entry.name))
        return;
    if (entry_has_file()) {
        refuse("There is a file of that name already.");
        return;
    }
    if (!ask_line("Description: ", entry.description, sizeof entry.description))
        return;

    char protocol = ask_protocol();
    if (!protocol)
        return;
    entry.state = ENTRY_ARRIVING;
    entry.area = area;

    const char *fault = catalogue_add();
    if (!fault)
        transfer(protocol, false);
    refuse(fault);
}

static void settle(void)
{
    if (!entry_has_file()) {
        refuse("%s did not arrive.", entry.name);
        catalogue_remove();
    } else if (!is_sysop() && entry_kilobytes() > settings.upload_kilobytes) {
        refuse("%s is over %uK, and was not kept.", entry.name, settings.upload_kilobytes);
        catalogue_remove();
    } else {
        entry.state = is_sysop() ? ENTRY_PUBLIC : ENTRY_WAITING;
        catalogue_update();
        confirm("Thank you for %s.", entry.name);
    }
}

void files_settle(void)
{
    if (drive_status(settings.file_drive - 'A') == DRIVE_NOT_READY)
        return;
    for (uint16_t slot = 0; catalogue_read(slot); slot++) {
        if (entry.state == ENTRY_ARRIVING && entry.from_id == me.id)
            settle();
    }
}

void files_resume(uint8_t number)
{
    static const struct choice choices[] = {
        {'L', "List", LEVEL_READER, list},
        {'D', "Download", LEVEL_READER, download},
        {'U', "Upload", LEVEL_MEMBER, upload},
        {'Q', "Quit to main", LEVEL_READER, NULL},
        {0},
    };
    static struct menu menu = {NULL, "AREA", choices};

    area = number;
    menu.title = settings.areas[area].title;
    if (area)
        menu_run(&menu);
}

static void describe(uint8_t number)
{
    uint16_t count = 0;

    for (uint16_t slot = 0; catalogue_read(slot); slot++)
        count += entry.area == number && entry.state == ENTRY_PUBLIC;
    say(LABEL "%4u file%s", count, count == 1 ? "" : "s");
}

void files_menu(void)
{
    if (!file_drive_ready())
        return;
    heading("File areas");
    items_list(settings.areas, describe);
    files_resume(item_ask(settings.areas, "Which area? "));
}
