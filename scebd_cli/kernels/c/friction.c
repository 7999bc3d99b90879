/* ---- The friction matrix K_ij = 1 / (c D_ij) ----
 *
 * Pairs with the same well depth differ only by a factor. So each pair of kinds has a scale (scale_table) and one of a
 * few shapes in temperature (shape_table), and only the shapes have a series (series_table).
 */

struct friction {
    vec shapes[SHAPES];
};

static void evaluate_friction(struct friction *friction, const struct block *block)
{
    vec weights[TERMS];
    series_weights(weights, TERMS, exponent, block->log_T);
    combine(friction->shapes, SHAPES, series_table, TERMS, weights, TERMS);
}

/* K for the pair of kinds at this pair_index(). A kind with itself gives K between two of its species. */
INLINE vec resistance(const struct friction *friction, size_t pair)
{
    return scale_table[pair] * friction->shapes[shape_table[pair]];
}

/* product = K v over the kinds, without K's diagonal. Each K_ij serves both its row and its column. */
static void times_other_kinds(const struct friction *friction, vec *product, const vec *v)
{
    /* Two rows at a time share the loads and stores of the columns. With an odd count, row 0 needs no partner. */
    product[0] = all_lanes(0);
    for (int i = KINDS % 2; i < KINDS; i += 2) {
        const size_t upper = pair_index(i, 0), lower = pair_index(i + 1, 0);
        const vec between = resistance(friction, pair_index(i + 1, i)), upper_v = v[i], lower_v = v[i + 1];
        vec upper_sum = between * lower_v, lower_sum = between * upper_v;
        for (size_t j = 0; j < (size_t)i; j++) {
            const vec upper_K = resistance(friction, upper + j), lower_K = resistance(friction, lower + j);
            upper_sum += upper_K * v[j];
            lower_sum += lower_K * v[j];
            product[j] = product[j] + upper_K * upper_v + lower_K * lower_v;
        }
        product[i] = upper_sum;
        product[i + 1] = lower_sum;
    }
}
