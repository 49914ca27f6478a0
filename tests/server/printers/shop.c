#include "tests/server/printers/shop.h"

#include "server/config.h"
#include "tests/server/printers/fake_printer.h"

#include <glob.h>

int shop_setup(void **state)
{
    struct shop *shop = allocate(sizeof *shop);
    int failed = spooler_setup(state);

    shop->rig = *state;
    shop->system = agent(shop->rig, SYSTEM);
    shop->folder = (struct data_folder){shop->rig->folder, &shop->rig->log.reporter, -1};
    shop->printers = (struct printers){
        .kernel = shop->rig->kernel, .base = event_base_new(), .folder = &shop->folder};
    *state = shop;
    return failed;
}

int shop_teardown(void **state)
{
    struct shop *shop = *state;

    *state = shop->rig;
    rig_teardown(state);
    event_base_free(shop->printers.base);
    free(shop);
    return 0;
}

bool configure(struct shop *shop, const char *format, ...)
{
    char *path = text_of("%s/" CONFIG_FILE_NAME, shop->rig->folder);
    FILE *file = allocated(fopen(path, "we"));
    struct config config;
    va_list values;

    fputs("[printer A]\n", file);
    va_start(values, format);
    vfprintf(file, format, values);
    va_end(values);
    fclose(file);

    bool good = config_read(&config, path, &shop->rig->log.reporter);

    if (good)
        printers_apply(&shop->printers, config.printers);
    rig_settle(shop->rig);
    free(path);
    return good;
}

void submit(struct shop *shop, const char *text)
{
    char *path = text_of("0B:%u", ++shop->files);

    put_text(shop->rig, path, text);
    assert_int_equal(queue_file(shop->system, path + 1, 'A', 0), 0);
    free(path);
}

void shop_turn(struct shop *shop, struct wait *wait, const char *what)
{
    event_base_loop(shop->printers.base, EVLOOP_NONBLOCK);
    if (deadline_left_ms(wait->deadline) <= 0)
        fail_because("waited in vain for %s\n%s", what, shop->rig->log.text);
    rig_turn(shop->rig, wait);
}

void await_job(struct shop *shop, int64_t id, enum print_state state)
{
    SHOP_AWAIT(shop, job_of(shop->rig, id).state == state);
}

void await_fault(struct shop *shop, const char *reason)
{
    SHOP_AWAIT(shop, *printer_of(shop->rig, 'A').state.fault);

    struct printer_status status = printer_of(shop->rig, 'A');

    if (!strstr(status.state.fault, reason))
        fail_because("expected: %s\nbut got: %s", reason, status.state.fault);
    assert_int_equal(job_of(shop->rig, 1).state, PRINT_QUEUED);
}

size_t count_files(const char *folder, const char *pattern, char **path)
{
    char *whole = text_of("%s/%s", folder, pattern);
    glob_t found;
    size_t count = glob(whole, 0, NULL, &found) == 0 ? found.gl_pathc : 0;

    if (path)
        *path = duplicate(count ? found.gl_pathv[0] : "");
    globfree(&found);
    free(whole);
    return count;
}
