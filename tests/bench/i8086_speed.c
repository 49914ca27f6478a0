/* The processor time that 8086 code takes on turbod's core and on libx86emu. */
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <x86emu.h>

#include "cpu/i8086.h"
#include "storage/base/alloc.h"
#include "tests/bench/figures.h"
#include "tests/support/test.h"

enum {
    ROUNDS = 3,
    CODE_SEGMENT = 0x1000,
    DATA_SEGMENT = 0x2000, /* With the stack. */
    TURN_CLOCKS = 1000000,
};

/* Each starts with its registers and its data all zero, and halts with its answer in AX. */
/* clang-format off */
/* Counts the primes up to 16,383, 150 times. */
static const uint8_t sieve[] = {
    0xbd, 0x96, 0x00,         /*         mov bp,150 */
    0x31, 0xff,               /* again:  xor di,di */
    0xb9, 0xff, 0x1f,         /*         mov cx,8191 */
    0xb0, 0x01,               /*         mov al,1 */
    0xf3, 0xaa,               /*         rep stosb */
    0x31, 0xdb,               /*         xor bx,bx */
    0x31, 0xf6,               /*         xor si,si */
    0x80, 0x3c, 0x00,         /* scan:   cmp byte ptr [si],0 */
    0x74, 0x17,               /*         je next */
    0x89, 0xf2,               /*         mov dx,si */
    0x01, 0xd2,               /*         add dx,dx */
    0x83, 0xc2, 0x03,         /*         add dx,3 */
    0x89, 0xf7,               /*         mov di,si */
    0xeb, 0x03,               /*         jmp check */
    0xc6, 0x05, 0x00,         /* strike: mov byte ptr [di],0 */
    0x01, 0xd7,               /* check:  add di,dx */
    0x81, 0xff, 0xff, 0x1f,   /*         cmp di,8191 */
    0x72, 0xf5,               /*         jb strike */
    0x43,                     /*         inc bx */
    0x46,                     /* next:   inc si */
    0x81, 0xfe, 0xff, 0x1f,   /*         cmp si,8191 */
    0x72, 0xdd,               /*         jb scan */
    0x4d,                     /*         dec bp */
    0x75, 0xcd,               /*         jnz again */
    0x89, 0xd8,               /*         mov ax,bx */
    0xf4,                     /*         hlt */
};

/* A CRC-16, bit by bit, of memory that it stirs as it goes. */
static const uint8_t crc[] = {
    0xbd, 0x0a, 0x00,         /*         mov bp,10 */
    0xba, 0xff, 0xff,         /*         mov dx,0xffff */
    0xac,                     /* more:   lodsb */
    0x30, 0xc6,               /*         xor dh,al */
    0xb9, 0x08, 0x00,         /*         mov cx,8 */
    0xd1, 0xe2,               /* bit:    shl dx,1 */
    0x73, 0x04,               /*         jnc clear */
    0x81, 0xf2, 0x21, 0x10,   /*         xor dx,0x1021 */
    0xe2, 0xf6,               /* clear:  loop bit */
    0x88, 0x54, 0xff,         /*         mov [si-1],dl */
    0x85, 0xf6,               /*         test si,si */
    0x75, 0xe9,               /*         jnz more */
    0x4d,                     /*         dec bp */
    0x75, 0xe6,               /*         jnz more */
    0x89, 0xd0,               /*         mov ax,dx */
    0xf4,                     /*         hlt */
};

/* Fibonacci's 30th number by recursion, with a compiler's stack frames. */
static const uint8_t calls[] = {
    0xb8, 0x1e, 0x00,         /*         mov ax,30 */
    0x50,                     /*         push ax */
    0xe8, 0x01, 0x00,         /*         call fib */
    0xf4,                     /*         hlt */
    0x55,                     /* fib:    push bp */
    0x89, 0xe5,               /*         mov bp,sp */
    0x8b, 0x46, 0x04,         /*         mov ax,[bp+4] */
    0x83, 0xf8, 0x02,         /*         cmp ax,2 */
    0x7c, 0x12,               /*         jl done */
    0x48,                     /*         dec ax */
    0x50,                     /*         push ax */
    0xe8, 0xf0, 0xff,         /*         call fib */
    0x87, 0x46, 0x04,         /*         xchg ax,[bp+4] */
    0x83, 0xe8, 0x02,         /*         sub ax,2 */
    0x50,                     /*         push ax */
    0xe8, 0xe6, 0xff,         /*         call fib */
    0x03, 0x46, 0x04,         /*         add ax,[bp+4] */
    0x5d,                     /* done:   pop bp */
    0xc2, 0x02, 0x00,         /*         ret 2 */
};

/* Sorts 4,000 random words by insertion, and returns the middle one. */
static const uint8_t sort[] = {
    0xb9, 0xa0, 0x0f,         /*         mov cx,4000 */
    0xbb, 0x55, 0x62,         /*         mov bx,25173 */
    0xf7, 0xe3,               /* fill:   mul bx */
    0x05, 0x19, 0x36,         /*         add ax,13849 */
    0xab,                     /*         stosw */
    0xe2, 0xf8,               /*         loop fill */
    0xbe, 0x02, 0x00,         /*         mov si,2 */
    0x89, 0xf7,               /* take:   mov di,si */
    0xad,                     /*         lodsw */
    0x8b, 0x55, 0xfe,         /* sink:   mov dx,[di-2] */
    0x39, 0xc2,               /*         cmp dx,ax */
    0x76, 0x07,               /*         jbe place */
    0x89, 0x15,               /*         mov [di],dx */
    0x83, 0xef, 0x02,         /*         sub di,2 */
    0x75, 0xf2,               /*         jnz sink */
    0x89, 0x05,               /* place:  mov [di],ax */
    0x81, 0xfe, 0x40, 0x1f,   /*         cmp si,8000 */
    0x72, 0xe7,               /*         jb take */
    0xa1, 0xa0, 0x0f,         /*         mov ax,[4000] */
    0xf4,                     /*         hlt */
};

/* clang-format on */

static const struct workload {
    const char *name;
    const uint8_t *code;
    size_t size;
} workloads[] = {
    {"sieve", sieve, sizeof sieve},
    {"crc", crc, sizeof crc},
    {"calls", calls, sizeof calls},
    {"sort", sort, sizeof sort},
};

static uint16_t run_turbod(uint8_t *memory)
{
    struct i8086 cpu = {.cs = CODE_SEGMENT};

    cpu.memory = memory;
    cpu.ds = cpu.es = cpu.ss = DATA_SEGMENT;
    do
        cpu.budget = TURN_CLOCKS;
    while (i8086_run(&cpu) != I8086_HALTED);
    return cpu.ax;
}

static uint16_t run_libx86emu(uint8_t *memory)
{
    x86emu_t *emu = x86emu_new(X86EMU_PERM_RWX | X86EMU_PERM_VALID, 0);

    for (unsigned page = 0; page < I8086_MEMORY_SIZE; page += X86EMU_PAGE_SIZE)
        x86emu_set_page(emu, page, memory + page);
    x86emu_set_seg_register(emu, emu->x86.R_CS_SEL, CODE_SEGMENT);
    x86emu_set_seg_register(emu, emu->x86.R_DS_SEL, DATA_SEGMENT);
    x86emu_set_seg_register(emu, emu->x86.R_ES_SEL, DATA_SEGMENT);
    x86emu_set_seg_register(emu, emu->x86.R_SS_SEL, DATA_SEGMENT);
    emu->x86.R_EIP = 0;
    x86emu_run(emu, 0);

    uint16_t answer = emu->x86.R_AX;
    x86emu_done(emu);
    return answer;
}

struct score {
    double seconds; /* The best so far, or 0. */
    uint16_t answer;
};

static void time_run(uint16_t (*run)(uint8_t *), const struct workload *workload,
                     struct score *score)
{
    uint8_t *memory = allocate(I8086_MEMORY_SIZE);

    memcpy(memory + (size_t)CODE_SEGMENT * I8086_PARAGRAPH, workload->code, workload->size);
    clock_t before = clock();
    score->answer = run(memory);
    double seconds = (double)(clock() - before) / CLOCKS_PER_SEC;
    if (score->seconds == 0 || seconds < score->seconds)
        score->seconds = seconds;
    free(memory);
}

static void measure(const struct workload *workload)
{
    struct score ours = {0}, theirs = {0};

    for (int round = 0; round < ROUNDS; round++) {
        time_run(run_turbod, workload, &ours);
        time_run(run_libx86emu, workload, &theirs);
        if (!ours.answer || ours.answer != theirs.answer)
            fail_because("%s gives %u on turbod and %u on libx86emu", workload->name, ours.answer,
                         theirs.answer);
    }
    figure_aside(cell("%s", workload->name),
                 cell("%.3f s: %.1f × libx86emu", ours.seconds, theirs.seconds / ours.seconds),
                 cell("libx86emu %.3f s", theirs.seconds));
}

int main(void)
{
    figures_begin("8086 speed");
    for (size_t i = 0; i < COUNT_OF(workloads); i++)
        measure(&workloads[i]);
    return EXIT_SUCCESS;
}
