/* ---- Kinds: species with the same mass and potential, such as isomers. kind_table gives each species' kind. ---- */

INLINE int kind_of(int species) { return KINDS == SPECIES ? species : kind_table[species]; }

/* The sums of v within each kind: v itself if every species is its own kind, and otherwise `sums`, filled. */
INLINE vec *by_kind(vec *sums, vec *v)
{
    if (KINDS == SPECIES) return v;
    for (int k = 0; k < KINDS; k++) sums[k] = all_lanes(0);
    for (int i = 0; i < SPECIES; i++) sums[kind_table[i]] += v[i];
    return sums;
}
