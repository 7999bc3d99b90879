/* Compares this build of the kernel with values from the Python model. It exits with 0 if they agree.
 *
 *     cc -O2 check.c scebd.c -lm -o check && ./check
 */
#include "scebd.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SPECIES SCEBD_SPECIES
#define CELLS $cells
#define DIRECTIONS $directions
static const double tolerance = $tolerance; /* of the largest value */

/* Mixed, trace, absent and pure compositions, over the whole range of temperatures. */
$states

static double results[CELLS * DIRECTIONS * SPECIES], changed_x[CELLS * SPECIES], changed_T[CELLS];

typedef long (*call)(const double *x, const double *T, double *work);

/* Decided from the bits, so that it also holds under -ffast-math. */
static int is_nan(const double *value)
{
    uint64_t bits;
    memcpy(&bits, value, sizeof bits);
    return bits << 1 > UINT64_C(0x7ff) << 53;
}

/* The largest error over the largest value, leaving out one cell, which must be NaN. */
static double relative_error(const double *expected, int per_cell, int faulty_cell)
{
    double error = 0, largest = 1e-300;
    for (int k = 0; k < CELLS * per_cell; k++) {
        const int faulty = k / per_cell == faulty_cell;
        if (is_nan(results + k) != faulty) return 1;
        if (!faulty) error = fmax(error, fabs(results[k] - expected[k]));
        largest = fmax(largest, fabs(expected[k]));
    }
    return error / fmax(largest, $smallest_scale);
}

static int agrees(const char *what, call compute, const double *expected, int per_cell, double *work)
{
    const uint64_t not_a_number = UINT64_C(0x7ff8) << 48;
    int ok = compute(given_x, given_T, work) == 0;
    const double error = relative_error(expected, per_cell, -1);
    ok = ok && error <= tolerance;

    memcpy(changed_T, given_T, sizeof changed_T);
    changed_T[2] = 1.01 * SCEBD_HIGHEST_TEMPERATURE;
    int refuses = compute(given_x, changed_T, work) == 3 && relative_error(expected, per_cell, 2) <= tolerance;
    memcpy(changed_x, given_x, sizeof changed_x);
    memcpy(changed_x + (CELLS - 1) * SPECIES, &not_a_number, sizeof(double));
    refuses = refuses && compute(changed_x, given_T, work) == CELLS;
    refuses = refuses && relative_error(expected, per_cell, CELLS - 1) <= tolerance;

    printf("%s: error %.1e of the largest, allowed %.0e: %s\n", what, error, tolerance, ok ? "ok" : "FAILED");
    printf("%s: bad cells are reported and get NaN: %s\n", what, refuses ? "ok" : "FAILED");
    return ok && refuses;
}

static long fluxes(const double *x, const double *T, double *work)
{
    return scebd_mass_fluxes(CELLS, DIRECTIONS, x, given_forces, T, results, work);
}

#if SCEBD_HAS_SORET
static long ratios(const double *x, const double *T, double *work)
{
    return scebd_soret_ratios(CELLS, x, T, results, work);
}
#endif

int main(void)
{
    double *work = (double *)malloc(scebd_work_size(DIRECTIONS) * sizeof(double));
    if (!work) {
        puts("FAILED: no memory for the scratch");
        return EXIT_FAILURE;
    }
    int ok = agrees("mass fluxes", fluxes, expected_fluxes, DIRECTIONS * SPECIES, work);
#if SCEBD_HAS_SORET
    ok = agrees("Soret ratios", ratios, expected_ratios, SPECIES, work) && ok;
#endif
    free(work);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
