/* ---- The bifurcation model: K_ij = f_i f_j, eq. (6) of Descamps and Vignoles (2000) ----
 *
 * Tables: factor_table holds the series of each species' f_i(T).
 */

struct model {
    vec mobility[SPECIES]; /* -1 / (K x) */
};

static void prepare(struct model *m, const struct block *block)
{
    vec weights[TERMS];
    series_weights(weights, TERMS, exponent, block->log_T);
    vec *f = m->mobility, mean_f = all_lanes(0);
    for (int i = 0; i < SPECIES; i++) {
        f[i] = combine(factor_table + i * TERMS, weights, TERMS);
        mean_f += block->x[i] * f[i];
    }
    for (int i = 0; i < SPECIES; i++) m->mobility[i] = -1 / (f[i] * mean_f);
}

/* Replaces the forces by the molar fluxes. */
static void solve(struct model *m, const struct block *block, vec *n)
{
    (void)block;
    for (int i = 0; i < SPECIES; i++) n[i] *= m->mobility[i];
}
