#include "server/thread.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void require(int error, const char *what)
{
    if (error) {
        fprintf(stderr, "turbod: cannot %s: %s\n", what, strerror(error));
        exit(EXIT_FAILURE);
    }
}

pthread_t thread_start(void *(*body)(void *), void *argument)
{
    sigset_t all, before;
    pthread_t thread;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    require(pthread_create(&thread, NULL, body, argument), "start a thread");
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return thread;
}

void thread_pipe(int ends[2])
{
    require(pipe2(ends, O_CLOEXEC) == 0 ? 0 : errno, "make a pipe");
    fcntl(ends[1], F_SETFL, O_NONBLOCK);
}
