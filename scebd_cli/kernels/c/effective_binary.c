/* ---- Effective binary diffusion (Ramshaw and Chang, 1996), and its iteration (Ern and Giovangigli, 1994) ----
 *
 * Tables: weight_table holds each species' w_i / x_i.
 */

struct model {
    struct friction friction;
    vec drag[SPECIES];     /* K x */
    vec mobility[SPECIES]; /* c D_i */
    vec forces[SPECIES], product[SPECIES];
    vec kind_sums[KINDS], kind_products[KINDS];
};

/* product_i = the sum over j != i of K_ij v_j. Nothing is subtracted, so it keeps its digits near a pure species. */
static void times_friction(struct model *m, vec *product, const vec *v)
{
    if (KINDS == SPECIES) {
        times_other_kinds(&m->friction, product, v);
        return;
    }
    /* The other species of one's own kind are those before it, and then those after it. */
    vec *sums = m->kind_sums;
    for (int k = 0; k < KINDS; k++) sums[k] = all_lanes(0);
    for (int i = 0; i < SPECIES; i++) {
        product[i] = sums[kind_table[i]];
        sums[kind_table[i]] += v[i];
    }
    times_other_kinds(&m->friction, m->kind_products, sums);
    for (int k = 0; k < KINDS; k++) sums[k] = all_lanes(0);
    for (int i = SPECIES - 1; i >= 0; i--) {
        const int kind = kind_table[i];
        const vec K = resistance(&m->friction, pair_index(kind, kind));
        product[i] = m->kind_products[kind] + K * (product[i] + sums[kind]);
        sums[kind] += v[i];
    }
}

static void prepare(struct model *m, const struct block *block)
{
    evaluate_friction(&m->friction, block);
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
