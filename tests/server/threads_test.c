/* The log and the workers. */
#include "server/log.h"
#include "server/worker.h"
#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test.h"

#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

static void flood(int output)
{
    struct reporter *log = log_open(output);

    for (int i = 0; i < 10000; i++)
        report(log, "line %d %0100d", i, 0);
    log_close(log);
}

static void a_flood_is_cut_short_and_counted(void **state)
{
    int file = scratch_file();

    (void)state;
    flood(file);

    struct bytes text = host_read_descriptor(file);

    assert_true(bytes_match(text, "^turbod: line 0 0+\nturbod: line 1 ") >= 0);
    assert_true(bytes_match(text, "turbod: [0-9]+ lines were left out") >= 0);
    assert_true(text.size < 100000);
    bytes_free(&text);
    close(file);
}

static void a_blocked_or_closed_output_stalls_nothing(void **state)
{
    int ends[2];
    char first;

    (void)state;
    alarm((unsigned)patience_seconds());
    assert_int_equal(pipe(ends), 0);
    assert_true(fcntl(ends[1], F_SETPIPE_SZ, 4096) > 0);
    flood(ends[1]);
    assert_int_equal(read(ends[0], &first, 1), 1);
    close(ends[0]);
    flood(ends[1]);
    close(ends[1]);
    alarm(0);
}

struct errand {
    struct job job;
    unsigned *finished, place;
    pthread_t worked_on, done_on;
};

static void work(struct job *job)
{
    CONTAINER_OF(job, struct errand, job)->worked_on = pthread_self();
}

static void done(struct job *job)
{
    struct errand *errand = CONTAINER_OF(job, struct errand, job);

    errand->done_on = pthread_self();
    errand->place = (*errand->finished)++;
}

static void jobs_work_elsewhere_and_come_back_in_order(void **state)
{
    struct event_base *base = event_base_new();
    struct job_queue *queue = worker_start(base);
    struct errand errands[1000];
    unsigned finished = 0;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(errands); i++) {
        errands[i] = (struct errand){.job = {.work = work, .done = done}, .finished = &finished};
        queue->submit(queue, &errands[i].job);
    }
    assert_int_equal(finished, 0);
    event_base_loop(base, EVLOOP_ONCE);
    assert_true(finished > 0);
    worker_stop(queue);
    for (size_t i = 0; i < COUNT_OF(errands); i++) {
        assert_int_equal(errands[i].place, i);
        assert_false(pthread_equal(errands[i].worked_on, pthread_self()));
        assert_true(pthread_equal(errands[i].done_on, pthread_self()));
    }
    event_base_free(base);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flood_is_cut_short_and_counted),
        cmocka_unit_test(a_blocked_or_closed_output_stalls_nothing),
        cmocka_unit_test(jobs_work_elsewhere_and_come_back_in_order),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
