/* ---- The entry for Python, which sets stricter checks and reads what they found. Not part of an export. ---- */

long scebd_serve(long cells, int directions, const double *x, const double *forces, const double *T, double *results,
                 double *work, struct checks *checks)
{
#if SCEBD_HAS_FLUXES
    return checked_fluxes(cells, directions, x, forces, T, results, work, checks);
#else
    (void)directions;
    (void)forces;
    return checked_ratios(cells, x, T, results, work, checks);
#endif
}
