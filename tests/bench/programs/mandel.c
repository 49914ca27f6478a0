/* The Mandelbrot set in software floating point: long routines that live in indexed variables. */
#include "sessions/programs/lib/console.h"

enum {
    COLUMNS = 78,
    ROWS = 24,
    DEPTH = 100,
};

static uint8_t escape_time(float real, float imaginary)
{
    float x = 0, y = 0;
    uint8_t steps = 0;

    for (; steps < DEPTH && x * x + y * y < 4; steps++) {
        float next_x = x * x - y * y + real;

        y = 2 * x * y + imaginary;
        x = next_x;
    }
    return steps;
}

int main(void)
{
    uint32_t total = 0;

    for (int row = 0; row < ROWS; row++) {
        for (int column = 0; column < COLUMNS; column++)
            total += escape_time((float)column * 3 / COLUMNS - 2, (float)row * 2 / ROWS - 1);
    }
    print("%lu steps\n", total);
    return 0;
}
