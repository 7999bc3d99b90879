/* ---- Effective binary diffusion (Ramshaw and Chang, 1996), and its iteration (Ern and Giovangigli, 1994) ----
 *
 * Tables: species of one kind, such as isomers, share their K_ij = 1 / (c D_ij). kind_table gives each species' kind,
 * pair_table the series of K for each pair of kinds, and weight_table each species' w_i / x_i.
 */

struct model {
    vec log_T;
    vec drag[SPECIES];     /* K x */
    vec mobility[SPECIES]; /* c D_i */
    vec forces[SPECIES], product[SPECIES];
    vec kind_sums[KINDS], kind_products[KINDS];
};

/* product = K v, without K's diagonal. Each K_ij is evaluated once, and used for both its rows. */
static void times_other_kinds(vec *product, const vec *v, const vec *table_weights)
{
    vec weights[TERMS];
    UNROLL for (int k = 0; k < TERMS; k++) weights[k] = table_weights[k];
    for (int i = 0; i < KINDS; i++) {
        const double *series = pair_table + pair_index(i, 0) * TERMS;
        const vec own = v[i];
        vec sum = all_lanes(0);
        for (int j = 0; j < i; j++, series += TERMS) {
            const vec K = combine(series, weights, TERMS);
            sum += K * v[j];
            product[j] += K * own;
        }
        product[i] = sum;
    }
}

/* product_i = the sum over j != i of K_ij v_j. Nothing is subtracted, so it keeps its digits near a pure species. */
static void times_friction(struct model *m, vec *product, const vec *v)
{
    vec weights[TERMS];
    series_weights(weights, TERMS, exponent, m->log_T);
    if (KINDS == SPECIES) {
        times_other_kinds(product, v, weights);
        return;
    }
    /* The other species of one's own kind are those before it, and then those after it. */
    vec *sums = m->kind_sums;
    for (int k = 0; k < KINDS; k++) sums[k] = all_lanes(0);
    for (int i = 0; i < SPECIES; i++) {
        product[i] = sums[kind_table[i]];
        sums[kind_table[i]] += v[i];
    }
    times_other_kinds(m->kind_products, sums, weights);
    for (int k = 0; k < KINDS; k++) sums[k] = all_lanes(0);
    for (int i = SPECIES - 1; i >= 0; i--) {
        const int kind = kind_table[i];
        const vec K = combine(pair_table + pair_index(kind, kind) * TERMS, weights, TERMS);
        product[i] = m->kind_products[kind] + K * (product[i] + sums[kind]);
        sums[kind] += v[i];
    }
}

static void prepare(struct model *m, const struct block *block)
{
    m->log_T = block->log_T;
    times_friction(m, m->drag, block->x);

    vec *weight_before = m->product, total = all_lanes(0), weight_after = all_lanes(0);
    for (int i = 0; i < SPECIES; i++) {
        weight_before[i] = total;
        total += weight_table[i] * block->x[i];
    }
    /* Eq. (14). A pure species has no drag. Its mobility cancels in the change of frame, and is made zero. */
    for (int i = SPECIES - 1; i >= 0; i--) {
        m->mobility[i] = (weight_before[i] + weight_after) / (total * m->drag[i] + DBL_MIN);
        weight_after += weight_table[i] * block->x[i];
    }
}

/* Replaces the forces by the molar fluxes. */
static void solve(struct model *m, const struct block *block, vec *n)
{
    for (int i = 0; i < SPECIES; i++) {
        m->forces[i] = n[i];
        n[i] *= -m->mobility[i]; /* eq. (13) */
    }
    for (int iteration = 1; iteration < ITERATIONS; iteration++) {
        times_friction(m, m->product, n);
        for (int i = 0; i < SPECIES; i++) {
            const vec residual = block->x[i] * m->product[i] - m->drag[i] * n[i] - m->forces[i];
            n[i] += m->mobility[i] * residual;
        }
    }
}
