#include <string.h>

#include "sessions/programs/lib/format.h"
#include "sessions/programs/lib/system.h"

void send_command_line(const char *line)
{
    static struct {
        uint8_t length;
        char text[UINT8_MAX + 1];
    } buffer;

    format_text(buffer.text, sizeof buffer.text, "%s", line);
    buffer.length = strlen(buffer.text);
    turbodos(T_COMMAND_LINE, (uintptr_t)&buffer);
}
