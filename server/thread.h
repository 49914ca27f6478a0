/* The daemon's helper threads. */
#ifndef SERVER_THREAD_H
#define SERVER_THREAD_H

#include <pthread.h>

/* Starts one that takes no signals. If the host allows none, says so and exits. */
pthread_t thread_start(void *(*body)(void *), void *argument);

/* Makes a pipe whose writer never waits, or says why not and exits. */
void thread_pipe(int ends[2]);

#endif
