#include "admin/control.h"
#include "server/listener.h"
#include "server/modes.h"

#include <string.h>
#include <time.h>

struct server {
    struct system *system;
    struct admission admission;
    struct listener *listeners[MAX_LISTENERS];
    size_t listener_count;
    char listening[MAX_LISTENERS * ADDRESS_TEXT_SIZE];
    struct control_host control_host;
    struct control *control;
};

static bool open_listeners(struct server *server)
{
    const struct config *config = &server->system->config;

    for (size_t i = 0; i < config->listener_count; i++) {
        server->listeners[i] =
            listener_open(server->system->loop.base, &config->listeners[i], &server->admission);
        if (!server->listeners[i])
            return false;
        server->listener_count++;
    }
    return true;
}

static bool open_control(struct server *server)
{
    struct system *system = server->system;

    server->control_host = (struct control_host){
        .kernel = system->kernel,
        .services = system->host,
        .base = system->loop.base,
        .chores = system->chores,
        .folder = system->folder.path,
        .started = time(NULL),
        .max_callers = server->admission.max_callers,
        .listening = server->listening,
    };
    server->control = control_open(system->loop.base, system->folder.path, &server->control_host);
    return server->control != NULL;
}

static void announce(struct server *server)
{
    for (size_t i = 0; i < server->listener_count; i++) {
        size_t length = strlen(server->listening);
        char address[ADDRESS_TEXT_SIZE];

        address_format(listener_address(server->listeners[i]), address);
        printf("listening on %s\n", address);
        snprintf(server->listening + length, sizeof server->listening - length, "%s%s",
                 i > 0 ? " " : "", address);
    }
    fflush(stdout);
}

static bool is_signalled(void *argument)
{
    const struct loop *loop = argument;

    return loop->signalled;
}

static bool is_sending(void *sessions)
{
    return sessions_sending(sessions);
}

static void shut_down(struct server *server)
{
    for (size_t i = 0; i < server->listener_count; i++)
        listener_close(server->listeners[i]);
    if (server->control)
        control_stop(server->control);
    system_stop(server->system, is_sending, server->admission.sessions);
    if (server->control)
        control_free(server->control);
    sessions_free(server->admission.sessions);
}

bool serve(struct system *system)
{
    struct server server = {
        .system = system,
        .admission = {.sessions = sessions_new(system->kernel), .reporter = system->host.reporter},
    };

    admission_configure(&server.admission, &system->config, system->drive_count);

    bool ready = open_listeners(&server) && open_control(&server);

    if (ready) {
        announce(&server);
        loop_run(&system->loop, system->kernel, is_signalled, &system->loop);
    }
    shut_down(&server);
    return ready;
}
