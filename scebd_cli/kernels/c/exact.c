/* ---- The Stefan-Maxwell equations, eq. (1) of Ramshaw and Chang (1996), solved directly ----
 *
 *     (diag(drag) - diag(x) A) n = -G,        drag_i = the sum over j != i of K_ij x_j
 *
 * A is K without its diagonal, less a constant that fixes the frame at sum(n) = 0. Eliminating species k leaves a
 * system of the same form, with A_ij += A_ik A_jk x_k / pivot_k. This is the LDL' factorisation of a positive definite
 * matrix, written so that it never divides by a mole fraction. It needs no pivoting, and no floor under x.
 */

enum { TILE = LANES == 8 ? 4 : 3 }; /* TILE by TILE sums fit the registers */

struct model {
    struct friction friction;
    vec A[(size_t)SPECIES * (SPECIES + 1) / 2]; /* the lower triangle */
    vec drag[SPECIES], inverse_pivot[SPECIES], x_over_pivot[SPECIES], pull[SPECIES];
    vec scaled_rows[SPECIES][TILE];
};

INLINE vec *row_of(struct model *m, int i) { return m->A + pair_index(i, 0); }

static void fill_system(struct model *m, const struct block *block)
{
    const vec shift = all_lanes(frame_shift);
    evaluate_friction(&m->friction, block);
    for (int i = 0; i < SPECIES; i++) {
        vec *row = row_of(m, i), drag = all_lanes(0);
        const vec own = block->x[i];
        for (int j = 0; j < i; j++) {
            const size_t pair =
                KINDS == SPECIES ? pair_index(i, 0) + (size_t)j : pair_index(kind_table[i], kind_table[j]);
            const vec K = resistance(&m->friction, pair);
            row[j] = K - shift;
            drag += K * block->x[j];
            m->drag[j] += K * own;
        }
        row[i] = -shift;
        m->drag[i] = drag;
    }
}

/* Applies the elimination of all species before `left` to the tile whose corner is (top, left). */
INLINE void update_tile(struct model *m, int top, int left)
{
    vec *rows[TILE], sums[TILE][TILE];
    UNROLL for (int a = 0; a < TILE; a++) {
        rows[a] = row_of(m, at_most(top + a, SPECIES - 1));
        UNROLL for (int b = 0; b < TILE; b++) sums[a][b] = all_lanes(0);
    }
    for (int k = 0; k < left; k++) {
        UNROLL for (int a = 0; a < TILE; a++) {
            UNROLL for (int b = 0; b < TILE; b++) sums[a][b] += rows[a][k] * m->scaled_rows[k][b];
        }
    }
    UNROLL for (int a = 0; a < TILE; a++) {
        UNROLL for (int b = 0; b < TILE; b++) {
            if (top + a < SPECIES && left + b <= top + a) rows[a][left + b] += sums[a][b];
        }
    }
}

/* Eliminates the species from `left` to before `right` within their own columns. */
INLINE void eliminate_columns(struct model *m, const vec *x, int left, int right)
{
    for (int k = left; k < right; k++) {
        m->inverse_pivot[k] = 1 / (m->drag[k] - x[k] * row_of(m, k)[k]);
        m->x_over_pivot[k] = x[k] * m->inverse_pivot[k];
        for (int j = k + 1; j < right; j++) {
            vec *row = row_of(m, j);
            const vec factor = row[k] * m->x_over_pivot[k];
            for (int i = j; i < SPECIES; i++) {
                row[j] += row[k] * factor;
                row += i + 1;
            }
        }
    }
}

static void prepare(struct model *m, const struct block *block)
{
    fill_system(m, block);
    for (int left = 0; left < SPECIES; left += TILE) {
        for (int b = 0; b < TILE; b++) {
            const vec *row = row_of(m, at_most(left + b, SPECIES - 1));
            for (int k = 0; k < left; k++) m->scaled_rows[k][b] = row[k] * m->x_over_pivot[k];
        }
        for (int top = left; top < SPECIES; top += TILE) update_tile(m, top, left);
        eliminate_columns(m, block->x, left, at_most(left + TILE, SPECIES));
    }
}

/* Replaces the forces by the molar fluxes. */
static void solve(struct model *m, const struct block *block, vec *n)
{
    for (int i = 0; i < SPECIES; i++) {
        n[i] = (block->x[i] * dot(row_of(m, i), n, i) - n[i]) * m->inverse_pivot[i];
        m->pull[i] = all_lanes(0);
    }
    for (int i = SPECIES - 1; i >= 0; i--) {
        const vec *row = row_of(m, i), flux = n[i] + m->x_over_pivot[i] * m->pull[i];
        n[i] = flux;
        for (int k = 0; k < i; k++) m->pull[k] += row[k] * flux;
    }
}
