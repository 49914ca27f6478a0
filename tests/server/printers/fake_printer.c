#include "tests/server/printers/fake_printer.h"

static struct fake_printer *fake_of(struct printer_device *device)
{
    return CONTAINER_OF(device, struct fake_printer, device);
}

static void begin(struct printer_device *device, const struct print_job *job,
                  struct completion *completion)
{
    (void)job;
    bytes_append(&fake_of(device)->paper, "<", 1);
    completion->done(completion, 0);
}

static void write_piece(struct printer_device *device, const uint8_t *bytes, size_t count,
                        struct completion *completion)
{
    struct fake_printer *printer = fake_of(device);

    assert_in_range(count, 1, PRINTER_WRITE_MOST);
    if (!printer->error)
        bytes_append(&printer->paper, bytes, count);
    if (printer->slow)
        printer->waiting = completion;
    else
        completion->done(completion, printer->error);
}

static void finish(struct printer_device *device, struct completion *completion)
{
    bytes_append(&fake_of(device)->paper, ">", 1);
    completion->done(completion, 0);
}

void let_go(struct fake_printer *printer)
{
    if (printer->waiting)
        printer->waiting->done(printer->waiting, 0);
    printer->waiting = NULL;
    printer->slow = false;
}

static void cancel(struct printer_device *device)
{
    bytes_append(&fake_of(device)->paper, "!", 1);
    let_go(fake_of(device));
}

static void destroy(struct printer_device *device)
{
    assert_null(fake_of(device)->waiting);
    bytes_free(&fake_of(device)->paper);
    free(fake_of(device));
}

struct fake_printer *add_printer(struct rig *rig, char letter)
{
    static const struct printer_ops ops = {begin, write_piece, finish, cancel, destroy};
    struct fake_printer *printer = allocate(sizeof *printer);

    printer->device = (struct printer_device){&ops, "fake", "out of paper"};
    spooler_set_device(rig->kernel, letter - 'A', &printer->device);
    return printer;
}

void assert_paper(struct rig *rig, struct fake_printer *printer, const char *expected)
{
    rig_settle(rig);
    assert_string_equal(printer->paper.size ? printer->paper.data : "", expected);
    printer->paper.size = 0;
}

int spooler_setup(void **state)
{
    rig_setup(state);
    return !spooler_load(((struct rig *)*state)->kernel);
}
