#include "kernel/clock.h"
#include "kernel/directory.h"
#include "kernel/qpm/functions.h"
#include "kernel/qpm/stamps.h"
#include "kernel/turbodos/fcb.h"

static void get_clock(struct call *call)
{
    struct guest_time now = clock_get(call->process);
    struct tm date = {
        .tm_year = 70, .tm_mday = 1 + now.day, .tm_hour = now.hour, .tm_min = now.minute};
    uint8_t bytes[STAMP_SIZE + 1] = {[STAMP_SIZE] = now.second};

    timegm(&date);
    stamp_encode(bytes, &date);
    segment_write(call->guest->dma_segment, call->guest->dma, bytes, sizeof bytes);
}

/* The file's stamps are always the first of the record's eight. */
void q_get_time_date(struct call *call)
{
    uint8_t record[RECORD_SIZE] = {0};
    struct file_ref found;
    struct file_info info;
    struct fcb fcb;

    if (!call->in.de) {
        get_clock(call);
        return;
    }
    fcb_fetch(&fcb, call);
    if (!call_check(call, file_find(call->process, &fcb.ref, &found, &info), &fcb.ref) ||
        !kernel_volume(call->process->kernel, found.drive)->ops->set_stamps) {
        call_return(call, FAILURE);
        return;
    }
    stamps_encode(record, &info.stamps);
    segment_write(call->guest->dma_segment, call->guest->dma, record, sizeof record);
}

void q_set_file_time_date(struct call *call)
{
    uint8_t bytes[STAMPS_SIZE];
    struct file_stamps stamps;
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    segment_read(call->guest->dma_segment, call->guest->dma, bytes, sizeof bytes);
    call_return_success(
        call, stamps_decode(bytes, &stamps) &&
                  call_check(call, file_set_stamps(call->process, &fcb.ref, &stamps), &fcb.ref));
}
