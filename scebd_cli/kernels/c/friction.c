/* ---- The friction matrix K_ij = 1 / (c D_ij) ----
 *
 * Species of one kind, such as isomers, share a row, and kind_table gives each species' kind. Pairs with the same well
 * depth differ only by a factor, so each pair of kinds has a scale (scale_table) and one of a few shapes in
 * temperature (shape_table), and only the shapes have a series (series_table).
 */

struct friction {
    vec shapes[SHAPES];
};

static void evaluate_friction(struct friction *friction, const struct block *block)
{
    vec weights[TERMS];
    series_weights(weights, TERMS, exponent, block->log_T);
    for (size_t shape = 0; shape < SHAPES; shape++)
        friction->shapes[shape] = combine(series_table + shape * TERMS, weights, TERMS);
}

/* K for the pair of kinds at this pair_index(). A kind with itself gives K between two of its species. */
INLINE vec resistance(const struct friction *friction, size_t pair)
{
    return scale_table[pair] * friction->shapes[shape_table[pair]];
}
