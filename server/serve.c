#include "admin/control.h"
#include "server/drives.h"
#include "server/modes.h"
#include "server/notify.h"
#include "server/reload.h"
#include "storage/base/alloc.h"

#include <signal.h>
#include <time.h>

struct server {
    struct system *system;
    struct sessions *sessions;
    struct admission *admission;
    struct listeners listeners;
    struct control_host control_host;
    struct control *control;
    struct event *hang_up_signal;
};

static bool reload_server(struct server *server, struct reporter *reporter)
{
    if (server->system->loop.signalled) {
        report(reporter, "cannot reload: the daemon is stopping");
        return false;
    }
    notify(NOTICE_RELOADING, server->system->host.reporter);

    bool reloaded = reload(server->system, &server->listeners, reporter);

    server->control_host.max_callers = admission_max_callers(server->admission);
    notify(NOTICE_READY, server->system->host.reporter);
    return reloaded;
}

static void on_hang_up_signal(evutil_socket_t number, short what, void *argument)
{
    struct server *server = argument;

    (void)number, (void)what;
    reload_server(server, server->system->host.reporter);
}

static bool on_reload_command(const struct control_host *host, struct reporter *reporter)
{
    return reload_server(CONTAINER_OF(host, struct server, control_host), reporter);
}

static void on_stop_command(const struct control_host *host)
{
    CONTAINER_OF(host, struct server, control_host)->system->loop.signalled = true;
}

static void find_drive_path(const struct control_host *host, unsigned drive, char path[PATH_MAX])
{
    const struct system *system = CONTAINER_OF(host, struct server, control_host)->system;
    char name[CONFIG_TEXT_SIZE];

    data_folder_path(&system->folder, drives_folder(&system->config, drive, name), path);
}

static bool open_control(struct server *server)
{
    struct system *system = server->system;

    server->control_host = (struct control_host){
        .kernel = system->kernel,
        .services = system->host,
        .base = system->loop.base,
        .chores = system->chores,
        .disk = system->disk_queue,
        .folder = system->folder.path,
        .started = time(NULL),
        .max_callers = admission_max_callers(server->admission),
        .bans = admission_bans(server->admission),
        .listening = server->listeners.addresses,
        .reload = on_reload_command,
        .drive_path = find_drive_path,
        .stop = on_stop_command,
    };
    server->control = control_open(system->loop.base, system->folder.path, &server->control_host);
    return server->control != NULL;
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
    server->system->loop.signalled = true;
    listeners_close(&server->listeners);
    if (server->control)
        control_stop(server->control);
    system_stop(server->system, is_sending, server->sessions);
    if (server->control)
        control_free(server->control);
    sessions_free(server->sessions);
    websockets_close(&server->listeners.host.websockets);
    if (server->admission)
        admission_free(server->admission);
    event_free(server->hang_up_signal);
}

static bool start_up(struct server *server)
{
    struct system *system = server->system;
    struct reporter *reporter = system->host.reporter;
    struct listener_host *host = &server->listeners.host;

    server->admission = admission_new(server->sessions, &system->host);
    if (!server->admission)
        return false;
    admission_configure(server->admission, &system->config, system->drive_count, reporter);
    *host = (struct listener_host){system->loop.base, reporter, .admission = server->admission};
    proxy_waits_init(&host->proxy_waits, host->base, reporter);
    lobby_init(&host->lobby, reporter);
    return open_control(server) && listeners_apply(&server->listeners, &system->config, reporter);
}

bool serve(struct system *system)
{
    struct server server = {
        .system = system,
        .sessions = sessions_new(system->kernel),
        .listeners.folder = &system->folder,
        .hang_up_signal =
            allocated(evsignal_new(system->loop.base, SIGHUP, on_hang_up_signal, &server)),
    };

    evsignal_add(server.hang_up_signal, NULL);

    bool ready = start_up(&server);

    if (ready) {
        notify(NOTICE_READY, system->host.reporter);
        loop_run(&system->loop, system->kernel, is_signalled, &system->loop);
        notify(NOTICE_STOPPING, system->host.reporter);
    }
    shut_down(&server);
    return ready;
}
