#include "admin/turboctl/link.h"

#include "admin/turboctl/output.h"
#include "admin/usage.h"
#include "admin/wire.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <event2/buffer.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    READ_SIZE = 64 * 1024
};

bool link_open(struct link *link, const char *folder, const struct command *command,
               json_t *arguments)
{
    *link = (struct link){.socket = wire_connect(folder)};
    if (link->socket < 0)
        return false;
    link->input = allocated(evbuffer_new());
    link_send(link, json_pack("{sssO}", "command", command->name, "arguments", arguments));
    return true;
}

void link_close(struct link *link)
{
    if (link->input) {
        close(link->socket);
        evbuffer_free(link->input);
    }
    *link = (struct link){.socket = -1};
}

void link_send(const struct link *link, json_t *object)
{
    char *text = allocated(json_dumps(object, JSON_COMPACT));
    size_t size = strlen(text) + 1;

    text[size - 1] = '\n';
    for (size_t done = 0; done < size;) {
        ssize_t sent = send(link->socket, text + done, size - done, MSG_NOSIGNAL);

        if (sent < 0 && errno != EINTR)
            break;
        done += sent < 0 ? 0 : (size_t)sent;
    }
    free(text);
    json_decref(object);
}

bool link_read(struct link *link)
{
    char bytes[READ_SIZE];
    ssize_t count = read(link->socket, bytes, sizeof bytes);

    if (count > 0)
        evbuffer_add(link->input, bytes, (size_t)count);
    return count > 0 || (count < 0 && errno == EINTR);
}

json_t *link_next(struct link *link)
{
    size_t length;
    char *line = link->input ? evbuffer_readln(link->input, &length, EVBUFFER_EOL_LF) : NULL;
    json_t *reply = line ? json_loadb(line, length, JSON_ALLOW_NUL, NULL) : NULL;

    free(line);
    return reply;
}

void link_explain(const char *folder)
{
    if (errno == ENOENT || errno == ECONNREFUSED)
        output_remark("no daemon is running on %s; start turbod, or name its folder with --data "
                      "or " USAGE_FOLDER_VARIABLE " (the service's is " USAGE_SERVICE_FOLDER ")",
                      folder);
    else
        output_remark("%s/" WIRE_SOCKET_NAME ": %s%s", folder, strerror(errno),
                      errno == EACCES ? "; run turboctl as the user who runs turbod" : "");
}
