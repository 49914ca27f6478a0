/* The import command. turboctl reads the input, and sends the daemon a put for each file. */
#include "admin/request.h"

static enum outcome decline(struct request *request)
{
    return request_end(request, OUTCOME_BAD_USAGE,
                       "the daemon reads no archives; use turboctl, or put each file");
}

const struct command command_import = {
    .name = "import",
    .summary = "Copy the files of a folder, an archive or a disk image to a drive",
    .details = "It reads ZIP, LBR, raw images, IMD and TD0, and expands squeezed, crunched and\n"
               "CrLZH files. A name that does not fit becomes one like LONGNA~1.TXT.",
    .parameters =
        (const struct parameter[]){
            {"path", PARAMETER_PATH, "PATH", "The host file or folder", .positional = true},
            {"drive", PARAMETER_TEXT, "DRIVE:", "B: keeps user numbers; 5B: gives all to user 5",
             .positional = true, .optional = true},
            {"list", PARAMETER_FLAG, .help = "Only show the files; needs no drive and no daemon"},
            {"replace", PARAMETER_FLAG, .help = "Replace files that the drive has already"},
            {"packed", PARAMETER_FLAG, .help = "Leave squeezed and crunched files as they are"},
            {"format", PARAMETER_TEXT, "NAME", "A disk's format (default: by its size)",
             .positional = false},
            {"diskdefs", PARAMETER_PATH, "FILE", "A cpmtools diskdefs file that has the format",
             .positional = false},
            {0},
        },
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"source", "SOURCE", COLUMN_PLAIN},
            {"file", "FILE", COLUMN_PLAIN},
            {"bytes", "BYTES", COLUMN_PLAIN},
            {"attributes", "ATTRIBUTES", COLUMN_PLAIN},
            {"result", "RESULT", COLUMN_PLAIN},
            {"note", "NOTE", COLUMN_PLAIN},
            {0},
        },
    .run = decline,
};
